package gridclear.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Among an optimum's valid multipliers, picks those with the least weighted sum of squares. Valid means: a column off
 * its bounds keeps its {@code a'y}, and one that rests on a bound keeps pressing on it. Loose rows fall into small
 * independent groups, each a quadratic program of its own.
 */
final class SmallestMultipliers {
    private final StandardForm form;
    private final Optimum optimum;
    private final boolean[] loose;
    private final int[] leader;
    private final double[] least;
    private final double[] most;
    private final double meanUnit;
    private final List<Integer> joiningColumns = new ArrayList<>();

    private record Group(List<Integer> rows, List<Integer> columns) {}

    private SmallestMultipliers(StandardForm form, Optimum optimum, boolean[] loose) {
        this.form = form;
        this.optimum = optimum;
        this.loose = loose;
        meanUnit = Arrays.stream(form.weight)
                .filter(weight -> weight > 0)
                .map(weight -> 1 / Math.sqrt(weight))
                .average()
                .orElse(1);
        leader = new int[form.m];
        Arrays.setAll(leader, i -> i);
        least = new double[form.m];
        most = new double[form.m];
        Arrays.fill(least, Double.NEGATIVE_INFINITY);
        Arrays.fill(most, Double.POSITIVE_INFINITY);
    }

    /** Overwrites the optimum's multipliers, and says whether that succeeded. */
    static boolean choose(StandardForm form, Optimum optimum, Equations system, Solver groupSolver) {
        boolean[] loose = LooseRows.find(form, optimum, system);
        return loose.length == 0 || new SmallestMultipliers(form, optimum, loose).solve(groupSolver);
    }

    private boolean solve(Solver groupSolver) {
        for (int j = 0; j < form.n; j++) {
            sortColumn(j);
        }
        Map<Integer, Group> groups = new TreeMap<>();
        for (int i = 0; i < form.m; i++) {
            if (loose[i] && form.weight[i] > 0) {
                groups.computeIfAbsent(leaderOf(i), key -> new Group(new ArrayList<>(), new ArrayList<>()));
            }
        }
        for (int i = 0; i < form.m; i++) {
            Group group = loose[i] ? groups.get(leaderOf(i)) : null;
            if (group != null) {
                group.rows().add(i);
            }
        }
        for (int j : joiningColumns) {
            int p = form.columns.start[j];
            while (!counts(p)) {
                p++;
            }
            Group group = groups.get(leaderOf(form.columns.index[p]));
            if (group != null) {
                group.columns().add(j);
            }
        }
        int[] variableOf = new int[form.m];
        for (Group group : groups.values()) {
            if (!solve(group, variableOf, groupSolver)) {
                return false;
            }
        }
        return true;
    }

    /** A column with one loose row bounds that multiplier, and one with more joins their groups. */
    private void sortColumn(int j) {
        Sparse columns = form.columns;
        int first = -1;
        boolean joins = false;
        for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
            if (counts(p) && first < 0) {
                first = p;
            } else if (counts(p)) {
                leader[leaderOf(columns.index[p])] = leaderOf(columns.index[first]);
                joins = true;
            }
        }
        if (joins) {
            joiningColumns.add(j);
        } else if (first >= 0) {
            int i = columns.index[first];
            double a = columns.value[first];
            double limit = optimum.y[i] - optimum.rest[j] * optimum.pressure[j] / a;
            if (optimum.rest[j] * a >= 0) {
                least[i] = Math.max(least[i], limit);
            }
            if (optimum.rest[j] * a <= 0) {
                most[i] = Math.min(most[i], limit);
            }
        }
    }

    private boolean counts(int entry) {
        return loose[form.columns.index[entry]] && Math.abs(form.columns.value[entry]) > 1e-9;
    }

    private int leaderOf(int row) {
        int i = row;
        while (leader[i] != i) {
            leader[i] = leader[leader[i]];
            i = leader[i];
        }
        return i;
    }

    private boolean solve(Group group, int[] variableOf, Solver groupSolver) {
        double[] y = optimum.y;
        if (group.columns().isEmpty()) {
            int i = group.rows().get(0);
            y[i] = Math.max(least[i], Math.min(most[i], 0));
            return true;
        }
        // In these units every square has weight 1, and the largest multiplier so far is about 1.
        double[] unit = group.rows().stream().mapToDouble(this::naturalUnit).toArray();
        double usual = StrictMath.exp(Arrays.stream(unit)
                .filter(Double::isFinite)
                .map(StrictMath::log)
                .average()
                .orElse(0));
        double size = 1e-4;
        for (int k = 0; k < unit.length; k++) {
            size = Math.max(size, Math.abs(y[group.rows().get(k)]) / unit[k]);
        }
        Program program = new Program();
        for (int i : group.rows()) {
            int k = program.variables();
            unit[k] = Math.min(size, 1e3) * (form.weight[i] > 0 ? unit[k] : usual);
            variableOf[i] = program.variable(least[i] / unit[k], most[i] / unit[k], 0, form.weight[i] > 0 ? 1 : 0);
        }
        for (int j : group.columns()) {
            addColumn(program, j, variableOf, unit);
        }
        if (groupSolver.solve(program) instanceof Outcome.Optimal smallest) {
            group.rows().forEach(i -> y[i] = smallest.values()[variableOf[i]] * unit[variableOf[i]]);
            return true;
        }
        return false;
    }

    private double naturalUnit(int row) {
        return 1 / (meanUnit * Math.sqrt(form.weight[row]));
    }

    private void addColumn(Program program, int j, int[] variableOf, double[] unit) {
        Sparse columns = form.columns;
        double limit = -optimum.rest[j] * optimum.pressure[j];
        double size = 0;
        for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
            if (counts(p)) {
                limit += columns.value[p] * optimum.y[columns.index[p]];
                size = Math.max(size, Math.abs(columns.value[p]) * unit[variableOf[columns.index[p]]]);
            }
        }
        int row = program.row(
                optimum.rest[j] == Optimum.AT_UPPER ? Double.NEGATIVE_INFINITY : limit / size,
                optimum.rest[j] == Optimum.AT_LOWER ? Double.POSITIVE_INFINITY : limit / size);
        for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
            if (counts(p)) {
                int variable = variableOf[columns.index[p]];
                program.add(row, variable, columns.value[p] * unit[variable] / size);
            }
        }
    }
}
