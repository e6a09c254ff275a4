package gridclear.market.registry;

import gridclear.engine.model.Device;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A device with its owner, defaults and ratings, over a range of intervals. A null {@code until} is no end. */
public record Registration(
        Device device, Instant from, @Nullable Instant until) {
    public boolean overlaps(Instant first, Instant end) {
        return from.isBefore(end) && (until == null || until.isAfter(first));
    }

    public boolean covers(Instant interval) {
        return !from.isAfter(interval) && (until == null || until.isAfter(interval));
    }
}
