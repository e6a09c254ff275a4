package gridclear.solver;

import java.util.Arrays;

/**
 * Judges how well a converged point has decided each bound. A small gap is not enough for that: a small device, or an
 * unlikely scenario, adds next to nothing to the cost, yet may set a price.
 */
final class Sharpness {
    /** A weighted multiplier, in the program's own units, is resolved to this many times the sharpness. */
    private static final double MULTIPLIER_UNIT = 10;

    /** By column: the size of a bound's multiplier that matters. */
    final double[] unit;

    private final StandardForm form;
    private final Crew crew;
    private final double leastCost;

    Sharpness(StandardForm form, Scaling scaling, Crew crew) {
        this.crew = crew;
        this.form = form;
        leastCost = Math.min(1, 1 / scaling.costUnit);
        double[] rowUnit = new double[form.m];
        for (int i = 0; i < form.m; i++) {
            double own = MULTIPLIER_UNIT / (scaling.costUnit * scaling.rowUnit[i] * form.weight[i]);
            rowUnit[i] = form.weight[i] == 0 ? Double.POSITIVE_INFINITY : own < 1 ? own : 1;
        }
        unit = new double[form.n];
        Arrays.fill(unit, 1);
        Sparse a = form.columns;
        // Units pass from the weighted rows to their columns, on to those columns' other rows, and so to the rest.
        double[] passed = new double[form.m];
        Arrays.fill(passed, 1);
        for (int j = 0; j < form.n; j++) {
            lower(j, rowUnit);
            for (int p = a.start[j], end = a.start[j + 1]; p < end; p++) {
                if (unit[j] < passed[a.index[p]] * Math.abs(a.value[p])) {
                    passed[a.index[p]] = unit[j] / Math.abs(a.value[p]);
                }
            }
        }
        for (int j = 0; j < form.n; j++) {
            if (unit[j] == 1) {
                lower(j, passed);
            }
        }
    }

    private void lower(int j, double[] rowUnit) {
        Sparse a = form.columns;
        for (int p = a.start[j], end = a.start[j + 1]; p < end; p++) {
            double size = Math.abs(a.value[p]) * rowUnit[a.index[p]];
            if (size < unit[j] && size > 0) {
                unit[j] = size < 1e-9 ? 1e-9 : size;
            }
        }
    }

    /**
     * The most by which any bound is undecided: neither touched nor free of its multiplier.
     *
     * @param magnify how many times its size a distance counts if it has stopped shrinking beside its multiplier
     */
    double blur(Iterate point, double[] earlierRatio, double magnify) {
        double[][] partial = new double[point.pieces][];
        crew.run(point.pieces, piece -> partial[piece] = worstAndGross(point, earlierRatio, magnify, piece));
        double worst = 0;
        double gross = leastCost;
        for (double[] part : partial) {
            worst = Math.max(worst, part[0]);
            gross += part[1];
        }
        // The gap counts too, against the costs really incurred, which may be far below the typical ones.
        return Math.max(worst, 1e3 * point.gap / gross);
    }

    private double[] worstAndGross(Iterate point, double[] earlierRatio, double magnify, int piece) {
        double worst = 0;
        double gross = 0;
        int end = Crew.boundary(form.n, point.pieces, piece + 1);
        for (int j = Crew.boundary(form.n, point.pieces, piece); j < end; j++) {
            if ((magnify * point.sl[j] > worst && point.zl[j] > worst * unit[j])
                    || (magnify * point.su[j] > worst && point.zu[j] > worst * unit[j])) {
                double scale = Optimum.ratio(point, j) > earlierRatio[j] ? magnify : 1;
                worst = Math.max(worst, Math.min(scale * point.sl[j], point.zl[j] / unit[j]));
                worst = Math.max(worst, Math.min(scale * point.su[j], point.zu[j] / unit[j]));
            }
            double residual = Math.abs(point.descent[j] + point.zl[j] - point.zu[j]);
            if (100 * residual > worst * unit[j]) {
                worst = Math.max(worst, 100 * (residual - 1e-13 * Math.abs(point.descent[j])) / unit[j]);
            }
            gross += Math.abs(form.cost[j] * point.x[j]) + form.curvature[j] * point.x[j] * point.x[j];
        }
        return new double[] {worst, gross};
    }
}
