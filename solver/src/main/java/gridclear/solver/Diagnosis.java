package gridclear.solver;

import gridclear.solver.StandardForm.Square;
import org.jspecify.annotations.Nullable;

/** Two programs that always have an optimum, and that prove a scaled program infeasible or unbounded. */
final class Diagnosis {
    private static final double CLEARLY = 1e-8;

    private Diagnosis() {}

    /** The least total violation of the rows, or NaN if it could not be found. */
    static double leastViolation(StandardForm form, Solver solver) {
        Program program = new Program();
        for (int j = 0; j < form.n; j++) {
            program.variable(form.lower[j], form.upper[j], 0, 0);
        }
        for (int i = 0; i < form.m; i++) {
            program.row(form.target[i], form.target[i]);
        }
        for (Square square : form.squares) {
            program.setRowLimits(square.row(), Double.NEGATIVE_INFINITY, form.target[square.row()]);
            program.setBounds(square.slack(), form.upper[square.slack()], form.upper[square.slack()]);
            program.addSquare(square.row(), square.column(), square.coefficient());
        }
        copyMatrix(form, program);
        for (int i = 0; i < form.m; i++) {
            program.add(i, program.variable(0, Double.POSITIVE_INFINITY, 1, 0), 1);
            program.add(i, program.variable(0, Double.POSITIVE_INFINITY, 1, 0), -1);
        }
        return solver.solve(program) instanceof Outcome.Optimal optimal ? optimal.objective() : Double.NaN;
    }

    static boolean infeasible(double leastViolation) {
        return leastViolation > CLEARLY;
    }

    /** A direction that keeps every row and bound for ever while the cost falls, if there is one. */
    static double @Nullable [] ray(StandardForm form, Solver solver) {
        Program program = new Program();
        for (int j = 0; j < form.n; j++) {
            boolean flat = form.curvature[j] == 0;
            program.variable(
                    flat && Double.isInfinite(form.lower[j]) ? -1 : 0,
                    flat && Double.isInfinite(form.upper[j]) ? 1 : 0,
                    form.cost[j],
                    0);
        }
        form.squares.forEach(square -> program.setBounds(square.column(), 0, 0));
        for (int i = 0; i < form.m; i++) {
            program.row(0, 0);
        }
        copyMatrix(form, program);
        if (solver.solve(program) instanceof Outcome.Optimal optimal) {
            double turnover = 1;
            for (int j = 0; j < form.n; j++) {
                turnover += Math.abs(form.cost[j] * optimal.values()[j]);
            }
            return optimal.objective() < -CLEARLY * turnover ? optimal.values() : null;
        }
        return null;
    }

    private static void copyMatrix(StandardForm form, Program program) {
        Sparse columns = form.columns;
        for (int j = 0; j < form.n; j++) {
            for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
                program.add(columns.index[p], j, columns.value[p]);
            }
        }
    }
}
