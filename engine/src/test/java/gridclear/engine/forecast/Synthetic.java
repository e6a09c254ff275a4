package gridclear.engine.forecast;

import gridclear.engine.history.History;
import gridclear.engine.model.SeriesBounds;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Synthetic hourly series whose true process is known. */
public final class Synthetic {
    public static final Instant FIRST = Instant.parse("2030-01-01T00:00:00Z");
    public static final Duration HOUR = Duration.ofHours(1);

    private Synthetic() {}

    public static Instant hour(long number) {
        return FIRST.plus(HOUR.multipliedBy(number));
    }

    /** x' = 0.9 x + a standard normal. */
    public static double[] wander(int length, long seed) {
        Random random = new Random(seed);
        double[] values = new double[length];
        for (int t = 1; t < length; t++) {
            values[t] = 0.9 * values[t - 1] + random.nextGaussian();
        }
        return values;
    }

    public static double[] series(int length, IntToDoubleFunction value) {
        return IntStream.range(0, length).mapToDouble(value).toArray();
    }

    public static History history(Map<String, double[]> series) {
        return History.of(FIRST, HOUR, series);
    }

    /** A model of 24 periods for a market that starts at the given hour. */
    static Model fit(History history, int start, int scenarios, Sampler sampler, SeriesBounds bounds) {
        Map<String, SeriesBounds> series = new HashMap<>();
        history.names().forEach(name -> series.put(name, bounds));
        ForecastSpec spec = new ForecastSpec(hour(start), HOUR, 24, series, scenarios, sampler, 0, 0);
        return Model.fit(spec, history, spec.training(hour(start), FIRST));
    }
}
