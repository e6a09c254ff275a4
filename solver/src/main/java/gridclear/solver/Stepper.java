package gridclear.solver;

import gridclear.solver.StandardForm.Square;
import java.util.function.IntConsumer;

/**
 * One step of Mehrotra's predictor-corrector method, with Gondzio's extra correctors where solves are cheap. A step
 * that aims the product {@code sl zl} at {@code t} has {@code dzl = t / sl - zl (1 + dx / sl)}, and likewise above.
 */
final class Stepper {
    /** A Newton direction, and how far it can be followed. */
    private static final class Direction {
        final double[] dx;
        final double[] dy;
        /** {@code t / s} for the lower and the upper bound. */
        final double[] aimLower;

        final double[] aimUpper;
        double primalLength;
        double dualLength;

        Direction(int n, int m) {
            dx = new double[n];
            dy = new double[m];
            aimLower = new double[n];
            aimUpper = new double[n];
        }
    }

    private static final double TAU = 0.99;
    private final StandardForm form;
    private final Iterate point;
    private final NewtonSystem system;
    private final Crew crew;
    private final Tuning tuning;
    private final int n;
    private final int pieces;
    private final int correctors;
    private final double[] force;
    private final double[] shortfall;
    private final double[] miss;
    private final double[][] partial;
    private Direction best;
    private Direction trial;
    private double barrier;
    private double secondOrder;
    double primalStep;
    double dualStep;
    int solves;
    private final IntConsumer measureAffine = this::measureAffine;
    private final IntConsumer aimCorrector = this::aimCorrector;
    private final IntConsumer aimAtCentre = this::aimAtCentre;
    private final IntConsumer measureTrial = this::measureTrial;
    private final IntConsumer measureMiss = this::measureMiss;
    private final IntConsumer advance = this::advance;

    Stepper(StandardForm form, Iterate point, NewtonSystem system, Crew crew, Tuning tuning) {
        this.form = form;
        this.point = point;
        this.system = system;
        this.crew = crew;
        this.tuning = tuning;
        n = form.n;
        pieces = point.pieces;
        correctors = system.factorToSolveRatio() > 2 ? 2 : 1;
        force = new double[n];
        shortfall = form.squares.isEmpty() ? point.shortfall : new double[form.m];
        miss = new double[form.m];
        partial = new double[pieces][4];
        best = new Direction(n, form.m);
        trial = new Direction(n, form.m);
    }

    void step() {
        system.factor(point.ease, tuning.damping());
        predict();
        crew.run(pieces, aimCorrector);
        bendWithSquares();
        solveTrial();
        acceptTrial();
        for (int k = 0; k < correctors && Math.min(best.primalLength, best.dualLength) < 0.7; k++) {
            crew.run(pieces, aimAtCentre);
            solveTrial();
            if (trial.primalLength * trial.dualLength < 1.02 * best.primalLength * best.dualLength) {
                break;
            }
            acceptTrial();
        }
        double share = tuning.bold() ? Math.max(TAU, 1 - Math.max(point.mu, 1e-4)) : 0.95;
        primalStep = Math.min(1, share * best.primalLength);
        dualStep = Math.min(1, share * best.dualLength);
        if (!tuning.bold()) {
            primalStep = dualStep = Math.min(primalStep, dualStep);
        }
        crew.run(pieces, advance);
    }

    /** Aims every product at zero, and chooses the barrier from how far that gets. */
    private void predict() {
        system.solve(point.descent, point.shortfall, trial.dx, trial.dy);
        solves++;
        crew.run(pieces, measureAffine);
        double shrink = 0;
        double grow = 0;
        double linear = 0;
        double square = 0;
        for (double[] part : partial) {
            shrink = Math.min(shrink, part[0]);
            grow = Math.max(grow, part[1]);
            linear += part[2];
            square += part[3];
        }
        double primal = 1 / Math.max(1, -shrink);
        double dual = 1 / (1 + grow);
        // With u = ds / s, each product becomes s z (1 + primal u) (1 - dual (1 + u)).
        double left =
                1 - dual + ((primal - dual - primal * dual) * linear - primal * dual * square) / (2 * n * point.mu);
        double ratio = Math.max(0, Math.min(1, left));
        barrier = Math.max(1e-20, point.mu * Math.max(ratio * ratio * ratio, tuning.bold() ? 1e-5 : 0.02));
        // After a very short predictor its second-order term is no guide.
        secondOrder = Math.min(1, Math.min(primal, dual) * (tuning.bold() ? SECOND : 2));
    }

    private static final double SECOND = 10;

    private void measureAffine(int piece) {
        double[] dx = trial.dx;
        double shrink = 0;
        double grow = 0;
        double linear = 0;
        double square = 0;
        for (int j = Crew.boundary(n, pieces, piece), end = Crew.boundary(n, pieces, piece + 1); j < end; j++) {
            double u = dx[j] * point.inverseSl[j];
            double v = -dx[j] * point.inverseSu[j];
            if (u < shrink || v < shrink) {
                shrink = Math.min(u, v);
            }
            if (u > grow || v > grow) {
                grow = Math.max(u, v);
            }
            double below = point.zl[j] * dx[j];
            double above = point.zu[j] * dx[j];
            linear += below - above;
            square += below * u - above * v;
        }
        double[] part = partial[piece];
        part[0] = shrink;
        part[1] = grow;
        part[2] = linear;
        part[3] = square;
    }

