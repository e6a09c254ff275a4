package gridclear.engine.forecast;

import gridclear.engine.model.BadInputException;
import gridclear.engine.model.SeriesBounds;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that a market's definition says about its forecasts.
 *
 * @param start the market's first interval, from which refits are scheduled
 * @param periods the horizon, with period 0
 * @param scenarioCount 1 gives the point forecast
 * @param delay 0 if an interval's own observation is known when it is forecast; otherwise how many intervals old the
 *     latest observation may be and still serve as the origin
 */
public record ForecastSpec(
        Instant start,
        Duration interval,
        int periods,
        Map<String, SeriesBounds> series,
        int scenarioCount,
        Sampler sampler,
        long seed,
        int delay) {

    /** The most numbers that one set of scenarios may hold. */
    public static final int MAX_VALUES = 2_000_000;

    static final long DAY_MILLIS = 86_400_000;
    private static final int MAX_LAGS = 288;
    private static final long LONGEST_TRAINING_MILLIS = (4 * 365 + 1) * DAY_MILLIS;
    private static final long LONGEST_REFIT_MILLIS = 28 * DAY_MILLIS;

    /** A half-open range of time. */
    public record Window(Instant from, Instant until) {}

    public ForecastSpec {
        // Sorted, so that the order in which series were declared changes nothing.
        series = Collections.unmodifiableSortedMap(new TreeMap<>(series));
        if (interval.toMillis() <= 0 || periods < 1 || scenarioCount < 1 || delay < 0) {
            throw new BadInputException("", "the interval, periods and scenario count must be positive");
        }
        if ((double) scenarioCount * periods * Math.max(1, series.size()) > MAX_VALUES) {
            throw new BadInputException(
                    "",
                    scenarioCount + " scenarios of " + periods + " periods and " + series.size()
                            + " series are more than " + MAX_VALUES + " values");
        }
    }

    /**
     * What the model in use at {@code time} is trained on. It is fitted at the market's start, and again whenever the
     * history has grown by a quarter or 28 days have passed.
     *
     * @param firstObservation the earliest interval at which any series was observed
     */
    public Window training(Instant time, Instant firstObservation) {
        long first = index(firstObservation);
        long longest = Math.max(8, LONGEST_REFIT_MILLIS / interval.toMillis());
        long refit = Math.max(0, first);
        long now = index(time);
        for (long next = refit; next <= now; next += Math.min(longest, Math.max(8, (next - first) / 4))) {
            refit = next;
        }
        long until = Math.min(refit, now) - delay;
        long most = Math.min(
                Math.min(1 << 17, LONGEST_TRAINING_MILLIS / interval.toMillis()),
                (1 << 22) / Math.max(1, series.size()));
        return new Window(time(Math.min(until, Math.max(first, until - most))), time(until));
    }

    /** The observations, beyond its training, that a forecast for the interval at {@code time} reads. */
    public Window recent(Instant time) {
        long end = index(time) + (delay == 0 ? 1 : 0);
        return new Window(time(end - lookback()), time(end));
    }

    int lookback() {
        return delay + Math.max(2 * maxLags(), Nights.DAYS * Nights.slots(interval));
    }

    /** How far past its origin a forecast must reach. */
    int leads() {
        return Math.max(1, periods - 1 + delay);
    }

    /** A day or the horizon, whichever is longer. */
    int maxLags() {
        return (int) Math.min(MAX_LAGS, Math.max(8, Math.max(periods, DAY_MILLIS / interval.toMillis())));
    }

    private long index(Instant time) {
        return Math.floorDiv(time.toEpochMilli() - start.toEpochMilli(), interval.toMillis());
    }

    private Instant time(long index) {
        return start.plusMillis(index * interval.toMillis());
    }
}
