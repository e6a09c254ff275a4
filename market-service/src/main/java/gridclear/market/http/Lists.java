package gridclear.market.http;

import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Lists that are already in memory. */
public final class Lists {
    private Lists() {}

    /** Answers with the items in the order of their keys. */
    public static <T> Response byKey(Listing listing, List<T> items, Function<T, String> key, Csv<T> csv) {
        return listing.respond(
                slice -> {
                    String after = slice.after() == null ? "" : slice.after().text(0);
                    return items.stream()
                            .filter(item -> key.apply(item).compareTo(after) > 0)
                            .sorted(Comparator.comparing(key))
                            .limit(slice.limit())
                            .toList();
                },
                item -> Cursor.of(key.apply(item)),
                csv);
    }
}
