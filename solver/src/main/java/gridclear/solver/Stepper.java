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
        final double[] dzl;
        final double[] dzu;
        /** {@code t / s} for the lower and the upper bound. */
        final double[] aimLower;

        final double[] aimUpper;
        double primalLength;
        double dualLength;

        Direction(int n, int m) {
            dx = new double[n];
            dy = new double[m];
            dzl = new double[n];
            dzu = new double[n];
            aimLower = new double[n];
            aimUpper = new double[n];
        }
    }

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
    private final Refiner refiner;
    private final double[][] partial;
    private Direction best;
    private Direction trial;
    private double barrier;
    private double secondOrder;
    double primalStep;
    double dualStep;
    private final IntConsumer measureAffine = this::measureAffine;
    private final IntConsumer aimCorrector = this::aimCorrector;
    private final IntConsumer aimAtCentre = this::aimAtCentre;
    private final IntConsumer measureTrial = this::measureTrial;
    private final IntConsumer advance = this::advance;

    Stepper(StandardForm form, Iterate point, NewtonSystem system, Crew crew, Tuning tuning) {
        this.form = form;
        this.point = point;
        this.system = system;
        this.crew = crew;
        this.tuning = tuning;
        n = form.n;
        pieces = point.pieces;
        correctors = system.factorToSolveRatio() > 2 ? 2 : system.factorToSolveRatio() > 0.2 ? 1 : 0;
        force = new double[n];
        shortfall = form.squares.isEmpty() ? point.shortfall : new double[form.m];
        refiner = new Refiner(system, point, crew);
        partial = new double[pieces][4];
        best = new Direction(n, form.m);
        trial = correctors == 0 ? best : new Direction(n, form.m);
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
        double share = tuning.bold() ? Math.max(0.99, 1 - Math.max(point.mu, 1e-4)) : 0.95;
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
        double left = 1
                - dual
                + ((primal - dual - primal * dual) * linear - primal * dual * square) / (point.shares * point.mu);
        double ratio = Math.max(0, Math.min(1, left));
        barrier = Math.max(1e-24, point.mu * Math.max(ratio * ratio * ratio, tuning.bold() ? 1e-5 : 0.02));
        // After a very short predictor its second-order term is no guide.
        secondOrder = Math.min(1, 4 * Math.min(primal, dual));
    }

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
        int from = Crew.boundary(n, pieces, piece);
        int to = Crew.boundary(n, pieces, piece + 1);
        aim(1, point.inverseSl, point.zl, trial.aimLower, from, to);
        aim(-1, point.inverseSu, point.zu, trial.aimUpper, from, to);
        addForces(from, to);
    }

    private void aim(double side, double[] inverse, double[] z, double[] aim, int from, int to) {
        double[] dx = trial.dx;
        double t = barrier;
        double weight = secondOrder;
        for (int j = from; j < to; j++) {
            double u = dx[j] * inverse[j];
            aim[j] = t * point.share[j] * inverse[j] + weight * z[j] * u * (side + u);
        }
    }

    private void addForces(int from, int to) {
        for (int j = from; j < to; j++) {
            force[j] = point.descent[j] + trial.aimLower[j] - trial.aimUpper[j];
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
            double lower = (point.sl[j] + primal * dx) * (point.zl[j] + dual * best.dzl[j]);
            double upper = (point.su[j] - primal * dx) * (point.zu[j] + dual * best.dzu[j]);
            double below = best.aimLower[j] + correction(lower, barrier * point.share[j]) * point.inverseSl[j];
            double above = best.aimUpper[j] + correction(upper, barrier * point.share[j]) * point.inverseSu[j];
            trial.aimLower[j] = below;
            trial.aimUpper[j] = above;
            force[j] = point.descent[j] + below - above;
        }
    }

    private static double correction(double product, double barrier) {
        if (product < 0.1 * barrier) {
            return 0.1 * barrier - product;
        }
        return product > 20 * barrier ? -10 * barrier : product > 10 * barrier ? 10 * barrier - product : 0;
    }

    private void solveTrial() {
        system.solve(force, shortfall, trial.dx, trial.dy);
        if (point.mu < 1e-4 || !tuning.bold()) {
            refiner.refine(force, shortfall, trial.dx, trial.dy);
        }
        crew.run(pieces, measureTrial);
        trial.primalLength = 2;
        trial.dualLength = 2;
        for (double[] part : partial) {
            trial.primalLength = Math.min(trial.primalLength, part[0]);
            trial.dualLength = Math.min(trial.dualLength, part[1]);
        }
    }

    private void measureTrial(int piece) {
        int from = Crew.boundary(n, pieces, piece);
        int to = Crew.boundary(n, pieces, piece + 1);
        changeMultipliers(1, point.inverseSl, point.zl, trial.aimLower, trial.dzl, from, to);
        changeMultipliers(-1, point.inverseSu, point.zu, trial.aimUpper, trial.dzu, from, to);
        partial[piece][0] = Math.min(
                Loops.longestStep(point.sl, 1, trial.dx, from, to),
                Loops.longestStep(point.su, -1, trial.dx, from, to));
        partial[piece][1] = Math.min(
                Loops.longestStep(point.zl, 1, trial.dzl, from, to),
                Loops.longestStep(point.zu, 1, trial.dzu, from, to));
    }

    private void changeMultipliers(
            double side, double[] inverse, double[] z, double[] aim, double[] dz, int from, int to) {
        double[] dx = trial.dx;
        for (int j = from; j < to; j++) {
            dz[j] = aim[j] - z[j] * (1 + side * dx[j] * inverse[j]);
        }
    }

    private void acceptTrial() {
        Direction old = best;
        best = trial;
        trial = old;
    }

    private void advance(int piece) {
        int from = Crew.boundary(n, pieces, piece);
        int to = Crew.boundary(n, pieces, piece + 1);
        Loops.addScaled(primalStep, best.dx, point.x, from, to);
        Loops.addScaled(primalStep, best.dx, point.sl, from, to);
        Loops.addScaled(-primalStep, best.dx, point.su, from, to);
        Loops.addScaled(dualStep, best.dzl, point.zl, from, to);
        Loops.addScaled(dualStep, best.dzu, point.zu, from, to);
        Loops.addScaled(
                dualStep,
                best.dy,
                point.y,
                Crew.boundary(form.m, pieces, piece),
                Crew.boundary(form.m, pieces, piece + 1));
    }
}
