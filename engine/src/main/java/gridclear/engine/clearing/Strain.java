package gridclear.engine.clearing;

import gridclear.engine.devices.Parameter;
import gridclear.engine.devices.Parameter.Firmness;
import gridclear.engine.model.Device;
import gridclear.solver.Outcome;
import gridclear.solver.Solver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How far one limit must give way for its device to be possible on its own.
 *
 * @param leaf the device, as {@code outer/inner} inside a composite
 * @param shifts by node, what must be added to the limit
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
record Strain(String leaf, Parameter limit, double[] shifts) {
    private static final double NOISE = 1e-7;

    /** The least firm limits that will do, each by as little as will do. Empty if none need give way, or none help. */
    static List<Strain> of(Fan fan, Device device, Solver solver) {
        Network alone = Network.alone(fan, device);
        int tried = 0;
        for (Firmness firmness : List.of(Firmness.TARGET, Firmness.RAMP, Firmness.RANGE)) {
            Model model = Modeller.model(alone, Modeller.Purpose.FEASIBILITY, firmness);
            if (model.slacks.size() == tried) {
                continue;
            }
            tried = model.slacks.size();
            for (int row = 0; row < alone.ownNets * fan.nodes; row++) {
                model.free(row);
            }
            if (solver.solve(model.program) instanceof Outcome.Optimal least) {
                return read(model, least.values());
            }
        }
        return List.of();
    }

    private static List<Strain> read(Model model, double[] values) {
        Map<String, Strain> strains = new LinkedHashMap<>();
        for (Model.Slack slack : model.slacks) {
            if (values[slack.variable()] > NOISE) {
                String leaf = model.network.leaves.get(slack.leaf()).name;
                Strain strain = strains.computeIfAbsent(
                        leaf + "/" + slack.limit().name(),
                        key -> new Strain(leaf, slack.limit(), new double[model.fan.nodes]));
                strain.shifts[slack.node()] = slack.factor() * values[slack.variable()];
            }
        }
        return List.copyOf(strains.values());
    }

    /** The node where it gives way most. */
    int worst() {
        int worst = 0;
        for (int node = 1; node < shifts.length; node++) {
            worst = Math.abs(shifts[node]) > Math.abs(shifts[worst]) * (1 + 1e-6) ? node : worst;
        }
        return worst;
    }

    String describe(Fan fan) {
        return limit.name() + " is missed by " + limit.amount(Math.abs(shifts[worst()])) + " in "
                + fan.describe(worst());
    }
}
