package gridclear.engine.clearing;

import gridclear.solver.Entries;
import gridclear.solver.Program;

/** Checks a solver's answer from the model alone. */
final class Prover {
    private final Model model;
    private final Program program;
    private final double[] values;
    private final Proof proof;
    /** The largest power, energy or temperature in the answer. */
    private double scale;

    /** The sum of the costs' sizes, which says how exactly their total can be known. */
    private double grossCost;

    Prover(Model model, double[] values, double[] multipliers, double[] powers) {
        this.model = model;
        this.values = values;
        program = model.program;
        for (int j = 0; j < program.variables(); j++) {
            double size = Math.abs(values[j]);
            scale = size > scale ? size : scale;
            // A little of its range counts too, or a dispatch of nothing would have to be exact.
            double range = program.upper(j) - program.lower(j);
            size += range < 1e6 ? 1e-4 * range : 0;
            grossCost += (Math.abs(program.linearCost(j)) + program.quadraticCost(j) * size) * size;
        }
        double[] activity = activity(program, values);
        proof = new Proof(imbalance(powers), violation(activity), Math.abs(gap(activity, multipliers)));
    }

    Proof proof() {
        return proof;
    }

    /**
     * How far from the answer the bound looks. Without such a limit, the last bit of an unlimited device's price would
     * count without end. The problem is convex, so an optimum within any such distance is an optimum.
     */
    double reach() {
        return Math.max(scale, 1e-3);
    }

    /** NaN anywhere fails these tests. */
    boolean convinces() {
        double allowed = 1e-6 * Math.max(1, scale / 100);
        double horizonMwh = reach() * model.fan.hours * model.fan.periods;
        return proof.imbalanceMw() <= allowed
                && proof.violation() <= allowed
                && proof.dualityGap() <= 1e-6 * (1 + grossCost) + 1e-4 * horizonMwh;
    }

    private double imbalance(double[] powers) {
        int nodes = model.fan.nodes;
        double[] sums = new double[model.balanceRows()];
        for (Leaf leaf : model.network.leaves) {
            for (int k = 0; k < leaf.nets.length; k++) {
                for (int n = 0, net = leaf.nets[k] * nodes, own = (leaf.terminal + k) * nodes; n < nodes; n++) {
                    sums[net + n] += powers[own + n];
                }
            }
        }
        double worst = 0;
        for (double sum : sums) {
            worst = Math.max(worst, Math.abs(sum));
        }
        return worst;
    }

    private double violation(double[] activity) {
        double worst = 0;
        for (int row = model.balanceRows(); row < program.rows(); row++) {
            worst = Math.max(worst, outside(activity[row], program.rowLower(row), program.rowUpper(row)));
        }
        for (int j = 0; j < program.variables(); j++) {
            worst = Math.max(worst, outside(values[j], program.lower(j), program.upper(j)));
        }
        return worst;
    }

    private static double outside(double value, double least, double most) {
        return value < least ? least - value : value <= most ? 0 : value - most;
    }

    /** The cost less the least value of the Lagrangian, which falls apart into one small problem for each variable. */
    private double gap(double[] activity, double[] given) {
        double[] multipliers = new double[program.rows()];
        double gap = 0;
        for (int row = 0; row < multipliers.length; row++) {
            double limit = given[row] > 0 ? program.rowUpper(row) : program.rowLower(row);
            if (Double.isFinite(limit)) {
                multipliers[row] = given[row];
                gap += given[row] * (limit - activity[row]);
            }
        }
        double[] slopes = reducedCosts(program, multipliers);
        Entries squares = program.squares();
        double[] curves = new double[squares.size() == 0 ? 0 : slopes.length];
        for (int i = 0; i < squares.size(); i++) {
            curves[squares.variable(i)] += multipliers[squares.row(i)] * squares.coefficient(i);
        }
        double reach = reach();
        for (int j = 0; j < slopes.length; j++) {
            double curve = program.quadraticCost(j) + (curves.length == 0 ? 0 : curves[j]);
            double slope = slopes[j] + 2 * curve * values[j];
            double room = slope > 0 ? values[j] - program.lower(j) : program.upper(j) - values[j];
            double fall = Math.abs(slope);
            double step = room < reach ? room : reach;
            step = 2 * curve * step > fall ? fall / (2 * curve) : step;
            gap += (fall - curve * step) * step;
        }
        return gap;
    }

    /** Each variable's linear cost plus what the rows' multipliers charge it. */
    static double[] reducedCosts(Program program, double[] multipliers) {
        double[] reduced = new double[program.variables()];
        for (int j = 0; j < reduced.length; j++) {
            reduced[j] = program.linearCost(j);
        }
        Entries terms = program.terms();
        for (int i = 0; i < terms.size(); i++) {
            reduced[terms.variable(i)] += multipliers[terms.row(i)] * terms.coefficient(i);
        }
        return reduced;
    }

    /** The sum of each row's terms. */
    static double[] activity(Program program, double[] values) {
        double[] activity = new double[program.rows()];
        Entries terms = program.terms();
        for (int i = 0; i < terms.size(); i++) {
            activity[terms.row(i)] += terms.coefficient(i) * values[terms.variable(i)];
        }
        Entries squares = program.squares();
        for (int i = 0; i < squares.size(); i++) {
            double value = values[squares.variable(i)];
            activity[squares.row(i)] += squares.coefficient(i) * value * value;
        }
        return activity;
    }
}
