package gridclear.engine.clearing;

import gridclear.solver.Outcome;
import gridclear.solver.Program;
import gridclear.solver.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves an optimum, among the dispatches that tie with it, toward given powers in period 0. */
final class Nearest {
    /** Any pull decides a tie. This one, per MWh, is far above the solver's noise. */
    private static final double PULL = 1;
    /** What a move may cost for each MWh and still be a tie: the accuracy of a price. */
    private static final double TIE = 1e-4;

    private Nearest() {}

    /** The model's values there, or null if the move costs money. */
    static double @Nullable [] values(Solution from, Map<String, List<Double>> powersMw, Solver solver) {
        Model model = Modeller.model(
                from.network, from.model.unshared.size() > 0 ? Modeller.Purpose.LEAN : Modeller.Purpose.EXACT);
        Program program = model.program;
        int[] rowOfTerminal = new int[from.network.terminals()];
        Arrays.fill(rowOfTerminal, -1);
        double distanceMwh = 0;
        for (int top = 0; top < from.network.tops.size(); top++) {
            List<Double> wanted =
                    powersMw.getOrDefault(from.network.tops.get(top).id(), List.of());
            for (int port = 0; port < from.network.tops.get(top).nets().size(); port++) {
                double powerMw = port < wanted.size() ? wanted.get(port) : 0;
                pull(model, top, port, powerMw, rowOfTerminal);
                distanceMwh += Math.abs(powerMw - from.power(top, port, 0)) * from.fan.hours;
            }
        }
        for (int i = 0; i < model.power.size(); i++) {
            int place = model.power.place(i);
            if (place % from.fan.nodes == 0 && rowOfTerminal[place / from.fan.nodes] >= 0) {
                program.add(rowOfTerminal[place / from.fan.nodes], model.power.variable(i), model.power.number(i));
            }
        }
        if (!(solver.solve(program) instanceof Outcome.Optimal pulled)) {
            return null;
        }
        double[] values = Arrays.copyOf(pulled.values(), from.values.length);
        double cost = from.model.program.objective(from.values);
        double extra = from.model.program.objective(values) - cost;
        return extra <= TIE * distanceMwh + 1e-8 * (1 + Math.abs(cost)) ? values : null;
    }

    private static void pull(Model model, int top, int port, double powerMw, int[] rowOfTerminal) {
        int row = model.program.row(0, 0);
        double moving = powerMw;
        for (int i = model.network.firstLeaf(top); i < model.network.firstLeaf(top + 1); i++) {
            Leaf leaf = model.network.leaves.get(i);
            for (int k = 0; k < leaf.ports.length; k++) {
                if (leaf.ports[k] == port) {
                    rowOfTerminal[leaf.terminal + k] = row;
                    moving -= model.fixedPower[(leaf.terminal + k) * model.fan.nodes];
                }
            }
        }
        model.program.setRowLimits(row, moving, moving);
        for (int side = -1; side <= 1; side += 2) {
            model.program.add(
                    row, model.program.variable(0, Double.POSITIVE_INFINITY, PULL * model.fan.hours, 0), side);
        }
    }
}
