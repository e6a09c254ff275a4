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
        return dot(a, b, 0, a.length);
    }

    static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    /** In size. */
    static double largest(double[] values, int from, int to) {
        double largest = 0;
        for (int j = from; j < to; j++) {
            if (Math.abs(values[j]) > largest) {
                largest = Math.abs(values[j]);
            }
        }
        return largest;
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
