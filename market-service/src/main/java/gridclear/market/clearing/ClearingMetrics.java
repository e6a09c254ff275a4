package gridclear.market.clearing;

import static java.util.Objects.requireNonNull;

import gridclear.market.prices.Flag;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;

@Singleton
class ClearingMetrics {
    private final Timer solve;
    private final Timer gateToCommit;
    private final Map<Flag, Counter> fallbacks = new java.util.EnumMap<>(Flag.class);

    ClearingMetrics(MeterRegistry metrics) {
        solve = Timer.builder("gridclear.solve")
                .description("Time to clear one interval, with all its attempts")
                .publishPercentiles(0.5, 0.99)
                .register(metrics);
        gateToCommit = Timer.builder("gridclear.gate.to.commit")
                .description("Time from a wall-clock gate closure until its prices are committed")
                .publishPercentiles(0.5, 0.99)
                .register(metrics);
        for (Flag flag : Flag.values()) {
            fallbacks.put(
                    flag,
                    Counter.builder("gridclear.fallbacks")
                            .description("Intervals cleared with a flag")
                            .tag("status", flag.label())
                            .register(metrics));
        }
    }

    void cleared(ClearedInterval interval) {
        solve.record(Math.round(interval.detail().solve().seconds() * 1e9), TimeUnit.NANOSECONDS);
        interval.flags().forEach(flag -> requireNonNull(fallbacks.get(flag)).increment());
    }

    void committedAfterGate(Duration delay) {
        gateToCommit.record(delay);
    }
}
