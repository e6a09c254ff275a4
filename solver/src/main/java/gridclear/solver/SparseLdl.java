package gridclear.solver;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * L D L' of a quasi-definite matrix, without pivoting. Each column pulls in the updates of earlier ones, a supernode
 * (a run of columns with one pattern) at a time. A column writes only to itself, so pieces run in parallel.
 */
final class SparseLdl {
    /** A pivot that has cancelled to this share of its diagonal is rounding noise. */
    private static final double NOISE = 1e-15;

    /** Load the matrix here, in the elimination's order and pattern. {@link #factor} overwrites it. */
    final double[] diagonal;

    final double[] value;
    /** Load a right-hand side here; {@link #solve} overwrites it. Each piece has a copy of the trunk at the end. */
    final double[] vector;

    private final Elimination shape;
    private final Crew crew;
    private final int n;
    private final int trunk;
    private final int[] start;
    private final int[] row;
    /** As {@link #row}, but with trunk rows sent to the piece's own copy. */
    private final int[] slot;

    private final double[] inversePivot;
    private final double[] scratch;
    /** By column, a list of updates: columns {@code first} to {@code last}, in their final {@code length} rows. */
    private final int[] updateStart;

    private final int[] updates;
    private final int[] firstTrunkUpdate;
    private final IntConsumer factorPiece = this::factorPiece;
    private final IntConsumer prepareTrunk = this::prepareTrunk;
    private final IntConsumer forwardPiece = this::forwardPiece;
    private final IntConsumer backwardPiece = this::backwardPiece;

    SparseLdl(Elimination shape, Crew crew) {
        this.shape = shape;
        this.crew = crew;
        n = shape.n;
        trunk = shape.trunk();
        start = shape.columnStart;
        row = shape.row;
        diagonal = new double[n];
        inversePivot = new double[n];
        value = new double[row.length];
        vector = new double[n + (shape.pieces() - 1) * (n - trunk)];
        scratch = new double[vector.length];
        slot = trunk == n ? row : row.clone();
        for (int piece = 1; piece < shape.pieces(); piece++) {
            for (int p = start[shape.pieceStart[piece]]; p < start[shape.pieceStart[piece + 1]]; p++) {
                slot[p] += row[p] >= trunk ? piece * (n - trunk) : 0;
            }
        }
        updateStart = new int[n + 1];
        firstTrunkUpdate = new int[n - trunk];
        updates = listUpdates();
    }

    private int[] listUpdates() {
        for (int first = 0; first < n; first = lastOfSupernode(first) + 1) {
            for (int p = start[first]; p < start[first + 1]; p++) {
                updateStart[row[p] + 1] += 3;
            }
        }
        int[] next = Sparse.accumulate(updateStart);
        int[] list = new int[updateStart[n]];
        for (int first = 0, last; first < n; first = last + 1) {
            if (first == trunk) {
                System.arraycopy(next, trunk, firstTrunkUpdate, 0, n - trunk);
            }
            last = lastOfSupernode(first);
            for (int p = start[first], end = start[first + 1]; p < end; p++) {
                int u = next[row[p]];
                next[row[p]] += 3;
                list[u] = first;
                list[u + 1] = Math.min(last, row[p] - 1);
                list[u + 2] = end - p;
            }
        }
        return list;
    }

    private int lastOfSupernode(int first) {
        int k = first;
        while (k + 1 < n
                && k + 1 != trunk
                && start[k + 1] - start[k] == start[k + 2] - start[k + 1] + 1
                && row[start[k]] == k + 1) {
            k++;
        }
        return k;
    }

    void factor() {
        crew.run(shape.pieces(), factorPiece);
        if (trunk < n) {
            crew.run(shape.pieces(), prepareTrunk);
        }
        for (int j = trunk; j < n; j++) {
            double pivot = inversePivot[j] + pull(j, firstTrunkUpdate[j - trunk], updateStart[j + 1], row, 0);
            finish(j, pivot, row);
        }
    }

    private void factorPiece(int piece) {
        for (int j = shape.pieceStart[piece], end = shape.pieceStart[piece + 1]; j < end; j++) {
            finish(j, diagonal[j] + pull(j, updateStart[j], updateStart[j + 1], slot, 0), slot);
        }
    }

