package gridclear.engine.clearing;

import gridclear.solver.Outcome;
import gridclear.solver.Program;
import gridclear.solver.Solver;

/** Lets every device answer the published prices alone, and compares its profit with the dispatch's. */
final class LostOpportunity {
    private LostOpportunity() {}

    /**
     * By top-level device. With the balances replaced by payments, and the voltage law by its multipliers, the program
     * falls apart into one for each device, so a single solve serves them all.
     */
    static double[] of(Solution solution, Solver solver) {
        Network network = solution.network;
        int nodes = solution.fan.nodes;
        // It has the same variables as the model that was solved, but may have more rows.
        Model alone = Modeller.model(network, Modeller.Purpose.EXACT);
        Program program = alone.program;
        int ownRows = network.ownNets * nodes;
        double[] charges = new double[program.rows()];
        for (int row = 0; row < charges.length; row++) {
            if (row < ownRows) {
                charges[row] = solution.prices[row] * solution.fan.weight(row % nodes);
                alone.free(row);
            } else if (row >= alone.firstLoopRow) {
                charges[row] = solution.multipliers[row - alone.firstLoopRow + solution.model.firstLoopRow];
                alone.free(row);
            }
        }
        double[] reduced = Prover.reducedCosts(program, charges);
        for (int j = 0; j < reduced.length; j++) {
            program.addCost(j, reduced[j] - program.linearCost(j), 0);
            program.setBounds(
                    j,
                    Double.isFinite(program.lower(j)) ? program.lower(j) : solution.values[j] - solution.reach,
                    Double.isFinite(program.upper(j)) ? program.upper(j) : solution.values[j] + solution.reach);
        }
        if (!(solver.solve(program) instanceof Outcome.Optimal best)) {
            throw new NotClearedException(new Result.Failed("the solver did not find the devices' best answers"));
        }
        double[] lost = new double[network.tops.size()];
        for (int top = 0; top < lost.length; top++) {
            for (int cell = network.firstLeaf(top) * nodes; cell < network.firstLeaf(top + 1) * nodes; cell++) {
                lost[top] += alone.cost(cell, solution.values) - alone.cost(cell, best.values());
            }
            // Staying as dispatched is always open to it.
            lost[top] = Math.max(0, lost[top]);
        }
        return lost;
    }
}
