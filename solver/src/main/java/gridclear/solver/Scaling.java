package gridclear.solver;

import gridclear.solver.StandardForm.Square;
import java.util.Arrays;

/**
 * Rescales a standard form in place, so that each variable ranges over about 1, each row's largest term is about 1,
 * and a typical cost is 1. The iterations then run the same in kilowatts as in gigawatts.
 */
final class Scaling {
    /** No unit exceeds the median range by more than this: a far limit says nothing of a variable's size. */
    private static final double OUTSIZE = 30;

    /** A right-hand side this small is what is left of a sum that cancelled. */
    private static final double NOISE = 1e-10;

    /** What one scaled unit is in the program's own units. */
    private final double[] columnUnit;

    final double[] rowUnit;
    final double costUnit;

    /** A program that the solver itself derived is already scaled, and its rounding noise would mislead. */
    Scaling(StandardForm form, boolean alreadyScaled) {
        columnUnit = new double[form.n];
        rowUnit = new double[form.m];
        if (alreadyScaled) {
            Arrays.fill(columnUnit, 1);
            Arrays.fill(rowUnit, 1);
            costUnit = 1;
        } else {
            chooseUnits(form);
            costUnit = typicalCost(form);
            apply(form);
        }
    }

    private void chooseUnits(StandardForm form) {
        Sparse a = form.columns;
        double[] steepest = new double[form.m];
        for (int p = 0; p < a.size(); p++) {
            raise(steepest, a.index[p], Math.abs(a.value[p]));
        }
        double demand = 0;
        for (int i = 0; i < form.m; i++) {
            rowUnit[i] = Math.abs(form.target[i]);
            if (steepest[i] > 0 && rowUnit[i] > demand * steepest[i]) {
                demand = rowUnit[i] / steepest[i];
            }
        }
        // People write a million or more to mean "unlimited".
        double endless = Math.max(1e6, 1e3 * demand);
        double median = medianRange(form, endless);
        if (median == 0) {
            median = demand > NOISE ? demand : 1;
        }
        double ceiling = Math.max(OUTSIZE * median, demand);
        for (int j = 0; j < form.n; j++) {
            double range = form.upper[j] - form.lower[j];
            if (range < endless) {
                setUnit(a, j, range < ceiling ? range : ceiling);
            }
        }
        // An unlimited variable is as large as the largest term that it may have to offset.
        for (int j = 0; j < form.n; j++) {
            if (form.upper[j] - form.lower[j] >= endless) {
                double unit = 0;
                for (int p = a.start[j], end = a.start[j + 1]; p < end; p++) {
                    if (a.value[p] != 0) {
                        unit = Math.max(unit, rowUnit[a.index[p]] / Math.abs(a.value[p]));
                    }
                }
                columnUnit[j] = unit < (a.length(j) > 1 ? 1e-3 : 1e-7) * median ? median : Math.min(unit, ceiling);
            }
        }
        for (int j = 0; j < form.n; j++) {
            if (form.upper[j] - form.lower[j] >= endless) {
                setUnit(a, j, columnUnit[j]);
            }
        }
        for (Square square : form.squares) {
            double unit = columnUnit[square.column()];
            raise(rowUnit, square.row(), square.coefficient() * unit * unit);
        }
    }

    private void setUnit(Sparse a, int j, double unit) {
        columnUnit[j] = unit;
        for (int p = a.start[j], end = a.start[j + 1]; p < end; p++) {
            raise(rowUnit, a.index[p], unit * Math.abs(a.value[p]));
        }
    }

    private static void raise(double[] values, int k, double candidate) {
        if (candidate > values[k]) {
            values[k] = candidate;
        }
    }

    /** To within a factor of two, by counting exponents. Zero if no range is finite. */
    private static double medianRange(StandardForm form, double endless) {
        int[] counts = new int[2048];
        int total = 0;
        for (int j = 0; j < form.n; j++) {
            double range = form.upper[j] - form.lower[j];
            if (range < endless) {
                counts[Math.getExponent(range) + 1023]++;
                total++;
            }
        }
        for (int exponent = 0, seen = 0; exponent < counts.length; exponent++) {
            seen += counts[exponent];
            if (2 * seen > total) {
                return Math.scalb(1.5, exponent - 1023);
            }
        }
        return 0;
    }

    /** Unlimited variables mostly carry penalties, which say little of the costs that set the optimum. */
    private double typicalCost(StandardForm form) {
        double sum = 0;
        double largest = 0;
        double steepest = 0;
        int count = 0;
        for (int j = 0; j < form.n; j++) {
            double linear = Math.abs(form.cost[j]) * columnUnit[j];
            double cost = linear + form.curvature[j] * columnUnit[j] * columnUnit[j] / 2;
            largest = linear > largest ? linear : largest;
            steepest = cost > steepest ? cost : steepest;
            if (cost > 0 && form.upper[j] - form.lower[j] < 2 * OUTSIZE * columnUnit[j]) {
                sum += cost;
                count++;
            }
        }
        double typical = Math.max(sum / Math.max(count, 1), 1e-4 * largest);
        return typical > 0 ? typical : steepest > 0 ? steepest : 1;
    }

    private void apply(StandardForm form) {
        Sparse a = form.columns;
        double[] inverse = new double[form.m];
        for (int i = 0; i < form.m; i++) {
            inverse[i] = 1 / rowUnit[i];
            form.target[i] *= inverse[i];
            form.weight[i] *= inverse[i] * inverse[i];
        }
        double perCost = 1 / costUnit;
        for (int j = 0; j < form.n; j++) {
            double unit = columnUnit[j];
            form.lower[j] /= unit;
            form.upper[j] /= unit;
            form.cost[j] *= unit * perCost;
            form.curvature[j] *= unit * unit * perCost;
            for (int p = a.start[j], end = a.start[j + 1]; p < end; p++) {
                a.value[p] *= unit * inverse[a.index[p]];
            }
        }
        form.squares.replaceAll(s -> new Square(
                s.row(),
                s.column(),
                s.slack(),
                s.coefficient() * columnUnit[s.column()] * columnUnit[s.column()] * inverse[s.row()]));
    }

    /** 1e-9 of the row's size, and 1e-7 in its own units as far as rounding allows. */
    double rowTolerance(int row) {
        return rowUnit[row] < 100 ? 1e-9 : Math.max(1e-7 / rowUnit[row], 1e-12);
    }

    /** Scales a point in place. */
    void apply(double[] values, double[] multipliers) {
        for (int j = 0; j < values.length; j++) {
            values[j] /= columnUnit[j];
        }
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] *= rowUnit[i] / costUnit;
        }
    }

    double[] values(double[] scaled) {
        double[] values = new double[columnUnit.length];
        for (int j = 0; j < values.length; j++) {
            values[j] = scaled[j] * columnUnit[j];
        }
        return values;
    }

    /** Scales limits on the multipliers in place. Zero, for no limit, becomes infinite. */
    double[] multiplierLimits(double[] limits) {
        for (int i = 0; i < limits.length; i++) {
            limits[i] = limits[i] == 0 ? Double.POSITIVE_INFINITY : limits[i] * rowUnit[i] / costUnit;
        }
        return limits;
    }

    double[] multipliers(double[] scaled) {
        double[] multipliers = new double[rowUnit.length];
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] = scaled[i] * costUnit / rowUnit[i];
        }
        return multipliers;
    }
}
