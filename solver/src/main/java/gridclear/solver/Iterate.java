package gridclear.solver;

import gridclear.solver.StandardForm.Square;
import java.util.function.IntConsumer;

/**
 * A point strictly inside the bounds, with its multipliers and its distance from optimality:
 *
 * <pre>
 * gradient = cost + curvature x + A'y = zl - zu,    A x = target,    sl zl = su zu = 0
 * </pre>
 */
final class Iterate {
    /** An absent bound is one this far away, so no loop has to ask whether it is there. */
    private static final double ABSENT = 1e40;

    private static final double LARGEST_SHARE = 30;

    final double[] x;
    final double[] y;
    /** Distances to the lower and upper bound, kept apart from x because they shrink far below its rounding. */
    final double[] sl;

    final double[] su;
    final double[] zl;
    final double[] zu;
    final double[] inverseSl;
    final double[] inverseSu;
    /** Minus the gradient. */
    final double[] descent;
    /** The inverse of the barrier problem's curvature. */
    final double[] ease;

    final double[] shortfall;
    final double[] rowTolerance;
    /**
     * Each variable's share of the barrier, greater where more cost is at stake. With equal shares, one large machine
     * among thousands of small ones hugs its bounds and cuts every step short.
     */
    final double[] share;

    double shares;
    final int pieces;

    /** The products {@code s z}, for each share of the barrier. */
    double mu;

    double gap;
    /** The errors, each as a multiple of its tolerance. */
    double primalError;

    double dualError;
    double gapError;
    double largestValue;
    double largestMultiplier;

    private double gapTolerance;
    /** How far the rows' residuals could move the objective. */
    private double slip;

    private int measured;
    private final StandardForm form;
    private final NewtonSystem system;
    private final Crew crew;
    private double regularisation;
    private final double[] linearPart;
    private final double[] bend;
    private final double[] tangentTarget;
    private final double[][] partial;
    private final IntConsumer measureColumns = this::measureColumns;
    private final IntConsumer measureRows = this::measureRows;

    Iterate(StandardForm form, Scaling scaling, NewtonSystem system, Crew crew, Tuning tuning) {
        this.form = form;
        this.system = system;
        this.crew = crew;
        regularisation = tuning.regularisation();
        int n = form.n;
        pieces = Crew.pieces(n + form.m);
        partial = new double[pieces][4];
        x = new double[n];
        sl = new double[n];
        su = new double[n];
        zl = new double[n];
        zu = new double[n];
        inverseSl = new double[n];
        inverseSu = new double[n];
        descent = new double[n];
        share = new double[n];
        ease = new double[n];
        y = new double[form.m];
        shortfall = new double[form.m];
        rowTolerance = new double[form.m];
        for (int i = 0; i < form.m; i++) {
            rowTolerance[i] = scaling.rowTolerance(i);
        }
        linearPart = form.squares.stream()
                .mapToDouble(s -> form.columns.value[form.columns.find(s.column(), s.row())])
                .toArray();
        bend = form.squares.isEmpty() ? form.curvature : new double[n];
        tangentTarget = form.target.clone();
        crew.run(pieces, piece -> start(piece, tuning.firstBarrier()));
        for (double[] part : partial) {
            shares += part[0];
        }
    }

    private void start(int piece, double barrier) {
        double sum = 0;
        for (int j = Crew.boundary(form.n, pieces, piece), end = Crew.boundary(form.n, pieces, piece + 1);
                j < end;
                j++) {
            double stake = Math.abs(form.cost[j]) + form.curvature[j] / 2;
            share[j] = stake < 1 ? 1 : Math.min(stake, LARGEST_SHARE);
            sum += 2 * share[j];
            centre(j, barrier * share[j]);
        }
        partial[piece][0] = sum;
    }

    /** Starts a variable where its own cost and barrier balance, which is on the central path but for the rows. */
    private void centre(int j, double barrier) {
        double lower = form.lower[j];
        double upper = form.upper[j];
        double range = upper - lower;
        double margin = range < 2 ? range / 2 : 1;
        double start = lower + margin > 0 ? lower + margin : upper - margin < 0 ? upper - margin : 0;
        double slope = form.cost[j] + form.curvature[j] * start;
        double below = range <= 2 ? margin : start - lower;
        double above = range <= 2 ? margin : upper - start;
        start = range <= 2 ? lower + margin : start;
        double near = slope > 0 ? below : above;
        double move = near <= 2 ? near - near / (1 + Math.abs(slope) * near / barrier) : 0;
        move = slope > 0 ? -move : move;
        x[j] = start + move;
        sl[j] = below < ABSENT ? below + move : ABSENT;
        su[j] = above < ABSENT ? above - move : ABSENT;
        zl[j] = barrier / sl[j];
        zu[j] = barrier / su[j];
    }

