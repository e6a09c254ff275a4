package gridclear.solver;

/** Loops over a range of whole arrays. Each is small and has one index, which is what the JIT needs to vectorise. */
final class Loops {
    private Loops() {}

    static void multiply(double[] a, double[] b, double[] out, int from, int to) {
        for (int j = from; j < to; j++) {
            out[j] = a[j] * b[j];
        }
    }

    static void addScaled(double scale, double[] a, double[] out, int from, int to) {
        for (int j = from; j < to; j++) {
            out[j] += scale * a[j];
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    /** The step, up to a little over 1, at which the first of the positive values reaches zero. */
    static double longestStep(double[] values, double side, double[] change, int from, int to) {
        double step = 1.1;
        double signed = -side * step;
        for (int j = from; j < to; j++) {
            if (values[j] < signed * change[j]) {
                signed = values[j] / change[j];
                step = Math.abs(signed);
            }
        }
        return step;
    }

    static double largestRatio(double[] values, double[] units, int from, int to) {
        double largest = 1e-30;
        for (int j = from; j < to; j++) {
            if (Math.abs(values[j]) > largest * units[j]) {
                largest = Math.abs(values[j]) / units[j];
            }
        }
        return largest;
    }
}
