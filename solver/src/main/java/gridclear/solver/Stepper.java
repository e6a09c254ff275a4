package gridclear.solver;

import gridclear.solver.StandardForm.Square;
import java.util.function.IntConsumer;

/**
 * One step of Mehrotra's predictor-corrector method. A step that aims the product {@code sl zl} at {@code t} has {@code
 * dzl = t / sl - zl (1 + dx / sl)}, and likewise above.
 *
 * <p>Among thousands of variables, a few always cut a step short. So a bold step goes the whole way, and only those
 * few stop short of their bounds. The next step makes up what they leave unbalanced.
 */
final class Stepper {
    /** How much of its distance or multiplier a whole step may take from a variable while the barrier falls slowly. */
    private static final double LEAST_REACH = 0.9;

    private static final double CAUTIOUS_REACH = 0.95;

    private final StandardForm form;
    private final Iterate point;
    private final NewtonSystem system;
    private final Crew crew;
    private final Tuning tuning;
    private final int n;
    private final int pieces;
    private final double[] dx;
    private final double[] dy;
    /** {@code t / s} for the lower and the upper bound. */
    private final double[] aimLower;

    private final double[] aimUpper;
    private final double[] force;
    private final double[] shortfall;
    private final Refiner refiner;
    private final double[][] partial;
    private double barrier;
    private double secondOrder;
    /** The most of its distance or multiplier that a variable may lose in this step. */
    private double reach;

    private double length;
    private final IntConsumer measureAffine = this::measureAffine;
    private final IntConsumer aimCorrector = this::aimCorrector;
    private final IntConsumer measureLoss = this::measureLoss;
    private final IntConsumer advance = this::advance;

    Stepper(StandardForm form, Iterate point, NewtonSystem system, Crew crew, Tuning tuning) {
        this.form = form;
        this.point = point;
        this.system = system;
        this.crew = crew;
        this.tuning = tuning;
        n = form.n;
        pieces = point.pieces;
        dx = new double[n];
        dy = new double[form.m];
        aimLower = new double[n];
        aimUpper = new double[n];
        force = new double[n];
        shortfall = form.squares.isEmpty() ? point.shortfall : new double[form.m];
        refiner = new Refiner(system, point, crew);
        partial = new double[pieces][4];
    }

    void step() {
        system.factor(point.ease, tuning.damping());
        predict();
        bendWithSquares();
        system.solve(aimCorrector, force, shortfall, dx, dy, NewtonSystem.NOTHING);
        if (point.mu < 1e-7 || (point.mu < 1e-4 && point.primalError < 1e5) || !tuning.bold()) {
            refiner.refine(force, shortfall, dx, dy);
        }
        if (tuning.bold()) {
            length = 1;
            reach = Math.max(LEAST_REACH, 1 - Math.max(barrier / point.mu, Math.min(0.01, Math.max(point.mu, 1e-4))));
        } else {
            reach = CAUTIOUS_REACH;
            length = lengthInsideBounds();
        }
        crew.run(pieces, advance);
    }

    /** Aims every product at zero, and chooses the barrier from how far that gets. */
    private void predict() {
        system.solve(NewtonSystem.NOTHING, point.descent, point.shortfall, dx, dy, measureAffine);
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
        // A whole step gets further than the predictor could, so it may aim lower than Mehrotra's cube.
        double cube = ratio * ratio * ratio;
        barrier = Math.max(
                1e-24, point.mu * (tuning.bold() ? Math.max(cube * ratio * ratio, 1e-5) : Math.max(cube, 0.02)));
        // After a very short predictor its second-order term is no guide.
        secondOrder = Math.min(1, (tuning.bold() ? 2 : 4) * Math.min(primal, dual));
    }

    private void measureAffine(int piece) {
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
        aim(1, point.inverseSl, point.zl, aimLower, from, to);
        aim(-1, point.inverseSu, point.zu, aimUpper, from, to);
        addForces(from, to);
    }

    private void aim(double side, double[] inverse, double[] z, double[] aim, int from, int to) {
        double t = barrier;
        double weight = secondOrder;
        for (int j = from; j < to; j++) {
            double u = dx[j] * inverse[j];
            aim[j] = t * point.share[j] * inverse[j] + weight * z[j] * u * (side + u);
        }
    }

    private void addForces(int from, int to) {
        for (int j = from; j < to; j++) {
            force[j] = point.descent[j] + aimLower[j] - aimUpper[j];
        }
    }

    /** A square rises above its tangent by {@code coefficient dx^2}, which the predictor lets us foresee. */
    private void bendWithSquares() {
        if (!form.squares.isEmpty()) {
            System.arraycopy(point.shortfall, 0, shortfall, 0, form.m);
            for (Square s : form.squares) {
                shortfall[s.row()] -= secondOrder * s.coefficient() * dx[s.column()] * dx[s.column()];
            }
        }
    }

    private double lengthInsideBounds() {
        crew.run(pieces, measureLoss);
        double loss = reach;
        for (double[] part : partial) {
            loss = Math.max(loss, part[0]);
        }
        return reach / loss;
    }

    /** The largest share of a distance or a multiplier that a whole step would take away. */
    private void measureLoss(int piece) {
        double loss = 0;
        for (int j = Crew.boundary(n, pieces, piece), end = Crew.boundary(n, pieces, piece + 1); j < end; j++) {
            double u = dx[j] * point.inverseSl[j];
            double v = -dx[j] * point.inverseSu[j];
            loss = Math.max(loss, Math.max(-u, 1 + u - aimLower[j] / point.zl[j]));
            loss = Math.max(loss, Math.max(-v, 1 + v - aimUpper[j] / point.zu[j]));
        }
        partial[piece][0] = loss;
    }

    private void advance(int piece) {
        int from = Crew.boundary(n, pieces, piece);
        int to = Crew.boundary(n, pieces, piece + 1);
        moveMultipliers(1, point.inverseSl, point.zl, aimLower, from, to);
        moveMultipliers(-1, point.inverseSu, point.zu, aimUpper, from, to);
        clip(from, to);
        Loops.addScaled(1, dx, point.x, from, to);
        Loops.addScaled(1, dx, point.sl, from, to);
        Loops.addScaled(-1, dx, point.su, from, to);
        Loops.addScaled(
                length, dy, point.y, Crew.boundary(form.m, pieces, piece), Crew.boundary(form.m, pieces, piece + 1));
    }

    private void moveMultipliers(double side, double[] inverse, double[] z, double[] aim, int from, int to) {
        double step = length;
        double stay = 1 - step;
        double slope = side * step;
        double least = 1 - reach;
        for (int j = from; j < to; j++) {
            z[j] = Math.max(least * z[j], step * aim[j] + z[j] * (stay - slope * dx[j] * inverse[j]));
        }
    }

    private void clip(int from, int to) {
        double step = length;
        double up = reach;
        double down = -reach;
        for (int j = from; j < to; j++) {
            dx[j] = Math.max(down * point.sl[j], Math.min(up * point.su[j], step * dx[j]));
        }
    }
}
