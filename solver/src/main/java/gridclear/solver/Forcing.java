package gridclear.solver;

/**
 * Rows that only one corner of the bounds can meet, such as a car with nothing left to charge. Their multipliers have
 * no limit, and would run away with the accuracy of the others. So their variables are fixed beforehand, and each
 * multiplier is afterwards given the least size that holds them there.
 */
final class Forcing {
    private final Program program;
    private final Sparse columns;
    /** By row: 1 if its terms must all be least, -1 if they must all be most, and otherwise 0. */
    private final byte[] side;

    private boolean any;

    Forcing(Program program, Sparse columns) {
        this.program = program;
        this.columns = columns;
        side = new byte[program.rows()];
    }

    /** Takes each row's fixed part and the reach of the rest. Weighted rows stay, so that their multipliers do. */
    boolean find(double[] fixed, double[] least, double[] most, boolean[] squared) {
        for (int i = 0; i < side.length; i++) {
            if (least[i] < most[i] && program.multiplierWeight(i) == 0) {
                boolean low = meets(fixed[i], least[i], program.rowUpper(i));
                side[i] = (byte) (low ? 1 : meets(-fixed[i], -most[i], -program.rowLower(i)) ? -1 : 0);
                any |= side[i] != 0;
            }
        }
        for (int j = 0; j < columns.lines && any; j++) {
            for (int p = columns.start[j]; squared[j] && p < columns.start[j + 1]; p++) {
                side[columns.index[p]] = 0;
            }
        }
        return any;
    }

    private static boolean meets(double fixed, double least, double limit) {
        return Double.isFinite(least) && fixed + least >= limit - 1e-14 * (Math.abs(fixed) + Math.abs(least));
    }

    /** 1 if a variable is forced to its lower bound, -1 if to its upper one, and otherwise 0. */
    int side(int variable) {
        for (int p = columns.start[variable]; any && p < columns.start[variable + 1]; p++) {
            if (side[columns.index[p]] * columns.value[p] != 0) {
                return side[columns.index[p]] * columns.value[p] > 0 ? 1 : -1;
            }
        }
        return 0;
    }

    /** Fills in the forcing rows' multipliers, which are zero so far. */
    void restore(double[] values, double[] multipliers) {
        if (!any) {
            return;
        }
        double[] size = new double[side.length];
        for (int j = 0; j < columns.lines; j++) {
            if (side(j) != 0 && program.lower(j) < program.upper(j)) {
                double slope = program.linearCost(j)
                        + 2 * program.quadraticCost(j) * values[j]
                        + columns.dot(columns.start[j], columns.start[j + 1], multipliers);
                for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
                    int i = columns.index[p];
                    if (side[i] * columns.value[p] != 0) {
                        size[i] = Math.max(size[i], -slope / (side[i] * columns.value[p]));
                    }
                }
            }
        }
        for (int i = 0; i < side.length; i++) {
            multipliers[i] += side[i] * size[i];
        }
    }
}
