package gridclear.market.http;

import gridclear.platform.http.Cursor;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Times;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The direction of a list. */
public enum Order {
    ASC,
    DESC;

    /** Reads the {@code order} parameter. */
    public static Order of(@Nullable String text) {
        if (text == null || text.equalsIgnoreCase("asc")) {
            return ASC;
        } else if (text.equalsIgnoreCase("desc")) {
            return DESC;
        }
        throw Problem.badRequest("order", "must be asc or desc");
    }

    /** Fills in a query's {@code {after}}, a comparison, and {@code {order}}, a direction. */
    public String in(String sql) {
        return sql.replace("{after}", this == ASC ? ">" : "<").replace("{order}", name());
    }

    /** A cursor's instant, or with no cursor one that everything comes after. */
    public Instant instant(@Nullable Cursor cursor, int part) {
        if (cursor != null) {
            return cursor.instant(part);
        }
        return this == ASC ? Times.EARLIEST : Times.LATEST;
    }

    /** A cursor's number, or with no cursor one that everything comes after. */
    public long number(@Nullable Cursor cursor, int part) {
        if (cursor != null) {
            return cursor.number(part);
        }
        return this == ASC ? -1 : Long.MAX_VALUE;
    }
}
