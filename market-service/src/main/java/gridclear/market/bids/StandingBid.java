package gridclear.market.bids;

import gridclear.engine.model.Value;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A bid that may win an interval.
 *
 * @param owner the device's owner when it was placed; it counts only while the device is theirs
 */
public record StandingBid(
        long id,
        String device,
        @Nullable String owner,
        Instant from,
        @Nullable Instant until,
        Map<String, Value> parameters) {
    public boolean covers(Instant interval) {
        return !from.isAfter(interval) && (until == null || until.isAfter(interval));
    }
}
