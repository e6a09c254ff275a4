package gridclear.cli;

import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.io.Text;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.rolling.RollingMarket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A case file that is to be run as a market. */
public final class MarketFile {
    private MarketFile() {}

    /** The checked definition, starting at {@code start}, so that it may name instants without a start of its own. */
    public static Case read(Path file, Instant start) {
        try {
            Object tree = Json.parse(Text.decode(Text.bytes(file)).text());
            if (tree instanceof Map<?, ?> fields) {
                Map<Object, @Nullable Object> started = new LinkedHashMap<>(fields);
                started.put("start", start.toString());
                tree = started;
            }
            return RollingMarket.of(CaseJson.fromTree(tree, Set.of()), start).definition();
        } catch (BadInputException e) {
            throw e.in(file.toString());
        }
    }
}
