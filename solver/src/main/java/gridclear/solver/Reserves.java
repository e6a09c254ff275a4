package gridclear.solver;

/**
 * Judges a solve that left out the program's reserve variables. Leaving them out only widens the set of valid
 * multipliers, so an optimum whose multipliers tempt none of them is the whole program's, smallest multipliers and all.
 */
final class Reserves {
    /** Multipliers overshoot on the way, so only this many times a reserve's price shows that it is needed. */
    private static final double OVERSHOOT = 10;

    private Reserves() {}

    static boolean any(Program program) {
        for (int j = 0; j < program.variables(); j++) {
            if (program.isReserve(j)) {
                return true;
            }
        }
        return false;
    }

    /** By row of the program: the size of multiplier at which to stop hoping. */
    static double[] hopeless(Program program) {
        double[] size = new double[program.rows()];
        Entries terms = program.terms();
        for (int k = 0; k < terms.size(); k++) {
            if (program.isReserve(terms.variable(k))) {
                double price = OVERSHOOT * Math.abs(program.linearCost(terms.variable(k)) / terms.coefficient(k));
                size[terms.row(k)] = price > size[terms.row(k)] ? price : size[terms.row(k)];
            }
        }
        return size;
    }

    static boolean untempted(Program program, double[] multipliers) {
        double[] pull = new double[program.variables()];
        Entries terms = program.terms();
        for (int k = 0; k < terms.size(); k++) {
            pull[terms.variable(k)] += terms.coefficient(k) * multipliers[terms.row(k)];
        }
        for (int j = 0; j < pull.length; j++) {
            if (program.isReserve(j) && program.linearCost(j) + pull[j] < 0) {
                return false;
            }
        }
        return true;
    }
}
