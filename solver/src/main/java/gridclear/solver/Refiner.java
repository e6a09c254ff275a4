package gridclear.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Iterative refinement against the undamped system. Near the optimum the factor is poor in a few directions, those in
 * which a small device alone sets the balance. Plain refinement crawls there, so corrections are combined for the
 * least residual (the generalised conjugate residual method).
 */
final class Refiner {
    private static final int MOST_ROUNDS = 8;
    /** A correction that must be magnified more than this to matter is noise. */
    private static final double LARGEST_GAIN = 1e7;

    /** A step, and what it changes in the residual. Effects are orthogonal. */
    private static final class Correction {
        final double[] dx;
        final double[] dy;
        final double[] effect;

        Correction(int n, int m, int equations) {
            dx = new double[n];
            dy = new double[m];
            effect = new double[equations];
        }

        void add(double scale, Correction other) {
            Loops.addScaled(scale, other.dx, dx, 0, dx.length);
            Loops.addScaled(scale, other.dy, dy, 0, dy.length);
            Loops.addScaled(scale, other.effect, effect, 0, effect.length);
        }
    }

    private final NewtonSystem system;
    private final Iterate point;
    private final Crew crew;
    private final int n;
    private final int m;
    private final int[] kept;
    /** The rows' misses, then the kept columns'. The folded columns' equations hold by construction. */
    private final double[] residual;

    private final double[] partial;
    private final List<Correction> corrections = new ArrayList<>();
    private double[] force = {};
    private double[] rowMiss = {};
    private double[] rowTarget = {};
    private double[] step = {};
    private double[] out = {};
    private final IntConsumer measureRows = this::measureRows;

    Refiner(NewtonSystem system, Iterate point, Crew crew) {
        this.system = system;
        this.point = point;
        this.crew = crew;
        n = point.x.length;
        m = point.y.length;
        kept = system.kept;
        residual = new double[m + kept.length];
        partial = new double[point.pieces];
    }

    void refine(double[] columnForce, double[] shortfall, double[] dx, double[] dy) {
        // An error far below the point's own distance from optimality does no harm.
        double enough = Math.max(0.3, 0.01 * point.primalError);
        double keptUnit = 1e-9 * Math.max(0.3, 0.01 * point.dualError) / enough;
        double worst = measure(columnForce, shortfall, dx, dy, keptUnit, residual);
        for (int round = 0; round < MOST_ROUNDS && worst > enough; round++) {
            Correction next = correct(round, keptUnit);
            double size = Loops.dot(next.effect, next.effect);
            double gain = -Loops.dot(next.effect, residual) / size;
            if (!(Math.abs(gain) < LARGEST_GAIN)) {
                return;
            }
            Loops.addScaled(gain, next.dx, dx, 0, n);
            Loops.addScaled(gain, next.dy, dy, 0, m);
            worst = measure(columnForce, shortfall, dx, dy, keptUnit, residual);
        }
    }

    /** Solves for the residual, and takes out of the answer what earlier rounds have covered. */
    private Correction correct(int round, double keptUnit) {
        if (round == corrections.size()) {
            corrections.add(new Correction(n, m, residual.length));
            force = round == 0 ? new double[n] : force;
            rowMiss = round == 0 ? new double[m] : rowMiss;
        }
        Correction next = corrections.get(round);
        Loops.multiply(residual, point.rowTolerance, rowMiss, 0, m);
        for (int k = 0; k < kept.length; k++) {
            force[kept[k]] = residual[m + k] * keptUnit;
        }
        system.solve(force, rowMiss, next.dx, next.dy);
        Arrays.fill(rowMiss, 0);
        for (int j : kept) {
            force[j] = 0;
        }
        measure(force, rowMiss, next.dx, next.dy, keptUnit, next.effect);
        for (int k = 0; k < round; k++) {
            Correction earlier = corrections.get(k);
            next.add(-Loops.dot(next.effect, earlier.effect) / Loops.dot(earlier.effect, earlier.effect), earlier);
        }
        return next;
    }

    /** Writes each equation's miss as a multiple of its tolerance, and returns the largest. */
    private double measure(
            double[] columnForce, double[] shortfall, double[] dx, double[] dy, double keptUnit, double[] misses) {
        rowTarget = shortfall;
        step = dx;
        out = misses;
        crew.run(point.pieces, measureRows);
        double worst = 0;
        for (double part : partial) {
            worst = Math.max(worst, part);
        }
        Sparse columns = system.columns;
        for (int k = 0; k < kept.length; k++) {
            int j = kept[k];
            misses[m + k] =
                    (columnForce[j] - dx[j] / point.ease[j] - columns.dot(columns.start[j], columns.start[j + 1], dy))
                            / keptUnit;
            worst = Math.max(worst, Math.abs(misses[m + k]));
        }
        return worst;
    }

    private void measureRows(int piece) {
        int from = Crew.boundary(m, point.pieces, piece);
        int to = Crew.boundary(m, point.pieces, piece + 1);
        system.toRows.subtract(rowTarget, step, out, from, to);
        partial[piece] = Loops.largestRatio(out, point.rowTolerance, from, to);
        for (int i = from; i < to; i++) {
            out[i] /= point.rowTolerance[i];
        }
    }
}
