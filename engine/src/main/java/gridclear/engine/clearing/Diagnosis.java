package gridclear.engine.clearing;

import gridclear.engine.clearing.Modeller.Purpose;
import gridclear.engine.devices.Node;
import gridclear.engine.model.Device;
import gridclear.engine.model.Words;
import gridclear.solver.Entries;
import gridclear.solver.Outcome;
import gridclear.solver.Program;
import gridclear.solver.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Says why a case has no optimum. */
final class Diagnosis {
    private static final int MAX_REASONS = 20;

    private record Gap(int row, int variable, boolean isShort) {}

    private Diagnosis() {}

    static String ownLimits(String device, String detail) {
        return "device " + device + ": its own limits conflict: " + detail;
    }

    static Result unbounded(Model model, double[] direction) {
        Network network = model.network;
        List<String> devices = new ArrayList<>();
        for (int leaf = 0; leaf < network.leaves.size(); leaf++) {
            double largest = 0;
            int end = model.firstVariable[(leaf + 1) * model.fan.nodes];
            for (int j = model.firstVariable[leaf * model.fan.nodes]; j < end; j++) {
                largest = Math.max(largest, Math.abs(direction[j]));
            }
            if (largest > 1e-4) {
                devices.add(network.leaves.get(leaf).name);
            }
        }
        return new Result.Unbounded(List.copyOf(devices));
    }

    /** Blames the devices that cannot keep their own limits, if there are any, and otherwise the nets. */
    static Result infeasible(Network network, Solver solver) {
        List<String> reasons = new ArrayList<>();
        for (Device device : network.fan.input.devices()) {
            for (Strain strain : Strain.of(network.fan, device, solver)) {
                reasons.add(ownLimits(strain.leaf(), strain.describe(network.fan)));
            }
        }
        if (reasons.isEmpty()) {
            reasons = imbalances(network, solver);
        }
        if (reasons.isEmpty()) {
            return new Result.Infeasible(
                    List.of("no dispatch meets every limit, and no one net or device is to blame"));
        }
        if (reasons.size() > MAX_REASONS) {
            int more = reasons.size() - MAX_REASONS;
            reasons = new ArrayList<>(reasons.subList(0, MAX_REASONS));
            reasons.add("and " + more + " more");
        }
        return new Result.Infeasible(List.copyOf(reasons));
    }

    /** The least power that would have to come from nowhere, or go nowhere, largest first. */
    private static List<String> imbalances(Network network, Solver solver) {
        Model model = Modeller.model(network, Purpose.FEASIBILITY);
        Program program = model.program;
        Fan fan = network.fan;
        List<Gap> gaps = new ArrayList<>();
        for (int row = 0; row < model.balanceRows(); row++) {
            // Among equal stories, tell the one where a net's own fixed power goes unmet, and as late as can be.
            double cost = 2 - 0.1 * fan.period[row % fan.nodes] / fan.periods;
            double fixed = -program.rowUpper(row);
            gaps.add(gap(program, row, true, Node.UNLIMITED, 1.01 * cost));
            gaps.add(gap(program, row, false, Node.UNLIMITED, 1.01 * cost));
            if (fixed != 0) {
                gaps.add(gap(program, row, fixed > 0, Math.abs(fixed), cost));
            }
        }
        for (int row = model.firstLoopRow; row < program.rows(); row++) {
            gaps.add(gap(program, row, true, Node.UNLIMITED, 1e4));
            gaps.add(gap(program, row, false, Node.UNLIMITED, 1e4));
        }
        if (!(solver.solve(program) instanceof Outcome.Optimal least)) {
            return List.of();
        }
        double[] shortfall = new double[program.rows()];
        double worst = 0;
        for (Gap gap : gaps) {
            shortfall[gap.row()] += (gap.isShort() ? 1 : -1) * least.values()[gap.variable()];
            worst = Math.max(worst, Math.abs(shortfall[gap.row()]));
        }
        double noise = Math.max(1e-9, 1e-4 * worst);
        String loops = loops(model, shortfall, noise);
        return IntStream.range(0, shortfall.length)
                .filter(row -> Math.abs(shortfall[row]) > noise)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -(float) Math.abs(shortfall[row])))
                .map(row -> row < model.balanceRows() ? atNet(network, row, shortfall[row]) : loops)
                .distinct()
                .toList();
    }

    private static Gap gap(Program program, int row, boolean isShort, double most, double cost) {
        int variable = program.variable(0, most, cost, 0);
        program.add(row, variable, isShort ? -1 : 1);
        return new Gap(row, variable, isShort);
    }

    private static String atNet(Network network, int row, double shortfall) {
        int nodes = network.fan.nodes;
        return "net " + network.nets.get(row / nodes) + ", " + network.fan.describe(row % nodes) + ": "
                + Words.number(Math.abs(shortfall)) + (shortfall > 0 ? " MW short" : " MW in surplus");
    }

    private static String loops(Model model, double[] shortfall, double noise) {
        Set<String> lines = new LinkedHashSet<>();
        Entries terms = model.program.terms();
        for (int i = 0; i < terms.size() && lines.size() < MAX_REASONS; i++) {
            if (terms.row(i) >= model.firstLoopRow
                    && Math.abs(shortfall[terms.row(i)]) > noise
                    && terms.variable(i) < model.firstVariable[model.fixedCost.length]) {
                lines.add(model.leafOf(terms.variable(i)).name);
            }
        }
        return lines.isEmpty()
                ? "the phase shifts around a loop of lines with no reactance do not cancel"
                : "the lines " + String.join(", ", lines)
                        + " form a loop whose phase shifts and limits break the voltage law";
    }
}
