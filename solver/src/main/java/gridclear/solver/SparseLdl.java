package gridclear.solver;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * L D L' of a quasi-definite matrix, without pivoting. Each column pulls in the updates of earlier ones, a group of
 * {@link Updates} at a time. A column writes only to itself, so pieces run in parallel.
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
    private final Updates updates;
    /** By piece. */
    private final double[][] sums;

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
        updates = new Updates(shape);
        sums = new double[shape.pieces()][shape.longest + 1];
    }

    void factor() {
        System.arraycopy(value, diagonal + trunk, peak, trunk, n - trunk);
        crew.run(shape.pieces(), factorPiece);
        if (trunk < n) {
            crew.run(shape.pieces(), prepareTrunk);
        }
        for (int j = trunk; j < n; j++) {
            double pivot =
                    value[diagonal + j] + pull(j, updates.firstFromTrunk[j - trunk], updates.first[j], row, 0, sums[0]);
            finish(j, pivot, row);
        }
    }

    private void factorPiece(int piece) {
        int from = shape.pieceStart[piece];
        System.arraycopy(value, diagonal + from, peak, from, shape.pieceStart[piece + 1] - from);
        twigs.eliminate(piece, value);
        for (int j = from, end = shape.twigEnd[piece]; j < end; j++) {
            setPivot(j, value[diagonal + j]);
        }
        twigs.divide(piece, value, inversePivot);
        for (int j = from, end = shape.twigEnd[piece]; j < end && trunk < n; j++) {
            publish(j);
        }
        for (int j = shape.twigEnd[piece], end = shape.pieceStart[piece + 1]; j < end; j++) {
            if (shape.negative[j]) {
                // Twigs can only have deepened it.
                peak[j] = value[diagonal + j];
                value[diagonal + j] *= 1 + ROUNDING_GUARD;
            }
            finish(
                    j,
                    value[diagonal + j] + pull(j, updates.first[j + 1], updates.first[j], slot, 0, sums[piece]),
                    slot);
        }
    }

    /** Applies the branches' updates to a share of the trunk's columns. */
    private void prepareTrunk(int piece) {
        int offset = piece * (n - trunk);
        for (int j = trunk + piece; j < n; j += shape.pieces()) {
            value[diagonal + j] +=
                    pull(j, updates.first[j + 1], updates.firstFromTrunk[j - trunk], row, offset, sums[piece]);
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                value[p] = scratch[row[p] + offset];
            }
        }
    }

    /** Spreads column j over the scratch space, applies some of its updates, and returns the change to its pivot. */
    private double pull(int j, int from, int to, int[] index, int offset, double[] sum) {
        double[] l = value;
        double[] w = scratch;
        for (int p = start[j], end = start[j + 1]; p < end; p++) {
            w[index[p] + offset] = l[p];
        }
        double change = 0;
        double growth = 0;
        for (int group = from; group < to; group++) {
            double taken = pullGroup(group, index, offset, sum);
            change -= taken;
            if (taken * peak[j] < 0) {
                growth -= taken;
            }
        }
        peak[j] += growth;
        return change + ROUNDING_GUARD * growth;
    }

    /** Returns what the group takes from its target's pivot. The sum is all zeros before and after. */
    private double pullGroup(int group, int[] index, int offset, double[] sum) {
        double[][] members = updates.members;
        int member = updates.memberStart[group];
        int end = updates.memberStart[group + 1];
        int top = updates.length[group] + 1;
        int last = updates.entry[group] + top;
        double taken = 0;
        for (; member + 4 < end; member += 4) {
            taken += addFour(members[member], members[member + 1], members[member + 2], members[member + 3], top, sum);
        }
        if (member + 2 < end) {
            taken += addTwo(members[member], members[member + 1], top, sum);
            member += 2;
        }
        // The last one or two go along with the scattering.
        double[] a = members[member];
        double[] b = members[end - 1];
        double fa = a[top] * a[0];
        double fb = member + 1 < end ? b[top] * b[0] : 0;
        for (int i = 1; i < top; i++) {
            scratch[index[last - i] + offset] -= sum[i] + fa * a[i] + fb * b[i];
            sum[i] = 0;
        }
        return taken + fa * a[top] + fb * b[top];
    }

    private static double addFour(double[] a, double[] b, double[] c, double[] d, int top, double[] sum) {
        double fa = a[top] * a[0];
        double fb = b[top] * b[0];
        double fc = c[top] * c[0];
        double fd = d[top] * d[0];
        for (int i = 1; i < top; i++) {
            sum[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
        }
        return fa * a[top] + fb * b[top] + fc * c[top] + fd * d[top];
    }

    private static double addTwo(double[] a, double[] b, int top, double[] sum) {
        double fa = a[top] * a[0];
        double fb = b[top] * b[0];
        for (int i = 1; i < top; i++) {
            sum[i] += fa * a[i] + fb * b[i];
        }
        return fa * a[top] + fb * b[top];
    }

    /** Copies a finished column to where later ones pull it from. */
    private void publish(int j) {
        double[] reversed = updates.reversed[j];
        for (int i = 1, end = start[j + 1]; i < reversed.length; i++) {
            reversed[i] = value[end - i];
        }
        if (reversed.length > 0) {
            reversed[0] = value[diagonal + j];
        }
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
        publish(j);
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