    /** {@code t = barrier - ds dz}, with the predictor's ds and dz. */
    private void aimCorrector(int piece) {
        double[] dx = trial.dx;
        for (int j = Crew.boundary(n, pieces, piece), end = Crew.boundary(n, pieces, piece + 1); j < end; j++) {
            double u = dx[j] * point.inverseSl[j];
            double v = -dx[j] * point.inverseSu[j];
            double below = barrier * point.inverseSl[j] + secondOrder * point.zl[j] * u * (1 + u);
            double above = barrier * point.inverseSu[j] + secondOrder * point.zu[j] * v * (1 + v);
            trial.aimLower[j] = below;
            trial.aimUpper[j] = above;
            force[j] = point.descent[j] + below - above;
        }
    }

    /** A square rises above its tangent by {@code coefficient dx^2}, which the predictor lets us foresee. */
    private void bendWithSquares() {
        if (!form.squares.isEmpty()) {
            System.arraycopy(point.shortfall, 0, shortfall, 0, form.m);
            for (Square s : form.squares) {
                double dx = trial.dx[s.column()];
                shortfall[s.row()] -= secondOrder * s.coefficient() * dx * dx;
            }
        }
    }

    /** Looks further along the best direction, and moves the products that stray there back toward the barrier. */
    private void aimAtCentre(int piece) {
        double primal = Math.min(1, 1.5 * best.primalLength + 0.2);
        double dual = Math.min(1, 1.5 * best.dualLength + 0.2);
        for (int j = Crew.boundary(n, pieces, piece), end = Crew.boundary(n, pieces, piece + 1); j < end; j++) {
            double dx = best.dx[j];
            double lower = (point.sl[j] + primal * dx) * (point.zl[j] + dual * lowerChange(best, j));
            double upper = (point.su[j] - primal * dx) * (point.zu[j] + dual * upperChange(best, j));
            double below = best.aimLower[j] + correction(lower) * point.inverseSl[j];
            double above = best.aimUpper[j] + correction(upper) * point.inverseSu[j];
            trial.aimLower[j] = below;
            trial.aimUpper[j] = above;
            force[j] = point.descent[j] + below - above;
        }
    }

    private double correction(double product) {
        if (product < 0.1 * barrier) {
            return 0.1 * barrier - product;
        }
        return product > 20 * barrier ? -10 * barrier : product > 10 * barrier ? 10 * barrier - product : 0;
    }

    private double lowerChange(Direction direction, int j) {
        return direction.aimLower[j] - point.zl[j] * (1 + direction.dx[j] * point.inverseSl[j]);
    }

    private double upperChange(Direction direction, int j) {
        return direction.aimUpper[j] - point.zu[j] * (1 - direction.dx[j] * point.inverseSu[j]);
    }

    private void solveTrial() {
        system.solve(force, shortfall, trial.dx, trial.dy);
        solves++;
        if (point.mu < 1e-4 || !tuning.bold()) {
            refineTrial();
        }
        crew.run(pieces, measureTrial);
        trial.primalLength = 2;
        trial.dualLength = 2;
        for (double[] part : partial) {
            trial.primalLength = Math.min(trial.primalLength, part[0]);
            trial.dualLength = Math.min(trial.dualLength, part[1]);
        }
    }

    /** Iterative refinement against the undamped system. */
    private void refineTrial() {
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 4; round++) {
            crew.run(pieces, measureMiss);
            double worst = system.measureKept(force, point.ease, trial.dx, trial.dy)
                    / (1e-9 * Math.max(0.3, 0.01 * point.dualError));
            for (double[] part : partial) {
                worst = Math.max(worst, part[0] / Math.max(0.3, 0.01 * point.primalError));
            }
            if (worst < 1 || !(worst < 0.5 * before)) {
                return;
            }
            before = worst;
            system.refine(miss, trial.dx, trial.dy);
            solves++;
        }
    }

    private void measureMiss(int piece) {
        double worst = 0;
        for (int i = Crew.boundary(form.m, pieces, piece), end = Crew.boundary(form.m, pieces, piece + 1);
                i < end;
                i++) {
            miss[i] = shortfall[i] - system.rows.dot(i, trial.dx);
            if (Math.abs(miss[i]) > worst * point.rowTolerance[i]) {
                worst = Math.abs(miss[i]) / point.rowTolerance[i];
            }
        }
        partial[piece][0] = worst;
    }

    private void measureTrial(int piece) {
        Direction direction = trial;
        double primal = 1.1;
        double dual = 1.1;
        for (int j = Crew.boundary(n, pieces, piece), end = Crew.boundary(n, pieces, piece + 1); j < end; j++) {
            double dx = direction.dx[j];
            if (point.sl[j] + primal * dx < 0) {
                primal = -point.sl[j] / dx;
            }
            if (point.su[j] - primal * dx < 0) {
                primal = point.su[j] / dx;
            }
            double below = lowerChange(direction, j);
            if (point.zl[j] + dual * below < 0) {
                dual = -point.zl[j] / below;
            }
            double above = upperChange(direction, j);
            if (point.zu[j] + dual * above < 0) {
                dual = -point.zu[j] / above;
            }
        }
        partial[piece][0] = primal;
        partial[piece][1] = dual;
    }

    private void acceptTrial() {
        Direction old = best;
        best = trial;
        trial = old;
    }

    private void advance(int piece) {
        Direction direction = best;
        for (int j = Crew.boundary(n, pieces, piece), end = Crew.boundary(n, pieces, piece + 1); j < end; j++) {
            double move = primalStep * direction.dx[j];
            point.zl[j] += dualStep * lowerChange(direction, j);
            point.zu[j] += dualStep * upperChange(direction, j);
            point.x[j] += move;
            point.sl[j] += move;
            point.su[j] -= move;
        }
        for (int i = Crew.boundary(form.m, pieces, piece), end = Crew.boundary(form.m, pieces, piece + 1);
                i < end;
                i++) {
            point.y[i] += dualStep * direction.dy[i];
        }
    }
}
