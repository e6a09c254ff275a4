package gridclear.engine.forecast;

import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/** The dense algebra of fitting, on symmetric matrices that may be only semidefinite. */
final class Dense {
    static {
        // Otherwise ojAlgo greets unknown hardware on standard output, in the middle of a result.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private Dense() {}

    /** Solves {@code gram x = right}, with as little ridge as makes that well posed. Reads the upper triangle. */
    static double[][] solve(double[][] gram, double[][] right) {
        return factor(gram)
                .getSolution(R064Store.FACTORY.copy(RawStore.wrap(right)))
                .toRawCopy2D();
    }

    /** Rows whose outer products sum to {@code covariance}. Reads the upper triangle. */
    static double[][] root(double[][] covariance) {
        return factor(covariance).getL().transpose().toRawCopy2D();
    }

    private static Cholesky<Double> factor(double[][] upper) {
        int n = upper.length;
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < n; i++) {
            largest = Math.max(largest, upper[i][i]);
        }
        for (double ridge = 1e-10; ridge < 1e3; ridge *= 100) {
            R064Store matrix = R064Store.FACTORY.make(n, n);
            for (int i = 0; i < n; i++) {
                matrix.set(i, i, upper[i][i] + ridge * (upper[i][i] + 1e-3 * largest));
                for (int j = i + 1; j < n; j++) {
                    matrix.set(i, j, upper[i][j]);
                    matrix.set(j, i, upper[i][j]);
                }
            }
            Cholesky<Double> cholesky = Cholesky.R064.make(matrix);
            if (cholesky.decompose(matrix) && cholesky.isSPD()) {
                return cholesky;
            }
        }
        throw new IllegalStateException("a Gram matrix is not positive semidefinite");
    }

    /** {@code sum += factor * vector}. */
    static void addTo(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    /** The product of {@code vector} with as many values from {@code offset} on. */
    static double dot(double[] vector, double[] values, int offset) {
        double sum = 0;
        for (int i = 0; i < vector.length; i++) {
            sum += vector[i] * values[offset + i];
        }
        return sum;
    }
}
