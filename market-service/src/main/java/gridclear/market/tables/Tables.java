package gridclear.market.tables;

import gridclear.platform.http.Cursor;
import gridclear.platform.http.Page;
import gridclear.platform.http.Slice;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** Pages whose items grow with the market. */
final class Tables {
    private static final int VALUES_IN_A_PAGE = 250_000;

    private Tables() {}

    /** A JSON page, shorter than was asked if its items have many {@code columns}. */
    static <T> Response page(Slice asked, int columns, Function<Slice, List<T>> rows, Function<T, Instant> start) {
        int size = Math.min(asked.limit(), Math.max(1, VALUES_IN_A_PAGE / Math.max(1, columns)));
        List<T> found = rows.apply(new Slice(asked.from(), asked.until(), asked.after(), size + 1));
        Page<T> page = found.size() > size
                ? new Page<>(
                        found.subList(0, size),
                        Cursor.of(start.apply(found.get(size - 1))).encode())
                : new Page<>(found, null);
        return Response.ok(page, MediaType.APPLICATION_JSON_TYPE).build();
    }
}
