package gridclear.solver;

/** A converged point of a standard form, with the bounds that it rests on. */
final class Optimum {
    static final byte FREE = 0;
    static final byte AT_LOWER = 1;
    static final byte AT_UPPER = -1;

    final double[] x;
    final double[] y;
    final byte[] rest;
    /** The multiplier of the bound that each variable rests on. */
    final double[] pressure;
    /** The matrix's values here, which differ from point to point only where rows have squares. */
    final double[] slopes;

    final double error;
    final double blur;

    /**
     * A touched bound's distance shrinks faster than its multiplier, whatever their units. That settles the cases
     * where the two are of like size.
     */
    Optimum(StandardForm form, Iterate point, double[] earlierRatio, Sharpness sharpness) {
        x = point.x.clone();
        y = point.y.clone();
        error = point.error();
        blur = sharpness.blur(point);
        slopes = form.squares.isEmpty() ? form.columns.value : form.columns.value.clone();
        rest = new byte[form.n];
        pressure = new double[form.n];
        for (int j = 0; j < form.n; j++) {
            boolean lower = point.sl[j] < point.su[j];
            pressure[j] = lower ? point.zl[j] : point.zu[j];
            double ratio = ratio(point, j);
            boolean clear = ratio > 1e5 / sharpness.unit[j] || ratio < 1e-5 || earlierRatio[j] == 0;
            if (clear ? ratio * Math.sqrt(sharpness.unit[j]) < 1 : ratio < earlierRatio[j]) {
                rest[j] = lower ? AT_LOWER : AT_UPPER;
            }
        }
    }

    boolean betterThan(Optimum other) {
        return (error <= 1 && other.error <= 1) ? blur < other.blur : error < other.error;
    }

    /** The nearer bound's distance over its multiplier. */
    static double ratio(Iterate point, int j) {
        return point.sl[j] < point.su[j] ? point.sl[j] / point.zl[j] : point.su[j] / point.zu[j];
    }
}
