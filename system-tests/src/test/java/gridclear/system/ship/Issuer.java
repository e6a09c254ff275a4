package gridclear.system.ship;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** What a service sees of an OIDC issuer: a key set over HTTPS, and tokens with the roles nested as Keycloak's are. */
final class Issuer implements AutoCloseable {
    private final HttpsServer server;
    private final Certificate certificate;
    private final List<RsaJsonWebKey> keys = new CopyOnWriteArrayList<>();

    Issuer(Certificate certificate) throws IOException, GeneralSecurityException, JoseException {
        this.certificate = certificate;
        rotate();
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(certificate.serverContext()));
        server.createContext("/realms/grid/certs", exchange -> {
            byte[] body = new JsonWebKeySet(keys).toJson().getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
    }

    Map<String, String> environment() {
        return Map.of(
                "GRIDCLEAR_JWT_ISSUER",
                url(),
                "GRIDCLEAR_JWT_KEYS",
                url() + "/certs",
                "GRIDCLEAR_JWT_AUDIENCE",
                "gridclear",
                "GRIDCLEAR_JWT_ROLES_CLAIM",
                "realm_access/roles",
                "GRIDCLEAR_JWT_PARTICIPANT_CLAIM",
                "company",
                "SMALLRYE_JWT_CLIENT_TLS_CERTIFICATE_PATH",
                certificate.pem().toString());
    }

    /** Publishes a new key, and signs with it from now on. */
    void rotate() throws JoseException {
        RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
        key.setKeyId("key-" + keys.size());
        key.setUse("sig");
        keys.add(key);
    }

    /** A participant's claims, or the operator's. */
    JwtClaims claims(String who) {
        JwtClaims claims = new JwtClaims();
        claims.setIssuer(url());
        claims.setSubject("user-" + who.hashCode());
        claims.setAudience("gridclear", "account");
        claims.setIssuedAtToNow();
        claims.setExpirationTimeMinutesInTheFuture(60);
        String role = who.equals(Exchange.OPERATOR) ? "operator" : "participant";
        claims.setClaim("realm_access", Map.of("roles", List.of("offline_access", role)));
        claims.setClaim("company", who);
        return claims;
    }

    String sign(JwtClaims claims) {
        RsaJsonWebKey key = keys.get(keys.size() - 1);
        JsonWebSignature signature = new JsonWebSignature();
        signature.setPayload(claims.toJson());
        signature.setKey(key.getPrivateKey());
        signature.setKeyIdHeaderValue(key.getKeyId());
        signature.setAlgorithmHeaderValue("RS256");
        try {
            return signature.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    private String url() {
        return "https://" + Servers.HOST + ":" + server.getAddress().getPort() + "/realms/grid";
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