    /** Brings the residuals, the ease and the errors up to date with the point. */
    void measure() {
        if (!form.squares.isEmpty()) {
            drawTangents();
        }
        crew.run(pieces, measureColumns);
        crew.run(pieces, measureRows);
        double products = 0;
        double dual = 0;
        primalError = 0;
        for (double[] part : partial) {
            products += part[0];
            dual = Math.max(dual, part[1]);
            primalError = Math.max(primalError, part[2]);
        }
        slip = 0;
        if (measured++ % 5 == 0 || products < 100 * gapTolerance) {
            measureSizes();
        }
        mu = products / shares;
        dualError = dual / (1e-9 + 1e-14 * largestMultiplier);
        gap = products + 0.1 * Math.abs(slip);
        gapError = gap / gapTolerance;
    }

    /** Replaces each square in the matrix by its tangent, and adds its curvature to the column's. */
    private void drawTangents() {
        System.arraycopy(form.curvature, 0, bend, 0, form.n);
        Sparse columns = form.columns;
        for (int k = 0; k < linearPart.length; k++) {
            Square s = form.squares.get(k);
            columns.value[columns.find(s.column(), s.row())] = linearPart[k];
            tangentTarget[s.row()] = form.target[s.row()];
        }
        for (Square s : form.squares) {
            int p = columns.find(s.column(), s.row());
            columns.value[p] += 2 * s.coefficient() * x[s.column()];
            system.rows.value[system.rows.find(s.row(), s.column())] = columns.value[p];
            tangentTarget[s.row()] += s.coefficient() * x[s.column()] * x[s.column()];
            // The slack's multiplier tends to the row's, and is never negative on the way.
            bend[s.column()] -= 2 * s.coefficient() * zu[s.slack()] / columns.value[columns.start[s.slack()]];
        }
        system.reload();
    }

    /** Gives the form back its own matrix. */
    void eraseTangents() {
        for (int k = 0; k < linearPart.length; k++) {
            Square s = form.squares.get(k);
            form.columns.value[form.columns.find(s.column(), s.row())] = linearPart[k];
        }
    }

    private void measureColumns(int piece) {
        int from = Crew.boundary(form.n, pieces, piece);
        int to = Crew.boundary(form.n, pieces, piece + 1);
        for (int j = from; j < to; j++) {
            descent[j] = -form.cost[j] - form.curvature[j] * x[j];
        }
        system.toColumns.subtract(descent, y, descent, from, to);
        invertDistances(from, to);
        findEase(from, to);
        double products = 0;
        double dual = 0;
        for (int j = from; j < to; j++) {
            products += sl[j] * zl[j] + su[j] * zu[j];
            double residual = Math.abs(descent[j] + zl[j] - zu[j]);
            if (residual > dual) {
                dual = Math.max(dual, residual - 1e-14 * Math.abs(descent[j]));
            }
        }
        partial[piece][0] = products;
        partial[piece][1] = dual;
    }

    private void invertDistances(int from, int to) {
        for (int j = from; j < to; j++) {
            double inverse = 1 / (sl[j] * su[j]);
            double below = su[j] * inverse;
            double above = sl[j] * inverse;
            inverseSl[j] = below;
            inverseSu[j] = above;
        }
    }

    private void findEase(int from, int to) {
        double floor = regularisation;
        for (int j = from; j < to; j++) {
            ease[j] = 1 / (bend[j] + floor + zl[j] * inverseSl[j] + zu[j] * inverseSu[j]);
        }
    }

    private void measureRows(int piece) {
        int from = Crew.boundary(form.m, pieces, piece);
        int to = Crew.boundary(form.m, pieces, piece + 1);
        system.toRows.subtract(tangentTarget, x, shortfall, from, to);
        partial[piece][2] = Loops.largestRatio(shortfall, rowTolerance, from, to);
    }

    /** What the tolerances are relative to. It changes slowly, and matters only near the end. */
    private void measureSizes() {
        crew.run(pieces, this::measureSizes);
        double objective = 0;
        largestValue = 0;
        largestMultiplier = 0;
        for (double[] part : partial) {
            objective += part[0];
            slip += part[1];
            largestValue = Math.max(largestValue, part[2]);
            largestMultiplier = Math.max(largestMultiplier, part[3]);
        }
        gapTolerance = 1e-9 * (1 + Math.abs(objective));
    }

    private void measureSizes(int piece) {
        int from = Crew.boundary(form.n, pieces, piece);
        int to = Crew.boundary(form.n, pieces, piece + 1);
        double objective = 0;
        for (int j = from; j < to; j++) {
            objective += (form.cost[j] + form.curvature[j] * x[j] / 2) * x[j];
        }
        int firstRow = Crew.boundary(form.m, pieces, piece);
        int lastRow = Crew.boundary(form.m, pieces, piece + 1);
        partial[piece][0] = objective;
        partial[piece][1] = Loops.dot(y, shortfall, firstRow, lastRow);
        partial[piece][2] = Loops.largest(x, from, to);
        partial[piece][3] = Loops.largest(y, firstRow, lastRow);
    }

    /** Regularisation holds back variables whose costs are tiny. Near the end it can give way. */
    void loosen() {
        regularisation = Math.max(1e-17, regularisation / 30);
    }

    double error() {
        return Math.max(primalError, Math.max(dualError, gapError));
    }
}
