package gridclear.solver;

/** A compressed matrix: line {@code k}, a row or a column, holds entries {@code start[k]} to {@code start[k + 1]}. */
final class Sparse {
    final int lines;
    final int[] start;
    final int[] index;
    final double[] value;

    Sparse(int lines, int[] start, int[] index, double[] value) {
        this.lines = lines;
        this.start = start;
        this.index = index;
        this.value = value;
    }

    int size() {
        return start[lines];
    }

    int length(int line) {
        return start[line + 1] - start[line];
    }

    /** Over a range of entries. */
    double dot(int from, int to, double[] vector) {
        double sum = 0;
        for (int p = from; p < to; p++) {
            sum += value[p] * vector[index[p]];
        }
        return sum;
    }

    /** The position of an entry that is known to be there. */
    int find(int line, int wanted) {
        int p = start[line];
        while (index[p] != wanted) {
            p++;
        }
        return p;
    }

    Sparse transpose(int width) {
        int size = size();
        int[] starts = new int[width + 1];
        for (int p = 0; p < size; p++) {
            starts[index[p] + 1]++;
        }
        int[] next = accumulate(starts);
        int[] indexes = new int[size];
        double[] values = new double[size];
        for (int line = 0; line < lines; line++) {
            for (int p = start[line], end = start[line + 1]; p < end; p++) {
                int q = next[index[p]]++;
                indexes[q] = line;
                values[q] = value[p];
            }
        }
        return new Sparse(width, starts, indexes, values);
    }

    /** Turns counts held at {@code k + 1} into starts, and returns a copy to fill by. */
    static int[] accumulate(int[] counts) {
        for (int k = 1; k < counts.length; k++) {
            counts[k] += counts[k - 1];
        }
        return counts.clone();
    }
}
