package gridclear.platform.http;

import java.util.regex.Pattern;

/** The ids of markets and participants, which are safe in a URL, a Kafka key and a log line. */
public final class Ids {
    public static final String RULE = "must be 1 to 64 letters, digits or . _ - @, starting with a letter or digit";
    private static final Pattern VALID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._@-]{0,63}");

    private Ids() {}

    public static boolean isValid(String id) {
        return VALID.matcher(id).matches();
    }

    /** Returns the id, or throws a 400. A path parameter named {@code market} is checked without asking. */
    public static String require(String field, String id) {
        if (!isValid(id)) {
            throw Problem.badRequest(field, RULE);
        }
        return id;
    }
}
