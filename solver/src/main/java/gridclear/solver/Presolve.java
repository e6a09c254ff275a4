package gridclear.solver;

import gridclear.solver.StandardForm.Square;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Brings a program to standard form, without its fixed variables, the rows that its bounds already satisfy, and
 * repeats of a column. Nothing is deduced from a weighted row, so the set of its valid multipliers stays whole.
 */
final class Presolve {
    private static final double ROUNDING = 1e-10;
    private static final int GONE = -1;
    private static final int TWIN_TRIES = 16;

    private final Program program;
    private final boolean withoutReserves;
    private final Sparse columns;
    private final Forcing forcing;
    private final boolean[] squared;
    /** By row: the fixed variables' part, and the least and most that the others can add. */
    private final double[] fixed;

    private final double[] least;
    private final double[] most;
    private final int[] rowOf;
    private final int[] columnOf;
    private boolean contradictory;
    private int moving;
    private int m;
    private double[] mergedLower = {};
    private double[] mergedUpper = {};

    Presolve(Program program, boolean withoutReserves) {
        this.program = program;
        this.withoutReserves = withoutReserves;
        int rows = program.rows();
        squared = new boolean[program.variables()];
        for (int k = 0; k < program.squares().size(); k++) {
            squared[program.squares().variable(k)] = true;
        }
        columns = Sparse.columnsOf(program);
        fixed = new double[rows];
        least = new double[rows];
        most = new double[rows];
        rowOf = new int[rows];
        columnOf = new int[program.variables()];
        forcing = new Forcing(program, columns);
        measureRows();
        if (forcing.find(fixed, least, most, squared)) {
            measureRows();
        }
        chooseRows();
    }

    /** Whether a single bound or row is already impossible. */
    boolean contradictory() {
        return contradictory;
    }

