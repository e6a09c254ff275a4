package gridclear.engine.backtest;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A backtest's totals.
 *
 * @param bound the least cost at which any plan could have ended in the same state, if that was solved
 * @param payments by device; positive where the device pays
 * @param fits the forecast models, in the order in which they came into use
 * @param warnings sentences on limits that gave way, and on a bound that could not be found
 */
public record Outcome(
        int intervals,
        double cost,
        OptionalDouble bound,
        Map<String, Double> payments,
        List<Fit> fits,
        List<String> warnings) {

    /** A forecast model, the first interval that used it, and its kind for each series. */
    public record Fit(Instant from, String version, Map<String, String> kinds) {}

    /** {@code cost / bound - 1}, with the sign kept meaningful under a negative bound. Empty if the bound is zero. */
    public OptionalDouble regret() {
        if (bound.isEmpty()) {
            return bound;
        }
        double least = bound.getAsDouble();
        if (Math.abs(least) < 1e-6) {
            return Math.abs(cost) < 1e-6 ? OptionalDouble.of(0) : OptionalDouble.empty();
        }
        return OptionalDouble.of((cost - least) / Math.abs(least));
    }
}
