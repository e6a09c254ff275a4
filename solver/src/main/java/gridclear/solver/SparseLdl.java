package gridclear.solver;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * L D L' of a quasi-definite matrix, without pivoting. Each column pulls in the updates of earlier ones, a supernode
 * (a run of columns with one pattern) at a time. A column writes only to itself, so pieces run in parallel.
 */
final class SparseLdl {
    /** Added to each pivot, as a share of what may cancel in it, so that rounding cannot change its sign. */
    static final double ROUNDING_GUARD = 2e-15;
    /** A pivot that has cancelled to this share of its diagonal is rounding noise. */
    private static final double NOISE = 5e-16;

    /** Load the matrix here: the elimination's pattern, then the diagonal. {@link #factor} overwrites it. */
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

    private final Twigs twigs;
    /** Where the diagonal begins among the values. */
    private final int diagonal;

    /** By column: its pivot if no update had cancelled any of it. */
    private final double[] peak;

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
        diagonal = row.length;
        peak = new double[n];
        inversePivot = new double[n];
        value = new double[diagonal + n];
        vector = new double[n + (shape.pieces() - 1) * (n - trunk)];
        scratch = new double[vector.length];
        slot = trunk == n ? row : row.clone();
        for (int piece = 1; piece < shape.pieces(); piece++) {
            for (int p = start[shape.pieceStart[piece]]; p < start[shape.pieceStart[piece + 1]]; p++) {
                slot[p] += row[p] >= trunk ? piece * (n - trunk) : 0;
            }
        }
        twigs = new Twigs(shape, slot);
        updateStart = new int[n + 1];
        firstTrunkUpdate = new int[n - trunk];
        updates = listUpdates();
    }

    private int[] listUpdates() {
        visitUpdates(new int[0], updateStart);
        int[] next = Sparse.accumulate(updateStart);
        int[] list = new int[updateStart[n]];
        visitUpdates(list, next);
        return list;
    }

    /** Counts the updates when the list is empty, and otherwise fills it. */
    private void visitUpdates(int[] list, int[] next) {
        for (int piece = 0; piece < shape.pieces(); piece++) {
            for (int k = shape.pieceStart[piece]; k < shape.twigEnd[piece] && trunk < n; k++) {
                visitUpdates(k, k, trunk, list, next);
            }
            visitSupernodes(shape.twigEnd[piece], shape.pieceStart[piece + 1], list, next);
        }
        System.arraycopy(next, trunk, firstTrunkUpdate, 0, n - trunk);
        visitSupernodes(trunk, n, list, next);
    }

    private void visitSupernodes(int from, int to, int[] list, int[] next) {
        for (int first = from, last; first < to; first = last + 1) {
            last = lastOfSupernode(first, to);
            visitUpdates(first, last, 0, list, next);
        }
    }

    private void visitUpdates(int first, int last, int leastRow, int[] list, int[] next) {
        for (int end = start[first + 1], p = end - 1; p >= start[first] && row[p] >= leastRow; p--) {
            if (list.length == 0) {
                next[row[p] + 1] += 3;
            } else {
                int u = next[row[p]];
                next[row[p]] += 3;
                list[u] = first;
                list[u + 1] = Math.min(last, row[p] - 1);
                list[u + 2] = end - p;
            }
        }
    }

    private int lastOfSupernode(int first, int limit) {
        int k = first;
        while (k + 1 < limit
                && start[k + 1] - start[k] == start[k + 2] - start[k + 1] + 1
                && shape.negative[k] == shape.negative[k + 1]
                && row[start[k]] == k + 1) {
            k++;
        }
        return k;
    }

    void factor() {
        System.arraycopy(value, diagonal, peak, 0, n);
        crew.run(shape.pieces(), factorPiece);
        if (trunk < n) {
            crew.run(shape.pieces(), prepareTrunk);
        }
        for (int j = trunk; j < n; j++) {
            double pivot = value[diagonal + j] + pull(j, firstTrunkUpdate[j - trunk], updateStart[j + 1], row, 0);
            finish(j, pivot, row);
        }
    }

    private void factorPiece(int piece) {
        twigs.eliminate(piece, value);
        for (int j = shape.pieceStart[piece], end = shape.twigEnd[piece]; j < end; j++) {
            setPivot(j, value[diagonal + j]);
        }
        twigs.divide(piece, value, inversePivot);
        for (int j = shape.twigEnd[piece], end = shape.pieceStart[piece + 1]; j < end; j++) {
            if (shape.negative[j]) {
                // Twigs can only have deepened it.
                peak[j] = value[diagonal + j];
                value[diagonal + j] *= 1 + ROUNDING_GUARD;
            }
            finish(j, value[diagonal + j] + pull(j, updateStart[j], updateStart[j + 1], slot, 0), slot);
        }
    }

    /** Applies the branches' updates to a share of the trunk's columns. */
    private void prepareTrunk(int piece) {
        int offset = piece * (n - trunk);
        for (int j = trunk + piece; j < n; j += shape.pieces()) {
            value[diagonal + j] += pull(j, updateStart[j], firstTrunkUpdate[j - trunk], row, offset);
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
        double growth = 0;
        for (int u = from; u < to; u += 3) {
            int k = updates[u];
            int last = updates[u + 1];
            int length = updates[u + 2];
            double taken =
                    k < last ? pullSupernode(k, last, length, index, offset) : pullColumn(k, length, index, offset);
            change -= taken;
            if (taken * peak[j] < 0) {
                growth -= taken;
            }
        }
        peak[j] += growth;
        return change + ROUNDING_GUARD * growth;
    }

    private double pullColumn(int k, int length, int[] index, int offset) {
        double[] l = value;
        int end = start[k + 1];
        int first = end - length;
        double factor = l[first] * l[diagonal + k];
        for (int p = first + 1; p < end; p++) {
            scratch[index[p] + offset] -= factor * l[p];
        }
        return factor * l[first];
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
            double fa = l[a] * l[diagonal + k];
            double fb = l[b] * l[diagonal + k + 1];
            double fc = l[c] * l[diagonal + k + 2];
            double fd = l[d] * l[diagonal + k + 3];
            change += fa * l[a] + fb * l[b] + fc * l[c] + fd * l[d];
            for (int i = 1; i < length; i++) {
                w[index[a + i] + offset] -= fa * l[a + i] + fb * l[b + i] + fc * l[c + i] + fd * l[d + i];
            }
        }
        for (; k <= last; k += 2) {
            int a = start[k + 1] - length;
            int b = k < last ? start[k + 2] - length : a;
            double fa = l[a] * l[diagonal + k];
            double fb = k < last ? l[b] * l[diagonal + k + 1] : 0;
            change += fa * l[a] + fb * l[b];
            for (int i = 1; i < length; i++) {
                w[index[a + i] + offset] -= fa * l[a + i] + fb * l[b + i];
            }
        }
        return change;
    }

    /** Where rows depend on each other the pivot is noise, and a large one leaves that multiplier still. */
    private double setPivot(int j, double computed) {
        double size = peak[j];
        double pivot = computed * size > NOISE * size * size ? computed : size;
        value[diagonal + j] = pivot;
        inversePivot[j] = 1 / pivot;
        return inversePivot[j];
    }

    private void finish(int j, double computed, int[] index) {
        double inverse = setPivot(j, computed);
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
        twigs.forward(piece, value, vector);
        forward(shape.twigEnd[piece], shape.pieceStart[piece + 1]);
    }

    private void backwardPiece(int piece) {
        backward(shape.twigEnd[piece], shape.pieceStart[piece + 1]);
        twigs.backward(piece, value, inversePivot, vector);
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
