package gridclear.engine.rolling;

import gridclear.engine.model.Device;
import gridclear.engine.model.Value;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that alters a market from one interval on. Times are starts of intervals. */
public sealed interface Change {
    /**
     * A bid, or an operator's order such as {@code inService: 0}. Where two set one parameter for one interval, the
     * later in the list wins.
     *
     * @param until null for no end
     * @param parameters those of a composite's parts are named {@code inner/parameter}
     * @param origin where its arrays start and repeat from, and its period numbers count from
     */
    record SetParameters(
            String device, Instant from, @Nullable Instant until, Map<String, Value> parameters, Instant origin)
            implements Change {
        /** With its origin at {@code from}. */
        public SetParameters(String device, Instant from, @Nullable Instant until, Map<String, Value> parameters) {
            this(device, from, until, parameters, from);
        }

        public SetParameters {
            parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        }
    }

    /** A new device. For an id that is there already, it gives new registered parameters from then on. */
    record Add(Device device, Instant from) implements Change {}

    /** The device takes no part from then on. */
    record Retire(String device, Instant from) implements Change {}
}
