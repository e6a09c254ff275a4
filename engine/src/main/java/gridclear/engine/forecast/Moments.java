package gridclear.engine.forecast;

import static gridclear.engine.forecast.Baseline.YEAR_MILLIS;
import static gridclear.engine.forecast.ForecastSpec.DAY_MILLIS;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Past moments, indexed by what was known then and by how wrong the forecast turned out. Many series are first
 * blended into one, along the direction in which their errors vary most: on a grid, the total wind.
 */
final class Moments {
    /** The radius of the circles that the times of day and of year lie on, in standard deviations of the blend. */
    private static final double CALENDAR_WEIGHT = 0.3;

    private static final int MOST_MOMENTS = 24_000;

    /** A prime, so that a sample does not keep to a few times of day. */
    private static final int SAMPLE_STRIDE = 13;

    /** Each moment's index in the training. */
    final int[] moments;

    /** By moment: the blend's error summed over the first half of the horizon. */
    final double[] surplus;

    /** The forecast is summarised by its means up to these leads. */
    private final int[] spans;

    private final double[] blend;

    /** By feature, then moment. */
    private final float[][] features;

    private final double scale;

    Moments(PastErrors past, long startMillis, long stepMillis) {
        int leads = past.leads;
        spans = new int[] {Math.max(1, (leads + 1) / 12), Math.max(1, (leads + 1) / 3), leads};
        moments = past.moments(Math.max(2_000, MOST_MOMENTS / (1 + past.seriesCount() / 8)));
        double[][] errors = IntStream.range(0, past.seriesCount())
                .mapToObj(i -> summedErrors(past, i, Math.max(1, (leads + 1) / 2)))
                .toArray(double[][]::new);
        blend = principalDirection(errors);
        surplus = new double[moments.length];
        double[][] levels = new double[spans.length + 1][moments.length];
        for (int i = 0; i < blend.length; i++) {
            Dense.addTo(surplus, blend[i], errors[i]);
            for (int f = 0; f < levels.length; f++) {
                Dense.addTo(levels[f], blend[i], meanForecasts(past, i, f == 0 ? 0 : spans[f - 1]));
            }
        }
        scale = spread(levels[0]);
        features = new float[levels.length + 4][moments.length];
        for (int m = 0; m < moments.length; m++) {
            int moment = m;
            double[] level =
                    Arrays.stream(levels).mapToDouble(row -> row[moment]).toArray();
            float[] described = describe(level, startMillis + moments[m] * stepMillis);
            for (int f = 0; f < features.length; f++) {
                features[f][m] = described[f];
            }
        }
    }

    /** Positions in {@link #moments} of about the {@code count} that are most like the present, in time order. */
    int[] nearest(int count, double[][] centers, long originMillis) {
        float[] now = describe(levels(centers), originMillis);
        float[] distances = new float[moments.length];
        for (int f = 0; f < now.length; f++) {
            float[] past = features[f];
            float present = now[f];
            for (int m = 0; m < distances.length; m++) {
                distances[m] += (past[m] - present) * (past[m] - present);
            }
        }
        // A sample of the distances finds the radius well enough, and sorts far quicker than all of them.
        int stride = count >= 20 * SAMPLE_STRIDE ? SAMPLE_STRIDE : 1;
        float[] sample = new float[(distances.length + stride - 1) / stride];
        for (int k = 0; k < sample.length; k++) {
            sample[k] = distances[k * stride];
        }
        Arrays.sort(sample);
        float radius = sample[Math.min(sample.length - 1, count / stride)];
        int[] near = new int[distances.length];
        int found = 0;
        for (int m = 0; m < distances.length; m++) {
            if (distances[m] <= radius) {
                near[found++] = m;
            }
        }
        return Arrays.copyOf(near, found);
    }

    private double[] levels(double[][] centers) {
        double[] levels = new double[spans.length + 1];
        for (int i = 0; i < centers.length; i++) {
            levels[0] += blend[i] * centers[i][0];
            for (int f = 0; f < spans.length; f++) {
                for (int lead = 1; lead <= spans[f]; lead++) {
                    levels[f + 1] += blend[i] * centers[i][lead] / spans[f];
                }
            }
        }
        return levels;
    }

    private float[] describe(double[] levels, long millis) {
        float[] described = new float[levels.length + 4];
        int next = 0;
        for (double level : levels) {
            described[next++] = (float) (level / scale);
        }
        double day = Baseline.angle(millis, DAY_MILLIS);
        double year = Baseline.angle(millis, YEAR_MILLIS);
        described[next++] = (float) (CALENDAR_WEIGHT * StrictMath.sin(day));
        described[next++] = (float) (CALENDAR_WEIGHT * StrictMath.cos(day));
        described[next++] = (float) (CALENDAR_WEIGHT * StrictMath.sin(year));
        described[next] = (float) (CALENDAR_WEIGHT * StrictMath.cos(year));
        return described;
    }

    /** By moment: one series' error, summed up to a lead. */
    private double[] summedErrors(PastErrors past, int series, int span) {
        double[] weights = past.models.get(series).autoregression.sumWeights(span);
        double[] residuals = past.tracks.get(series).residuals;
        double[] errors = new double[moments.length];
        for (int m = 0; m < moments.length; m++) {
            int origin = past.origin(series, moments[m]);
            if (origin >= 0) {
                errors[m] = sum(residuals, origin, span) - Dense.dot(weights, residuals, origin - weights.length + 1);
            }
        }
        return errors;
    }

    /** By moment: one series' mean forecast up to a lead, or for lead 0 its value. */
    private double[] meanForecasts(PastErrors past, int series, int span) {
        double[] weights = past.models.get(series).autoregression.sumWeights(span);
        SeriesModel.Track track = past.tracks.get(series);
        double[] means = new double[moments.length];
        for (int m = 0; m < moments.length; m++) {
            int origin = past.origin(series, moments[m]);
            if (origin >= 0) {
                means[m] = span == 0
                        ? track.values[origin]
                        : (sum(track.base, origin, span)
                                        + Dense.dot(weights, track.residuals, origin - weights.length + 1))
                                / span;
            }
        }
        return means;
    }

    private static double sum(double[] values, int origin, int span) {
        double sum = 0;
        for (int lead = 1; lead <= span; lead++) {
            sum += values[origin + lead];
        }
        return sum;
    }

    /** The standard deviation, or 1 if there is none. */
    private static double spread(double[] values) {
        double mean = sum(values, -1, values.length) / values.length;
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return squares > 1e-24 * values.length ? Math.sqrt(squares / values.length) : 1;
    }

    /** The unit vector along which the rows vary most together, by power iteration from the largest row. */
    private static double[] principalDirection(double[][] rows) {
        double[] direction = new double[rows.length];
        Arrays.setAll(direction, i -> Dense.dot(rows[i], rows[i], 0));
        for (int pass = 0; pass <= 20; pass++) {
            double length = Math.sqrt(Dense.dot(direction, direction, 0));
            if (!(length > 0)) {
                return new double[rows.length];
            }
            double[] blended = new double[rows[0].length];
            for (int i = 0; i < rows.length; i++) {
                direction[i] /= length;
                Dense.addTo(blended, direction[i], rows[i]);
            }
            if (pass < 20) {
                Arrays.setAll(direction, i -> Dense.dot(rows[i], blended, 0));
            }
        }
        return direction;
    }
}
