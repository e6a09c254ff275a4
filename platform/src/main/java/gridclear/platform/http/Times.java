package gridclear.platform.http;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;

/** Instants in paths and queries. */
public final class Times {
    public static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    public static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

    private Times() {}

    /** Reads an RFC 3339 instant, or throws a 400 that names the field. */
    public static Instant parse(String field, String text) {
        try {
            // An offset's unescaped plus sign arrives as a space.
            Instant time = OffsetDateTime.parse(text.replaceFirst(" (?=\\d\\d:\\d\\d$)", "+"))
                    .toInstant();
            if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
                throw Problem.badRequest(field, "must lie in the years 1 to 9999");
            }
            return time;
        } catch (DateTimeException e) {
            throw Problem.badRequest(field, "must be an RFC 3339 instant such as 2030-01-01T00:00:00Z");
        }
    }
}
