package gridclear.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Draws from a normal distribution with mean zero and the covariance of the past errors. */
final class GaussianSampler implements ErrorSampler {
    private static final int LARGEST_COVARIANCE = 400;

    /** Their outer products sum to the covariance. */
    private final double[][] factors;

    private final int size;

    GaussianSampler(PastErrors past) {
        size = past.seriesCount() * past.leads;
        // Past that size the errors themselves are the factors: a covariance of low rank that is never formed.
        boolean full = size <= LARGEST_COVARIANCE;
        int[] moments = past.moments(full ? 8192 : Math.max(32, Math.min(256, (1 << 22) / size)));
        if (full && moments.length > size) {
            double[][] covariance = new double[size][size];
            for (int moment : moments) {
                double[] errors = past.after(moment);
                for (int i = 0; i < size; i++) {
                    Dense.addTo(covariance[i], errors[i] / moments.length, errors);
                }
            }
            factors = Dense.root(covariance);
            for (int i = 0; i < size; i++) {
                // A series that never erred must not inherit the ridge's noise.
                for (int k = 0; k < size && covariance[i][i] == 0; k++) {
                    factors[k][i] = 0;
                }
            }
        } else {
            double scale = 1 / Math.sqrt(moments.length);
            factors = Arrays.stream(moments)
                    .mapToObj(moment -> Arrays.stream(past.after(moment))
                            .map(e -> e * scale)
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    @Override
    public List<Draw> draw(int count, double[][] centers, long originMillis, Random random) {
        List<Draw> draws = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] errors = new double[size];
            for (double[] factor : factors) {
                Dense.addTo(errors, random.nextGaussian(), factor);
            }
            draws.add(new Draw(1.0 / count, errors));
        }
        return draws;
    }
}
