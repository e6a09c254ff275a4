package gridclear.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridclear.embedded.Keys;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Bearer tokens for the service under test, as in {@code given().auth().oauth2(Tokens.operator())}. */
public final class Tokens {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Map<String, String> MADE = new ConcurrentHashMap<>();

    private Tokens() {}

    public static String operator() {
        return withRole("operator", "operator");
    }

    public static String participant(String id) {
        return withRole(id, "participant");
    }

    public static String withRole(String subject, String role) {
        return MADE.computeIfAbsent(role + " " + subject, key -> keys().token(subject, role, HOUR));
    }

    /** The operator's, an hour too old. */
    public static String expired() {
        return MADE.computeIfAbsent("expired", key -> keys().operator(HOUR.negated()));
    }

    /** The operator's, made now. */
    public static String lasting(Duration validFor) {
        return keys().operator(validFor);
    }

    /** The operator's claims, under the algorithm "none". */
    public static String unsigned() {
        String header = Base64.getUrlEncoder().withoutPadding().encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8));
        return header + operator().substring(operator().indexOf('.'), operator().lastIndexOf('.') + 1);
    }

    /** The operator's claims, signed with a stranger's key. */
    public static String wronglySigned() {
        return MADE.computeIfAbsent("stranger", key -> new Keys(Keys.generate().getPrivate()).operator(HOUR));
    }

    private static Keys keys() {
        try {
            var encoded = new PKCS8EncodedKeySpec(Base64.getDecoder().decode(Setting.KEY.get()));
            return new Keys(KeyFactory.getInstance("RSA").generatePrivate(encoded));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
