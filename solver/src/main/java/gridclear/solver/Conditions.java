package gridclear.solver;

import org.jspecify.annotations.Nullable;

/** Checks a point that should be exact against a scaled form's conditions of optimality. */
final class Conditions {
    /** Of a column's range or a row's size: a smaller distance from a bound is rounding. */
    private static final double TOUCHING = 1e-10;

    private final StandardForm form;
    private final Optimum point;
    private final double[] shortfall;

    private Conditions(StandardForm form, Optimum point) {
        this.form = form;
        this.point = point;
        shortfall = form.target.clone();
    }

    /** The point with the bounds that it rests on, or null if it is no optimum. */
    static @Nullable Optimum optimum(StandardForm form, Scaling scaling, double[] x, double[] y) {
        Conditions conditions = new Conditions(form, new Optimum(x, y, form.columns.value));
        for (int j = 0; j < form.n; j++) {
            if (!conditions.holdInColumn(j)) {
                return null;
            }
        }
        for (int i = 0; i < form.m; i++) {
            if (!(Math.abs(conditions.shortfall[i]) <= scaling.rowTolerance(i))) {
                return null;
            }
        }
        return conditions.point;
    }

    private boolean holdInColumn(int j) {
        Sparse a = form.columns;
        double x = point.x[j];
        double slope = form.cost[j] + form.curvature[j] * x;
        double gross = Math.abs(form.cost[j]) + Math.abs(form.curvature[j] * x);
        double weakest = 1;
        for (int p = a.start[j], end = a.start[j + 1]; p < end; p++) {
            double charge = a.value[p] * point.y[a.index[p]];
            slope += charge;
            gross += Math.abs(charge);
            weakest = Math.abs(a.value[p]) < weakest ? Math.abs(a.value[p]) : weakest;
            shortfall[a.index[p]] -= a.value[p] * x;
        }
        double near = TOUCHING / (weakest > 1e-4 ? weakest : 1e-4);
        double below = x - form.lower[j];
        double above = form.upper[j] - x;
        byte rest = below <= near ? Optimum.AT_LOWER : above <= near ? Optimum.AT_UPPER : Optimum.FREE;
        point.rest[j] = rest;
        point.pressure[j] = rest * slope > 0 ? rest * slope : 0;
        return below >= -TOUCHING && above >= -TOUCHING && Math.abs(slope) - point.pressure[j] <= 1e-12 + 1e-10 * gross;
    }
}
