package gridclear.solver;

import java.util.Arrays;

/**
 * A matrix laid out for multiplying. Most lines hold two or three entries, and a loop for each would cost more to start
 * than to run. So every line gets the same few slots, padded with zeros, and only longer lines loop over the rest.
 */
final class Products {
    private static final int WIDEST = 4;
    /** What starting a loop costs, in entries. */
    private static final int LOOP_COST = 7;

    private final Sparse matrix;
    private final int width;
    /** By slot, then by line. */
    private final int[][] index;

    private final double[][] value;
    private final int[] longLines;

    Products(Sparse matrix) {
        this.matrix = matrix;
        int[] lengths = new int[WIDEST + 2];
        for (int line = 0; line < matrix.lines; line++) {
            lengths[Math.min(matrix.length(line), WIDEST + 1)]++;
        }
        int slots = 2;
        int longer = matrix.lines - lengths[0] - lengths[1] - lengths[2];
        while (slots < WIDEST && longer + (long) LOOP_COST * lengths[slots + 1] > matrix.lines) {
            longer -= lengths[++slots];
        }
        width = slots;
        index = new int[width][matrix.lines];
        value = new double[width][matrix.lines];
        longLines = new int[longer];
        for (int line = 0, count = 0; count < longer; line++) {
            if (matrix.length(line) > width) {
                longLines[count++] = line;
            }
        }
        reload();
    }

    /** Reads the matrix's values again. */
    void reload() {
        for (int slot = 0; slot < width; slot++) {
            int[] indexes = index[slot];
            double[] values = value[slot];
            for (int line = 0; line < matrix.lines; line++) {
                int p = matrix.start[line] + slot;
                if (p < matrix.start[line + 1]) {
                    indexes[line] = matrix.index[p];
                    values[line] = matrix.value[p];
                }
            }
        }
    }

    /** {@code out = base - matrix in}, for a range of lines. */
    void subtract(double[] base, double[] in, double[] out, int from, int to) {
        if (in.length == 0) {
            System.arraycopy(base, from, out, from, to - from);
            return;
        }
        if (width == 3) {
            subtractThree(base, in, out, from, to);
        } else {
            for (int slot = 0; slot < width; slot += 2) {
                subtractTwo(slot, slot == 0 ? base : out, in, out, from, to);
            }
        }
        for (int k = firstLong(from); k < longLines.length && longLines[k] < to; k++) {
            int line = longLines[k];
            out[line] -= matrix.dot(matrix.start[line] + width, matrix.start[line + 1], in);
        }
    }

    /** {@code out += scale (matrix's squared entries) in}, for a range of lines. */
    void addSquares(double scale, double[] in, double[] out, int from, int to) {
        for (int slot = 0; slot < width && in.length > 0; slot++) {
            int[] i = index[slot];
            double[] a = value[slot];
            for (int line = from; line < to; line++) {
                out[line] += scale * a[line] * a[line] * in[i[line]];
            }
        }
        for (int k = firstLong(from); k < longLines.length && longLines[k] < to; k++) {
            int line = longLines[k];
            double sum = 0;
            for (int p = matrix.start[line] + width, end = matrix.start[line + 1]; p < end; p++) {
                sum += matrix.value[p] * matrix.value[p] * in[matrix.index[p]];
            }
            out[line] += scale * sum;
        }
    }

    private int firstLong(int from) {
        int found = Arrays.binarySearch(longLines, from);
        return found < 0 ? -found - 1 : found;
    }

    private void subtractTwo(int slot, double[] base, double[] in, double[] out, int from, int to) {
        int[] i = index[slot];
        int[] j = index[slot + 1];
        double[] a = value[slot];
        double[] b = value[slot + 1];
        for (int line = from; line < to; line++) {
            out[line] = base[line] - (a[line] * in[i[line]] + b[line] * in[j[line]]);
        }
    }

    private void subtractThree(double[] base, double[] in, double[] out, int from, int to) {
        int[] i = index[0];
        int[] j = index[1];
        int[] k = index[2];
        double[] a = value[0];
        double[] b = value[1];
        double[] c = value[2];
        for (int line = from; line < to; line++) {
            out[line] = base[line] - (a[line] * in[i[line]] + b[line] * in[j[line]] + c[line] * in[k[line]]);
        }
    }
}
