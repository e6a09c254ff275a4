package gridclear.platform.http;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** A token bucket for each participant, on this replica. */
@Singleton
class RateLimit {
    private static final int SWEEP_ABOVE = 100_000;

    private final long nanosPerRequest;
    private final long burstNanos;
    /** When each participant's bucket will be full again. */
    private final Map<String, Long> fullAt = new HashMap<>();

    RateLimit(
            @ConfigProperty(name = "gridclear.rate.per-second", defaultValue = "1000") int perSecond,
            @ConfigProperty(name = "gridclear.rate.burst", defaultValue = "1000") int burst) {
        nanosPerRequest = 1_000_000_000L / perSecond;
        burstNanos = burst * nanosPerRequest;
    }

    synchronized boolean admits(String participant, long nowNanos) {
        long debtNanos = Math.max(0, fullAt.getOrDefault(participant, nowNanos) - nowNanos) + nanosPerRequest;
        if (debtNanos > burstNanos) {
            return false;
        }
        if (fullAt.size() > SWEEP_ABOVE) {
            fullAt.values().removeIf(time -> time - nowNanos < 0);
        }
        fullAt.put(participant, nowNanos + debtNanos);
        return true;
    }

    long perSecond() {
        return 1_000_000_000L / nanosPerRequest;
    }
}
