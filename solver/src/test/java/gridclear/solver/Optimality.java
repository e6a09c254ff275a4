package gridclear.solver;

/** Checks the optimality conditions straight from a program, with none of the solver's code. */
final class Optimality {
    private Optimality() {}

    /** The worst violation of feasibility, stationarity or complementarity. */
    static double violation(Program program, Outcome.Optimal optimal) {
        double[] x = optimal.values();
        double[] y = optimal.multipliers();
        double[] activity = new double[program.rows()];
        double[] gradient = new double[program.variables()];
        Entries terms = program.terms();
        for (int k = 0; k < terms.size(); k++) {
            activity[terms.row(k)] += terms.coefficient(k) * x[terms.variable(k)];
            gradient[terms.variable(k)] += terms.coefficient(k) * y[terms.row(k)];
        }
        Entries squares = program.squares();
        for (int k = 0; k < squares.size(); k++) {
            double value = x[squares.variable(k)];
            activity[squares.row(k)] += squares.coefficient(k) * value * value;
            gradient[squares.variable(k)] += 2 * squares.coefficient(k) * value * y[squares.row(k)];
        }
        double worst = 0;
        for (int i = 0; i < program.rows(); i++) {
            worst = Math.max(worst, fault(activity[i], program.rowLower(i), program.rowUpper(i), y[i]));
        }
        for (int j = 0; j < program.variables(); j++) {
            double slope = gradient[j] + program.linearCost(j) + 2 * program.quadraticCost(j) * x[j];
            worst = Math.max(worst, fault(x[j], program.lower(j), program.upper(j), -slope));
        }
        return worst;
    }

    private static double fault(double value, double lower, double upper, double push) {
        double outside = Math.max(lower - value, value - upper);
        double room = Math.min(1, push > 0 ? upper - value : value - lower);
        return Math.max(outside, Math.min(1, Math.abs(push)) * room);
    }
}
