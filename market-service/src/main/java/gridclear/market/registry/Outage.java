package gridclear.market.registry;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A range of intervals in which a line is out of service. A null {@code until} is no end. */
public record Outage(
        long id, String device, Instant from, @Nullable Instant until) {
    public boolean overlaps(Instant first, Instant end) {
        return from.isBefore(end) && (until == null || until.isAfter(first));
    }
}
