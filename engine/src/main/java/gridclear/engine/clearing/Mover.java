package gridclear.engine.clearing;

import gridclear.solver.Entries;
import gridclear.solver.Program;

/** Moves an optimal dispatch along a direction, as far as the devices' own rows and bounds allow. */
final class Mover {
    private final Program program;
    private final double[] values;
    private final double[] activity;
    /** The terms outside the balances, as a linked list for each variable. Entries count from one. */
    private final int[] firstTerm;

    private final int[] nextTerm;
    private final Terms direction = new Terms();
    private final double[] rowChange;

    Mover(Model model, double[] values) {
        this.values = values;
        program = model.program;
        activity = Prover.activity(program, values);
        rowChange = new double[program.rows()];
        Entries terms = program.terms();
        firstTerm = new int[program.variables()];
        nextTerm = new int[terms.size()];
        for (int i = 0; i < terms.size(); i++) {
            if (terms.row(i) >= model.balanceRows()) {
                nextTerm[i] = firstTerm[terms.variable(i)];
                firstTerm[terms.variable(i)] = i + 1;
            }
        }
    }

    /** How far one variable can go alone: up for a positive sign, and otherwise down. */
    double room(int variable, double sign) {
        double room =
                sign > 0 ? program.upper(variable) - values[variable] : values[variable] - program.lower(variable);
        Entries terms = program.terms();
        for (int i = firstTerm[variable] - 1; i >= 0; i = nextTerm[i] - 1) {
            room = Math.min(room, rowRoom(terms.row(i), sign * terms.coefficient(i)));
        }
        return Math.max(0, room);
    }

    boolean isInRows(int variable) {
        return firstTerm[variable] > 0;
    }

    /** The caller keeps the nets in balance. */
    void plan(int variable, double change) {
        direction.add(0, variable, change);
    }

    /** Goes as much of the planned way as it can, and returns that share. */
    double go() {
        Entries terms = program.terms();
        double share = 1;
        double longest = 0;
        for (int k = 0; k < direction.size(); k++) {
            int variable = direction.variable(k);
            double change = direction.number(k);
            longest = Math.max(longest, Math.abs(change));
            double room = (change > 0 ? program.upper(variable) : program.lower(variable)) - values[variable];
            share = change == 0 ? share : Math.min(share, Math.max(0, room / change));
            for (int i = firstTerm[variable] - 1; i >= 0; i = nextTerm[i] - 1) {
                rowChange[terms.row(i)] += change * terms.coefficient(i);
            }
        }
        for (int k = 0; k < direction.size(); k++) {
            for (int i = firstTerm[direction.variable(k)] - 1; i >= 0; i = nextTerm[i] - 1) {
                int row = terms.row(i);
                // Terms that cancel leave rounding behind, which must not block an equation.
                if (Math.abs(rowChange[row]) > 1e-12 * longest) {
                    share = Math.min(share, rowRoom(row, rowChange[row]));
                }
                rowChange[row] = 0;
            }
        }
        for (int k = 0; k < direction.size(); k++) {
            int variable = direction.variable(k);
            double moved = values[variable] + share * direction.number(k);
            values[variable] = Math.max(program.lower(variable), Math.min(moved, program.upper(variable)));
            for (int i = firstTerm[variable] - 1; i >= 0; i = nextTerm[i] - 1) {
                activity[terms.row(i)] += share * direction.number(k) * terms.coefficient(i);
            }
        }
        direction.clear();
        return share;
    }

    private double rowRoom(int row, double rate) {
        if (program.rowLower(row) == program.rowUpper(row)) {
            return 0;
        }
        return Math.max(0, ((rate > 0 ? program.rowUpper(row) : program.rowLower(row)) - activity[row]) / rate);
    }
}
