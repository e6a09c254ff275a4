package gridclear.engine.forecast;

import java.util.Arrays;

/** Predicts each of the next residuals directly from the last ones: a regression for each lead, never iterated. */
final class Autoregression {
    /** By lag, oldest first, then by lead less one. */
    private final double[][] weights;

    private Autoregression(double[][] weights) {
        this.weights = weights;
    }

    static Autoregression persistence(int leads) {
        double[][] weights = new double[1][leads];
        Arrays.fill(weights[0], 1);
        return new Autoregression(weights);
    }

    /** Least squares over every window of {@code lags + leads} residuals. */
    static Autoregression fit(double[] r, int lags, int leads) {
        int width = lags + leads;
        int windows = r.length - width + 1;
        // W(u, v) = sum over s of r(s + u) r(s + v). Shifting both by one changes only the first and last terms.
        double[][] products = new double[lags][width];
        for (int s = 0; s < windows; s++) {
            double[] first = products[0];
            double head = r[s];
            for (int v = 0; v < width; v++) {
                first[v] += head * r[s + v];
            }
        }
        for (int u = 0; u + 1 < lags; u++) {
            for (int v = u; v + 1 < width; v++) {
                products[u + 1][v + 1] = products[u][v] - r[u] * r[v] + r[windows + u] * r[windows + v];
            }
        }
        double[][] right = Arrays.stream(products)
                .map(row -> Arrays.copyOfRange(row, lags, width))
                .toArray(double[][]::new);
        return new Autoregression(Dense.solve(products, right));
    }

    int lags() {
        return weights.length;
    }

    int leads() {
        return weights[0].length;
    }

    /** The residuals expected after {@code origin}, by lead less one. Those before index 0 count as zero. */
    double[] predict(double[] residuals, int origin) {
        double[] ahead = new double[leads()];
        int oldest = origin - lags() + 1;
        for (int lag = Math.max(0, -oldest); lag < lags(); lag++) {
            Dense.addTo(ahead, residuals[oldest + lag], weights[lag]);
        }
        return ahead;
    }

    /** The weights, oldest lag first, that predict the sum of the first {@code count} leads. */
    double[] sumWeights(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return Arrays.stream(weights)
                .mapToDouble(row -> Dense.dot(ones, row, 0))
                .toArray();
    }

    double[][] weights() {
        return Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new);
    }
}
