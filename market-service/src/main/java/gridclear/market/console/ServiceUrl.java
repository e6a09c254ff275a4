package gridclear.market.console;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a browser finds another service.
 *
 * @param base what {@code /v1} follows
 * @param source what a Content-Security-Policy must allow for it
 */
record ServiceUrl(String base, String source) {
    private static final Pattern FORM = Pattern.compile("((?i:https?)://[\\w.-]+(?::\\d{1,5})?)?((?:/[\\w.~%-]+)*)/?");

    /** Takes an absolute URL, or a path on the console's own host. */
    static ServiceUrl parse(String setting, String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    setting + " must be an address such as https://books.example.org, or a path such as /books");
        }
        String origin = parts.group(1);
        return origin == null
                ? new ServiceUrl(parts.group(2), "'self'")
                : new ServiceUrl(origin + parts.group(2), origin);
    }
}
