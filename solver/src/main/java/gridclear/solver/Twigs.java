package gridclear.solver;

/**
 * The part of a factorisation at the tips of the elimination tree, where columns are too short to loop over. Their
 * work is spelt out as flat lists. They are ordered by height, so neighbours in a list come from different branches,
 * such as different scenarios, and the processor overlaps them.
 */
final class Twigs {
    private final Elimination shape;
    private final int[] slot;
    /** By entry of a twig: its column. */
    private final int[] column;
    /** Fours of positions, each {@code value[t] -= value[a] value[b] / value[d]}. The trunk fetches its own. */
    private final int[] steps;

    private final int[] stepStart;

    Twigs(Elimination shape, int[] slot) {
        this.shape = shape;
        this.slot = slot;
        int[] start = shape.columnStart;
        int[] row = shape.row;
        int trunk = shape.trunk();
        int most = 0;
        for (int piece = 0; piece < shape.pieces(); piece++) {
            for (int j = shape.pieceStart[piece]; j < shape.twigEnd[piece]; j++) {
                most += 2 * (start[j + 1] - start[j]) * (start[j + 1] - start[j] + 1);
            }
        }
        steps = new int[most];
        stepStart = new int[shape.pieces() + 1];
        column = new int[row.length];
        int size = 0;
        for (int piece = 0; piece < shape.pieces(); piece++) {
            for (int j = shape.pieceStart[piece]; j < shape.twigEnd[piece]; j++) {
                for (int a = start[j], end = start[j + 1]; a < end; a++) {
                    column[a] = j;
                    for (int b = a; b < end && row[a] < trunk; b++) {
                        steps[size++] = a == b ? row.length + row[a] : shape.find(row[a], row[b]);
                        steps[size++] = a;
                        steps[size++] = b;
                        steps[size++] = row.length + j;
                    }
                }
            }
            stepStart[piece + 1] = size;
        }
    }

    void eliminate(int piece, double[] value) {
        for (int k = stepStart[piece], end = stepStart[piece + 1]; k < end; k += 4) {
            value[steps[k]] -= value[steps[k + 1]] * value[steps[k + 2]] / value[steps[k + 3]];
        }
    }

    void divide(int piece, double[] value, double[] inversePivot) {
        for (int p = first(piece), end = end(piece); p < end; p++) {
            value[p] *= inversePivot[column[p]];
        }
    }

    void forward(int piece, double[] value, double[] x) {
        for (int p = first(piece), end = end(piece); p < end; p++) {
            x[slot[p]] -= value[p] * x[column[p]];
        }
    }

    void backward(int piece, double[] value, double[] inversePivot, double[] x) {
        for (int j = shape.pieceStart[piece], end = shape.twigEnd[piece]; j < end; j++) {
            x[j] *= inversePivot[j];
        }
        int[] row = shape.row;
        for (int p = end(piece) - 1, first = first(piece); p >= first; p--) {
            x[column[p]] -= value[p] * x[row[p]];
        }
    }

    private int first(int piece) {
        return shape.columnStart[shape.pieceStart[piece]];
    }

    private int end(int piece) {
        return shape.columnStart[shape.twigEnd[piece]];
    }
}
