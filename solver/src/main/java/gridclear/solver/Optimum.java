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

    /** Whether it is off only by rounding. */
    final boolean exact;

    private final double error;
    private final double blur;

    /**
     * A touched bound's distance shrinks faster than its multiplier, whatever their units. That settles the cases
     * where the two are of like size.
     */
    Optimum(StandardForm form, Iterate point, double[] earlierRatio, Sharpness sharpness, double blur, Crew crew) {
        x = new double[form.n];
        y = point.y.clone();
        exact = false;
        error = point.error();
        this.blur = blur;
        slopes = form.squares.isEmpty() ? form.columns.value : form.columns.value.clone();
        rest = new byte[form.n];
        pressure = new double[form.n];
        crew.run(point.pieces, piece -> read(point, earlierRatio, sharpness, piece));
    }

    /** An exact point, whose bounds the caller fills in. */
    Optimum(double[] x, double[] y, double[] slopes) {
        this.x = x;
        this.y = y;
        this.slopes = slopes;
        exact = true;
        error = 0;
        blur = 0;
        rest = new byte[x.length];
        pressure = new double[x.length];
    }

    private void read(Iterate point, double[] earlierRatio, Sharpness sharpness, int piece) {
        int end = Crew.boundary(x.length, point.pieces, piece + 1);
        for (int j = Crew.boundary(x.length, point.pieces, piece); j < end; j++) {
            x[j] = point.x[j];
            boolean lower = point.sl[j] * point.zu[j] < point.su[j] * point.zl[j];
            pressure[j] = lower ? point.zl[j] : point.zu[j];
            double ratio = ratio(point, j);
            double balance = ratio * sharpness.unit[j];
            boolean clear = balance > 10 || balance < 1e-4 || earlierRatio[j] == 0;
            if (clear ? balance < 1 : ratio < earlierRatio[j]) {
                rest[j] = lower ? AT_LOWER : AT_UPPER;
            }
        }
    }

    boolean isWorseThan(double otherError, double otherBlur) {
        return Math.max(error, otherError) <= 1 ? otherBlur < blur : otherError < error;
    }

    boolean isWithin(double sharpness) {
        return error <= 1 && blur <= sharpness;
    }

    /** A bound's distance over its multiplier, for the bound where that is less. */
    static double ratio(Iterate point, int j) {
        return Math.min(point.sl[j] / point.zl[j], point.su[j] / point.zu[j]);
    }
}
