package gridclear.cli.ledger;

import gridclear.cli.platform.PlatformClient;
import org.jspecify.annotations.Nullable;

/** A route with its query. */
record Query(String path) {
    /** Adds a parameter, unless its value is absent. */
    Query with(String name, @Nullable Object value) {
        return value == null
                ? this
                : new Query(path + (path.contains("?") ? "&" : "?") + name + "=" + PlatformClient.encode(value));
    }
}