    private void measureRows() {
        Arrays.fill(fixed, 0);
        Arrays.fill(least, 0);
        Arrays.fill(most, 0);
        moving = 0;
        for (int j = 0; j < columnOf.length; j++) {
            int forced = forcing.side(j);
            double upper = isDropped(j) ? 0 : program.upper(j);
            double lower = forced < 0 ? upper : program.lower(j);
            upper = forced > 0 ? lower : upper;
            double width = upper - lower;
            double rounding = 1e-13 * (Math.abs(lower) + Math.abs(upper));
            boolean isFixed = width <= rounding && width < Double.POSITIVE_INFINITY;
            contradictory |= width < -1e3 * rounding;
            columnOf[j] = isFixed ? GONE : moving++;
            for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
                int i = columns.index[p];
                double a = columns.value[p];
                if (isFixed) {
                    fixed[i] += a * lower;
                } else if (a != 0) {
                    least[i] += a * (a > 0 ? lower : upper);
                    most[i] += a * (a > 0 ? upper : lower);
                }
            }
        }
        Entries squares = program.squares();
        for (int k = 0; k < squares.size(); k++) {
            int j = squares.variable(k);
            double reach = columnOf[j] == GONE ? program.lower(j) : Math.max(-program.lower(j), program.upper(j));
            (columnOf[j] == GONE ? fixed : most)[squares.row(k)] += squares.coefficient(k) * reach * reach;
        }
    }

    private boolean isDropped(int variable) {
        return withoutReserves && program.isReserve(variable);
    }

    private void chooseRows() {
        for (int i = 0; i < rowOf.length; i++) {
            double lower = program.rowLower(i) - fixed[i];
            double upper = program.rowUpper(i) - fixed[i];
            if (least[i] > upper || most[i] < lower || lower > upper) {
                double size = 1 + Math.abs(fixed[i]) + Math.min(Math.abs(lower), Math.abs(upper));
                contradictory |= Math.max(least[i], lower) - Math.min(most[i], upper) > 10 * ROUNDING * size;
            }
            boolean empty = least[i] == 0 && most[i] == 0;
            rowOf[i] = empty || (least[i] >= lower && most[i] <= upper) ? GONE : m++;
        }
    }

    StandardForm reduce() {
        int slacks = 0;
        for (int i = 0; i < rowOf.length; i++) {
            slacks += rowOf[i] != GONE && program.rowLower(i) < program.rowUpper(i) ? 1 : 0;
        }
        int capacity = moving + slacks;
        int[] start = new int[capacity + 1];
        int[] row = new int[columns.size() + slacks];
        double[] value = new double[row.length];
        double[] lower = new double[capacity];
        double[] upper = new double[capacity];
        double[] cost = new double[capacity];
        double[] curvature = new double[capacity];
        int[] latest = new int[m];
        int[] earlier = new int[capacity];
        int size = 0;
        int n = 0;
        for (int j = 0; j < columnOf.length; j++) {
            if (columnOf[j] == GONE) {
                continue;
            }
            for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
                if (rowOf[columns.index[p]] != GONE && (columns.value[p] != 0 || squared[j])) {
                    row[size] = rowOf[columns.index[p]];
                    value[size++] = columns.value[p];
                }
            }
            cost[n] = program.linearCost(j);
            curvature[n] = 2 * program.quadraticCost(j);
            int column = n;
            if (size == start[n] + 1
                    && curvature[n] == 0
                    && !squared[j]
                    && program.upper(j) - program.lower(j) < Double.POSITIVE_INFINITY) {
                column = twin(n, latest, earlier, start, row[size - 1], value, cost);
            }
            columnOf[j] = column;
            lower[column] += program.lower(j);
            upper[column] += program.upper(j);
            if (column == n) {
                start[++n] = size;
            } else {
                size--;
            }
        }
        double[] target = new double[m];
        double[] weight = new double[m];
        int[] slackOf = new int[m];
        for (int i = 0; i < rowOf.length; i++) {
            if (rowOf[i] == GONE) {
                continue;
            }
            double below = program.rowLower(i);
            double above = program.rowUpper(i);
            // The slack starts near zero, so a far limit must be its bound and not the row's target.
            double anchor = below < above ? Math.max(below, Math.min(above, fixed[i])) : below;
            target[rowOf[i]] = anchor - fixed[i];
            weight[rowOf[i]] = program.multiplierWeight(i);
            if (below < above) {
                slackOf[rowOf[i]] = n;
                lower[n] = below - anchor;
                upper[n] = above - anchor;
                cost[n] = 0;
                row[size] = rowOf[i];
                value[size++] = -1;
                start[++n] = size;
            }
        }
        mergedLower = Arrays.copyOf(lower, n);
        mergedUpper = Arrays.copyOf(upper, n);
        return new StandardForm(
                new Sparse(n, start, row, value), lower, upper, cost, curvature, target, weight, squares(slackOf));
    }

    /** A recent one-entry column with column n's row, coefficient and cost, or else n itself. */
    private int twin(int n, int[] latest, int[] earlier, int[] start, int row, double[] value, double[] cost) {
        int other = latest[row] - 1;
        for (int tries = 0; other >= 0 && tries < TWIN_TRIES; tries++) {
            if (cost[other] == cost[n] && value[start[other]] == value[start[n]]) {
                return other;
            }
            other = earlier[other] - 1;
        }
        earlier[n] = latest[row];
        latest[row] = n + 1;
        return n;
    }

    private List<Square> squares(int[] slackOf) {
        List<Square> kept = new ArrayList<>();
        Entries squares = program.squares();
        for (int k = 0; k < squares.size(); k++) {
            int row = rowOf[squares.row(k)];
            int column = columnOf[squares.variable(k)];
            if (row != GONE && column != GONE) {
                kept.add(new Square(row, column, slackOf[row], squares.coefficient(k)));
            }
        }
        return kept;
    }

    /** The program's values. Merged columns share their total in proportion to their ranges. */
    double[] values(double[] reduced) {
        double[] values = new double[columnOf.length];
        for (int j = 0; j < values.length; j++) {
            double lower = program.lower(j);
            double upper = program.upper(j);
            int column = columnOf[j];
            double value = column != GONE ? reduced[column] : forcing.side(j) < 0 && !isDropped(j) ? upper : lower;
            if (column != GONE && (mergedLower[column] != lower || mergedUpper[column] != upper)) {
                double share = (upper - lower) / (mergedUpper[column] - mergedLower[column]);
                value = lower + share * (value - mergedLower[column]);
            }
            values[j] = value < lower ? lower : value > upper ? upper : value;
        }
        return values;
    }

    /** A direction in the program's variables, from one that moves only unlimited columns. */
    double[] direction(double[] reduced) {
        double[] direction = new double[columnOf.length];
        double largest = Double.MIN_NORMAL;
        for (int j = 0; j < direction.length; j++) {
            direction[j] = columnOf[j] == GONE ? 0 : reduced[columnOf[j]];
            largest = Math.max(largest, Math.abs(direction[j]));
        }
        for (int j = 0; j < direction.length; j++) {
            direction[j] /= largest;
        }
        return direction;
    }

    /** The columns of the variables that are to be central. */
    IntStream centralColumns() {
        return program.central().map(j -> columnOf[j]).filter(column -> column != GONE);
    }

    /** Picks the kept rows out of an array that is by the program's rows. */
    double[] keptRows(double[] byRow) {
        double[] kept = new double[m];
        for (int i = 0; i < rowOf.length; i++) {
            if (rowOf[i] != GONE) {
                kept[rowOf[i]] = byRow[i];
            }
        }
        return kept;
    }

    double[] multipliers(double[] reduced, double[] values) {
        double[] multipliers = new double[rowOf.length];
        for (int i = 0; i < multipliers.length; i++) {
            double y = rowOf[i] == GONE ? 0 : reduced[rowOf[i]];
            boolean noSuchLimit = Double.isInfinite(y > 0 ? program.rowUpper(i) : program.rowLower(i));
            multipliers[i] = noSuchLimit ? 0 : y;
        }
        forcing.restore(values, multipliers);
        return multipliers;
    }
}
