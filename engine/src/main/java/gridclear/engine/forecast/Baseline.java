package gridclear.engine.forecast;

import static gridclear.engine.forecast.ForecastSpec.DAY_MILLIS;

import java.util.Arrays;
import java.util.List;

/** The part of a series that depends on the time alone: a constant and harmonics of the day, week and year. */
final class Baseline {
    static final long WEEK_MILLIS = 7 * DAY_MILLIS;
    static final long YEAR_MILLIS = 8766 * 3_600_000L;

    private final List<Cycle> cycles;

    /** The constant, then a sine's and a cosine's for each harmonic of each cycle. */
    private final double[] coefficients;

    /** A period and the harmonics of it that are used, in rising order. Phase 0 is the start of 1970 in UTC. */
    record Cycle(long millis, List<Integer> harmonics) {
        /** Without the harmonics that steps of this length cannot resolve. */
        static Cycle of(long millis, long stepMillis, Integer... harmonics) {
            return new Cycle(
                    millis,
                    Arrays.stream(harmonics)
                            .filter(k -> 2 * k * stepMillis < millis)
                            .toList());
        }
    }

    private Baseline(List<Cycle> cycles, double[] coefficients) {
        this.cycles = cycles;
        this.coefficients = coefficients;
    }

    static Baseline constant(double level) {
        return new Baseline(List.of(), new double[] {level});
    }

    /** Least squares over the values that are not NaN. */
    static Baseline fit(List<Cycle> cycles, double[] values, long startMillis, long stepMillis) {
        int size = 1 + 2 * cycles.stream().mapToInt(c -> c.harmonics().size()).sum();
        double[][] gram = new double[size][size];
        double[][] right = new double[size][1];
        double[] terms = new double[size];
        for (int t = 0; t < values.length; t++) {
            if (!Double.isNaN(values[t])) {
                terms(cycles, startMillis + t * stepMillis, terms);
                for (int i = 0; i < size; i++) {
                    Dense.addTo(gram[i], terms[i], terms);
                    right[i][0] += terms[i] * values[t];
                }
            }
        }
        return new Baseline(
                cycles,
                Arrays.stream(Dense.solve(gram, right))
                        .mapToDouble(row -> row[0])
                        .toArray());
    }

    double[] values(long startMillis, long stepMillis, int count) {
        double[] terms = new double[coefficients.length];
        double[] values = new double[count];
        for (int t = 0; t < count; t++) {
            terms(cycles, startMillis + t * stepMillis, terms);
            values[t] = Dense.dot(coefficients, terms, 0);
        }
        return values;
    }

    List<Cycle> cycles() {
        return cycles;
    }

    double[] coefficients() {
        return coefficients.clone();
    }

    static double angle(long millis, long periodMillis) {
        return 2 * Math.PI * Math.floorMod(millis, periodMillis) / periodMillis;
    }

    private static void terms(List<Cycle> cycles, long millis, double[] terms) {
        int next = 0;
        terms[next++] = 1;
        for (Cycle cycle : cycles) {
            double angle = angle(millis, cycle.millis());
            double sin1 = StrictMath.sin(angle);
            double cos1 = StrictMath.cos(angle);
            double sin = 0;
            double cos = 1;
            int reached = 0;
            for (int harmonic : cycle.harmonics()) {
                for (; reached < harmonic; reached++) {
                    double turned = sin * cos1 + cos * sin1;
                    cos = cos * cos1 - sin * sin1;
                    sin = turned;
                }
                terms[next++] = sin;
                terms[next++] = cos;
            }
        }
    }
}
