package gridclear.market.registry;

import gridclear.platform.events.MarketEvent;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a market has beyond its case.
 *
 * @param until no interval is cleared from here on
 * @param gateClosure how long before its start an interval closes, on the wall clock
 * @param solveTimeout for each attempt at a clearing
 */
public record Settings(
        String clock,
        Instant start,
        @Nullable Instant until,
        Duration gateClosure,
        Duration solveTimeout,
        int scenarioCount,
        long seed,
        @Nullable String sampler,
        String currency,
        String timeZone) {
    public boolean wall() {
        return clock.equals(MarketEvent.WALL);
    }
}
