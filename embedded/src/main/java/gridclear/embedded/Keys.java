package gridclear.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import org.jose4j.jws.AlgorithmIdentifiers;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.NumericDate;
import org.jose4j.lang.JoseException;

/** The key pair of an embedded platform, which stands in for an OIDC issuer. */
public final class Keys {
    public static final String KEY_ID = "gridclear";
    private static final String PRIVATE = "token-private.pem";
    private static final String PUBLIC = "token-public.pem";

    private final PrivateKey key;

    public Keys(PrivateKey key) {
        this.key = key;
    }

    public static KeyPair generate() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Makes the folder's key pair if it has none, and returns the public key's file. */
    static Path ensure(DataFolder data) throws IOException {
        if (!Files.exists(data.secret(PRIVATE)) || !Files.exists(data.secret(PUBLIC))) {
            KeyPair pair = generate();
            data.writeSecret(data.secret(PUBLIC), pem("PUBLIC", pair.getPublic().getEncoded()));
            data.writeSecret(
                    data.secret(PRIVATE), pem("PRIVATE", pair.getPrivate().getEncoded()));
        }
        return data.secret(PUBLIC);
    }

    public static Keys read(DataFolder data) {
        Path file = data.secret(PRIVATE);
        try {
            byte[] encoded =
                    Base64.getMimeDecoder().decode(Files.readString(file).replaceAll("-----[A-Z ]+-----", ""));
            return new Keys(KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(encoded)));
        } catch (NoSuchFileException e) {
            throw new UsageException(
                    data.root() + " has no signing key; run 'gridclear up' first, or name its folder with --data");
        } catch (IOException e) {
            throw new UsageException("cannot read " + file + "; only the user who ran 'gridclear up' may");
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new UsageException(file + " is damaged; delete it, and 'gridclear up' makes a new key");
        }
    }

    public String operator(Duration validFor) {
        return token("operator", "operator", validFor);
    }

    public String participant(String id, Duration validFor) {
        return token(id, "participant", validFor);
    }

    public String token(String subject, String role, Duration validFor) {
        long now = Instant.now().getEpochSecond();
        long expiry = now + validFor.toSeconds();
        JwtClaims claims = new JwtClaims();
        claims.setIssuer("gridclear");
        claims.setSubject(subject);
        claims.setStringListClaim("groups", role);
        claims.setIssuedAt(NumericDate.fromSeconds(Math.min(now, expiry - 1)));
        claims.setExpirationTime(NumericDate.fromSeconds(expiry));
        JsonWebSignature signature = new JsonWebSignature();
        signature.setPayload(claims.toJson());
        signature.setKey(key);
        signature.setKeyIdHeaderValue(KEY_ID);
        signature.setAlgorithmHeaderValue(AlgorithmIdentifiers.RSA_USING_SHA256);
        try {
            return signature.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String pem(String kind, byte[] encoded) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(encoded);
        return "-----BEGIN " + kind + " KEY-----\n" + body + "\n-----END " + kind + " KEY-----\n";
    }
}
