package gridclear.engine.clearing;

import gridclear.engine.clearing.Modeller.Purpose;
import gridclear.engine.devices.Parameter;
import gridclear.engine.model.Case;
import gridclear.engine.model.Words;
import gridclear.solver.InteriorPointSolver;
import gridclear.solver.Outcome;
import gridclear.solver.Program;
import gridclear.solver.Solver;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Clears cases. The same case always gives the same result, and threads may clear at once. */
public final class Clearing {
    private Clearing() {}

    /** Clears with the default solver. */
    public static Result clear(Case input) {
        return clear(input, new InteriorPointSolver());
    }

    /**
     * Finds the dispatch of least expected cost and the price rule's prices.
     *
     * @throws BadInputException if the case is not valid
     */
    public static Result clear(Case input, Solver solver) {
        CaseCheck check = new CaseCheck(input, true);
        Fan fan = check.require();
        if (!check.conflictReasons().isEmpty()) {
            return new Result.Infeasible(List.copyOf(check.conflictReasons()));
        }
        Network network = Network.of(fan);
        Model model = priced(network, Purpose.LEAN);
        Outcome outcome = solver.solve(model.program);
        if (model.unshared.size() > 0 && !settles(model, outcome)) {
            model = priced(network, Purpose.EXACT);
            outcome = solver.solve(model.program);
        }
        if (outcome instanceof Outcome.Optimal optimal) {
            return prove(model, optimal, solver);
        } else if (outcome instanceof Outcome.Unbounded unbounded) {
            return Diagnosis.unbounded(model, unbounded.direction());
        } else if (outcome instanceof Outcome.Failed failed) {
            return new Result.Failed("the solver gave no answer: " + failed.reason());
        }
        return Diagnosis.infeasible(network, solver);
    }

    /**
     * The convex program whose optimum is the case's expected cost. Its first rows are the nets' balances: for each net
     * in turn, period 0 and then each scenario's later periods.
     */
    public static Program program(Case input) {
        return priced(Network.of(new CaseCheck(input, true).require()), Purpose.EXACT).program;
    }

    /** The period that an instant names as one end of a window. Only whole periods count as inside it. */
    public static long periodOf(Instant instant, Parameter end, Instant start, Duration interval) {
        Duration since = Duration.between(start, instant);
        long whole = Math.floorDiv(since.getSeconds(), interval.toSeconds());
        boolean exact = since.getNano() == 0 && whole * interval.toSeconds() == since.getSeconds();
        return exact || end.shape() == Parameter.Shape.CLOSING ? whole : whole + 1;
    }

    private static Model priced(Network network, Purpose purpose) {
        Model model = Modeller.model(network, purpose);
        Fan fan = network.fan;
        for (int node = 0; node < fan.nodes; node++) {
            // A multiplier is a price times the node's weight, and the rule weighs the price's square by its chance.
            double weight = 1 / fan.weight(node);
            for (int net = 0; net < network.ownNets; net++) {
                model.program.preferSmallMultiplier(net * fan.nodes + node, weight);
            }
        }
        for (int[] states : model.states) {
            // The next interval inherits these, so a tie in them would let the solver's path steer a market.
            if (states != null && states[0] >= 0) {
                model.program.preferCentral(states[0]);
            }
        }
        int lastResorts = model.firstVariable[network.firstLeaf(network.ownTops) * fan.nodes];
        for (int variable = lastResorts; variable < model.program.variables(); variable++) {
            model.program.markReserve(variable);
        }
        return model;
    }

    /**
     * Whether the lean model's outcome is the exact one's. It is if running any machine both ways at once strictly
     * loses money at these prices: the rows left out then change neither the dispatch nor, nearby, the valid prices.
     */
    private static boolean settles(Model lean, Outcome outcome) {
        if (!(outcome instanceof Outcome.Optimal optimal)) {
            return !(outcome instanceof Outcome.Unbounded);
        }
        double[] reduced = Prover.reducedCosts(lean.program, optimal.multipliers());
        for (int i = 0; i < lean.unshared.size(); i++) {
            int entry = lean.unshared.get(i);
            int forward = lean.opposed.place(entry);
            double both = reduced[forward] + lean.opposed.number(entry) * reduced[lean.opposed.variable(entry)];
            if (both < 0.01 * lean.program.linearCost(forward)) {
                return false;
            }
        }
        return true;
    }

    private static Result prove(Model model, Outcome.Optimal optimal, Solver solver) {
        double[] values = optimal.values();
        Ties.settle(model, values, optimal.multipliers());
        double[] powers = model.terminalPowers(values);
        Prover prover = new Prover(model, values, optimal.multipliers(), powers);
        if (!prover.convinces()) {
            Proof proof = prover.proof();
            return new Result.Failed("the solver's answer did not pass the proof: it is off balance by "
                    + Words.number(proof.imbalanceMw()) + " MW, misses a limit by " + Words.number(proof.violation())
                    + " and has a duality gap of " + Words.number(proof.dualityGap()));
        }
        return new Cleared(
                new Solution(model, values, optimal.multipliers(), powers, prover.reach()),
                prover.proof(),
                optimal.iterations(),
                solver);
    }
}