    /** Applies the branches' updates to a share of the trunk's columns, leaving each pivot so far in its place. */
    private void prepareTrunk(int piece) {
        int offset = piece * (n - trunk);
        for (int j = trunk + piece; j < n; j += shape.pieces()) {
            inversePivot[j] = diagonal[j] + pull(j, updateStart[j], firstTrunkUpdate[j - trunk], row, offset);
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                value[p] = scratch[row[p] + offset];
            }
        }
    }

    /** Spreads column j over the scratch space, applies some of its updates, and returns the change to its pivot. */
    private double pull(int j, int from, int to, int[] index, int offset) {
        double[] l = value;
        double[] w = scratch;
        for (int p = start[j], end = start[j + 1]; p < end; p++) {
            w[index[p] + offset] = l[p];
        }
        double change = 0;
        for (int u = from; u < to; u += 3) {
            int k = updates[u];
            int last = updates[u + 1];
            int length = updates[u + 2];
            if (k < last) {
                change -= pullSupernode(k, last, length, index, offset);
                continue;
            }
            int end = start[k + 1];
            int p = end - length;
            double factor = l[p] * diagonal[k];
            change -= factor * l[p];
            for (p++; p < end; p++) {
                w[index[p] + offset] -= factor * l[p];
            }
        }
        return change;
    }

    private double pullSupernode(int first, int last, int length, int[] index, int offset) {
        double[] l = value;
        double[] w = scratch;
        double change = 0;
        int k = first;
        for (; k + 3 <= last; k += 4) {
            int a = start[k + 1] - length;
            int b = start[k + 2] - length;
            int c = start[k + 3] - length;
            int d = start[k + 4] - length;
            double fa = l[a] * diagonal[k];
            double fb = l[b] * diagonal[k + 1];
            double fc = l[c] * diagonal[k + 2];
            double fd = l[d] * diagonal[k + 3];
            change += fa * l[a] + fb * l[b] + fc * l[c] + fd * l[d];
            for (int i = 1; i < length; i++) {
                w[index[a + i] + offset] -= fa * l[a + i] + fb * l[b + i] + fc * l[c + i] + fd * l[d + i];
            }
        }
        for (; k <= last; k += 2) {
            int a = start[k + 1] - length;
            int b = k < last ? start[k + 2] - length : a;
            double fa = l[a] * diagonal[k];
            double fb = k < last ? l[b] * diagonal[k + 1] : 0;
            change += fa * l[a] + fb * l[b];
            for (int i = 1; i < length; i++) {
                w[index[a + i] + offset] -= fa * l[a + i] + fb * l[b + i];
            }
        }
        return change;
    }

    private void finish(int j, double computed, int[] index) {
        // Where rows depend on each other, a large pivot leaves that multiplier still.
        double pivot = computed * diagonal[j] > NOISE * diagonal[j] * diagonal[j] ? computed : diagonal[j];
        double inverse = 1 / pivot;
        diagonal[j] = pivot;
        inversePivot[j] = inverse;
        for (int p = start[j], end = start[j + 1]; p < end; p++) {
            value[p] = scratch[index[p]] * inverse;
        }
    }

    void solve() {
        Arrays.fill(vector, n, vector.length, 0);
        crew.run(shape.pieces(), forwardPiece);
        for (int copy = n; copy < vector.length; copy += n - trunk) {
            for (int i = trunk; i < n; i++) {
                vector[i] += vector[copy + i - trunk];
            }
        }
        forward(trunk, n);
        backward(trunk, n);
        crew.run(shape.pieces(), backwardPiece);
    }

    private void forwardPiece(int piece) {
        forward(shape.pieceStart[piece], shape.pieceStart[piece + 1]);
    }

    private void backwardPiece(int piece) {
        backward(shape.pieceStart[piece], shape.pieceStart[piece + 1]);
    }

    private void forward(int from, int to) {
        double[] x = vector;
        for (int j = from; j < to; j++) {
            double known = x[j];
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                x[slot[p]] -= value[p] * known;
            }
        }
    }

    private void backward(int from, int to) {
        double[] x = vector;
        for (int j = to - 1; j >= from; j--) {
            double sum = x[j] * inversePivot[j];
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                sum -= value[p] * x[row[p]];
            }
            x[j] = sum;
        }
    }
}
