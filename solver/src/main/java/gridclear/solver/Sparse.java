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

    /** A program's terms by column, with repeats added up, and a zero wherever there is only a square. */
    static Sparse columnsOf(Program program) {
        Entries terms = program.terms();
        Entries squares = program.squares();
        int variables = program.variables();
        int[] start = new int[variables + 1];
        for (int k = 0; k < terms.size(); k++) {
            start[terms.variable(k) + 1]++;
        }
        for (int k = 0; k < squares.size(); k++) {
            start[squares.variable(k) + 1]++;
        }
        int[] next = accumulate(start);
        int[] row = new int[start[variables]];
        double[] value = new double[row.length];
        for (int k = 0; k < terms.size(); k++) {
            int p = next[terms.variable(k)]++;
            row[p] = terms.row(k);
            value[p] = terms.coefficient(k);
        }
        for (int k = 0; k < squares.size(); k++) {
            row[next[squares.variable(k)]++] = squares.row(k);
        }
        int[] seenAt = new int[program.rows()];
        int size = 0;
        for (int p = 0, j = 0, first = 0; j < variables; ) {
            if (p == next[j]) {
                start[++j] = first = size;
            } else if (seenAt[row[p]] > first) {
                value[seenAt[row[p]] - 1] += value[p++];
            } else {
                row[size] = row[p];
                value[size] = value[p];
                seenAt[row[p++]] = ++size;
            }
        }
        return new Sparse(variables, start, row, value);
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
        return transpose(width, true);
    }

    /** With no values. */
    Sparse transposePattern(int width) {
        return transpose(width, false);
    }

    private Sparse transpose(int width, boolean withValues) {
        int size = size();
        int[] starts = new int[width + 1];
        for (int p = 0; p < size; p++) {
            starts[index[p] + 1]++;
        }
        int[] next = accumulate(starts);
        int[] indexes = new int[size];
        double[] values = new double[withValues ? size : 0];
        for (int line = 0; line < lines; line++) {
            for (int p = start[line], end = start[line + 1]; p < end; p++) {
                int q = next[index[p]]++;
                indexes[q] = line;
                if (withValues) {
                    values[q] = value[p];
                }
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
