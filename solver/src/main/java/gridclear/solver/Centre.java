package gridclear.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Where optima tie, moves to their analytic centre: the one with the largest product of distances from the bounds.
 * Only linear columns off their bounds can move, and the multipliers stay valid wherever they go.
 */
final class Centre {
    private static final int MOST_STEPS = 25;
    private static final double DAMPING = 1e-13;
    /** After iterating, a column this near a bound is held there by others, though no multiplier shows it. */
    private static final double NEAR = 1e-6;
    /** Stands in for the barrier of a column that has no bounds. */
    private static final double LEAST_CURVATURE = 1e-5;

    private final StandardForm form;
    private final double[] x;
    private final Equations system;
    private final int[] members;
    private final double[] moved;
    private final double[] ease;
    private final double[] force;
    private final double[] dx;
    private final double[] shortfall;
    private final double[] y;
    private final double[] dy;
    /** By member. */
    private final double[] zl;

    private final double[] zu;

    private Centre(StandardForm form, double[] x, Equations system, int[] members) {
        this.form = form;
        this.x = x;
        this.system = system;
        this.members = members;
        moved = new double[form.n];
        ease = new double[form.n];
        force = new double[form.n];
        dx = new double[form.n];
        shortfall = new double[form.m];
        y = new double[form.m];
        dy = new double[form.m];
        zl = new double[members.length];
        zu = new double[members.length];
        Arrays.fill(ease, 1e-30);
        Arrays.setAll(zl, k -> 1 / below(members[k]));
        Arrays.setAll(zu, k -> 1 / above(members[k]));
    }

    /** Centres the ties that reach the wanted columns. Ties without end have no centre, and are left as they are. */
    static void choose(StandardForm form, Optimum optimum, Equations system, int[] wanted) {
        if (wanted.length == 0) {
            return;
        }
        BitSet squared = new BitSet();
        form.squares.forEach(square -> squared.set(square.column()));
        double near = optimum.exact ? 0 : NEAR;
        IntPredicate movable = j -> optimum.rest[j] == Optimum.FREE
                && form.curvature[j] == 0
                && !squared.get(j)
                && optimum.x[j] - form.lower[j] > near
                && form.upper[j] - optimum.x[j] > near;
        int[] members = new Tied(form.columns, system.rows()).with(wanted, movable);
        if (members.length > 0) {
            new Centre(form, optimum.x, system, members).run(wanted);
        }
    }

    private void run(int[] wanted) {
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            findDirection();
            if (steps == 0 && Arrays.stream(wanted).allMatch(j -> Math.abs(dx[j]) < 1e-9)) {
                return;
            }
            // Newton's method squares the error, so what is left after such a step is far smaller again.
            if (advance() < 3e-3 && Loops.largest(shortfall, 0, form.m) <= 1e-11) {
                keepIfOptimal();
                return;
            }
        }
    }

    private void findDirection() {
        Sparse a = form.columns;
        for (int k = 0; k < members.length; k++) {
            int j = members[k];
            ease[j] = 1 / (zl[k] / below(j) + zu[k] / above(j) + LEAST_CURVATURE);
            force[j] = 1 / below(j) - 1 / above(j) - a.dot(a.start[j], a.start[j + 1], y);
        }
        system.factor(ease, DAMPING);
        system.solve(force, shortfall, dx, dy);
    }

    /** Returns the largest change in a distance, as a share of it. */
    private double advance() {
        double largest = 0;
        double step = 1;
        for (int j : members) {
            double loss = Math.max(-dx[j] / below(j), dx[j] / above(j));
            step = loss * step > 0.9 ? 0.9 / loss : step;
            largest = Math.max(largest, Math.abs(dx[j]) / Math.min(below(j), above(j)));
        }
        Sparse a = form.columns;
        for (int k = 0; k < members.length; k++) {
            int j = members[k];
            double change = step * dx[j];
            zl[k] = Math.max(0.01 * zl[k], (1 - zl[k] * change) / below(j));
            zu[k] = Math.max(0.01 * zu[k], (1 + zu[k] * change) / above(j));
            moved[j] += change;
            for (int p = a.start[j]; p < a.start[j + 1]; p++) {
                shortfall[a.index[p]] -= a.value[p] * change;
            }
        }
        Loops.addScaled(1, dy, y, 0, form.m);
        return largest;
    }

    private void keepIfOptimal() {
        if (Loops.dot(moved, form.cost) <= 1e-8 * (1 + Math.abs(Loops.dot(x, form.cost)))) {
            Loops.addScaled(1, moved, x, 0, form.n);
        }
    }

    private double below(int j) {
        return x[j] + moved[j] - form.lower[j];
    }

    private double above(int j) {
        return form.upper[j] - x[j] - moved[j];
    }
}
