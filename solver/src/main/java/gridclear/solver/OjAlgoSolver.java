package gridclear.solver;

import java.util.ArrayList;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.convex.ConvexSolver.Algorithm;

/**
 * A second solver that shares no numerics with the first, to check it by. It suits small programs, and has no cones.
 * ojAlgo's model reports no multipliers, so they come from a second program: the optimality conditions at its optimum.
 */
public final class OjAlgoSolver implements Solver {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double TOUCHING = 1e-7;

    static {
        // ojAlgo otherwise prints a notice about the hardware on standard output, where results go.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    @Override
    public Outcome solve(Program program) {
        if (program.squares().size() > 0) {
            return new Outcome.Failed("ojAlgo has no second-order cones");
        }
        if (contradictory(program)) {
            return new Outcome.Infeasible();
        }
        double[] ray = new double[program.variables()];
        Program rays = copy(program, true);
        if (minimise(rays, ray, Algorithm.ADMM).isOptimal() && rays.objective(ray) < -TOUCHING) {
            boolean feasible = minimise(copy(program, false), new double[ray.length], Algorithm.ADMM)
                    .isFeasible();
            return feasible ? new Outcome.Unbounded(ray) : new Outcome.Infeasible();
        }
        // The choice matters only with quadratic costs: linear programs go to the simplex method.
        Outcome outcome = solve(program, Algorithm.ADMM);
        return outcome instanceof Outcome.Failed ? solve(program, Algorithm.ACTIVE_SET) : outcome;
    }

    private static Outcome solve(Program program, Algorithm algorithm) {
        double[] values = new double[program.variables()];
        Optimisation.State state = minimise(program, values, algorithm);
        if (state == Optimisation.State.INFEASIBLE) {
            return new Outcome.Infeasible();
        }
        if (!state.isOptimal()) {
            return new Outcome.Failed("ojAlgo ended as " + state);
        }
        double[] multipliers = new double[program.rows()];
        for (double slack : new double[] {0, 1e-8, 1e-6}) {
            if (minimise(conditions(program, values, slack), multipliers, Algorithm.ADMM)
                    .isOptimal()) {
                return new Outcome.Optimal(values, multipliers, program.objective(values), 0);
            }
        }
        return new Outcome.Failed("ojAlgo's solution has no valid multipliers");
    }

    /** ojAlgo passes over rows without entries. */
    private static boolean contradictory(Program program) {
        boolean[] used = new boolean[program.rows()];
        for (int k = 0; k < program.terms().size(); k++) {
            used[program.terms().row(k)] = true;
        }
        boolean found = false;
        for (int i = 0; i < used.length; i++) {
            found |= !used[i] && (program.rowLower(i) > 1e-9 || program.rowUpper(i) < -1e-9);
        }
        for (int j = 0; j < program.variables(); j++) {
            found |= program.lower(j) > program.upper(j);
        }
        return found;
    }

    /** Either the directions that go on for ever, at their cost, or the feasible points at no cost. */
    private static Program copy(Program program, boolean directions) {
        Program copy = new Program();
        for (int j = 0; j < program.variables(); j++) {
            int reach = program.quadraticCost(j) == 0 ? 1 : 0;
            if (directions) {
                copy.variable(
                        program.lower(j) == -INFINITY ? -reach : 0,
                        program.upper(j) == INFINITY ? reach : 0,
                        program.linearCost(j),
                        0);
            } else {
                copy.variable(program.lower(j), program.upper(j), 0, 0);
            }
        }
        for (int i = 0; i < program.rows(); i++) {
            copy.row(
                    directions && program.rowLower(i) > -INFINITY ? 0 : program.rowLower(i),
                    directions && program.rowUpper(i) < INFINITY ? 0 : program.rowUpper(i));
        }
        Entries terms = program.terms();
        for (int k = 0; k < terms.size(); k++) {
            copy.add(terms.row(k), terms.variable(k), terms.coefficient(k));
        }
        return copy;
    }

    /** A variable for each row's multiplier, and a row for each variable's stationarity. */
    private static Program conditions(Program program, double[] values, double slack) {
        Entries terms = program.terms();
        double[] activity = new double[program.rows()];
        for (int k = 0; k < terms.size(); k++) {
            activity[terms.row(k)] += terms.coefficient(k) * values[terms.variable(k)];
        }
        Program dual = new Program();
        for (int i = 0; i < program.rows(); i++) {
            dual.variable(
                    touches(activity[i], program.rowLower(i)) ? -INFINITY : 0,
                    touches(activity[i], program.rowUpper(i)) ? INFINITY : 0,
                    0,
                    program.multiplierWeight(i));
        }
        for (int j = 0; j < program.variables(); j++) {
            double slope = program.linearCost(j) + 2 * program.quadraticCost(j) * values[j];
            double give = slack * (1 + Math.abs(slope));
            dual.row(
                    touches(values[j], program.upper(j)) ? -INFINITY : -slope - give,
                    touches(values[j], program.lower(j)) ? INFINITY : -slope + give);
        }
        for (int k = 0; k < terms.size(); k++) {
            int stationarity = terms.variable(k);
            int multiplier = terms.row(k);
            dual.add(stationarity, multiplier, terms.coefficient(k));
        }
        return dual;
    }

    private static boolean touches(double value, double limit) {
        return Math.abs(value - limit) <= TOUCHING * (1 + Math.abs(value));
    }

    private static Optimisation.State minimise(Program program, double[] values, Algorithm algorithm) {
        if (program.variables() == 0) {
            return Optimisation.State.OPTIMAL;
        }
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        model.options.iterations_abort = 20_000 + 50 * (program.variables() + program.rows());
        model.options.convex().algorithm(algorithm);
        Expression cost = model.addExpression().weight(1);
        List<Variable> variables = new ArrayList<>();
        for (int j = 0; j < program.variables(); j++) {
            Variable variable = limit(model.addVariable(), program.lower(j), program.upper(j));
            variables.add(variable);
            cost.set(variable, program.linearCost(j));
            if (program.quadraticCost(j) > 0) {
                cost.set(variable, variable, program.quadraticCost(j));
            }
        }
        List<Expression> rows = new ArrayList<>();
        for (int i = 0; i < program.rows(); i++) {
            rows.add(limit(model.addExpression(), program.rowLower(i), program.rowUpper(i)));
        }
        Entries terms = program.terms();
        for (int k = 0; k < terms.size(); k++) {
            rows.get(terms.row(k)).add(variables.get(terms.variable(k)), terms.coefficient(k));
        }
        Optimisation.Result result = model.minimise();
        for (int j = 0; j < values.length && result.getState().isOptimal(); j++) {
            values[j] = result.doubleValue(j);
        }
        return result.getState();
    }

    private static <T extends ModelEntity<T>> T limit(T entity, double least, double most) {
        if (least > -INFINITY) {
            entity.lower(least);
        }
        if (most < INFINITY) {
            entity.upper(most);
        }
        return entity;
    }
}
