package gridclear.engine.clearing;

import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Words;
import gridclear.solver.Solver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An optimal dispatch with its prices. Scenarios and periods are numbered from 0. Explanations are worked out when they
 * are first asked for.
 */
public final class Cleared implements Result {
    private final Solution solution;
    private final Network network;
    private final Fan fan;
    private final Proof proof;
    private final int iterations;
    private final Solver solver;
    private final double cost;

    private @Nullable Map<String, Integer> topNumbers;
    private @Nullable Explainer explainer;

    /**
     * One device in one period, with composites opened.
     *
     * @param name {@code outer/inner} inside a composite
     * @param powerMw into its first terminal
     * @param state stored energy or temperature at the period's end; NaN if it has none
     */
    public record Part(String name, Device device, double powerMw, double state) {}

    Cleared(Solution solution, Proof proof, int iterations, Solver solver) {
        this.solution = solution;
        this.proof = proof;
        this.iterations = iterations;
        this.solver = solver;
        network = solution.network;
        fan = solution.fan;
        cost = solution.model.program.objective(solution.values);
    }

    @Override
    public String status() {
        return "optimal";
    }

    @Override
    public List<String> reasons() {
        return List.of();
    }

    public Case input() {
        return fan.input;
    }

    /** The expected total cost. */
    public double cost() {
        return cost;
    }

    /** A top-level device's cost as bid in one period, without the value of what it stores at the horizon's end. */
    public double cost(String device, int scenario, int period) {
        return solution.runningCost(top(device), fan.node(scenario, period));
    }

    public double payment(String device, int scenario, int period) {
        return solution.payment(top(device), fan.node(scenario, period));
    }

    public int iterations() {
        return iterations;
    }

    public Proof proof() {
        return proof;
    }

    /** The top-level devices, then {@code shortage@NET} and {@code surplus@NET} where they are used at all. */
    public List<Device> devices() {
        List<Device> devices = new ArrayList<>(network.tops.subList(0, network.ownTops));
        for (int top = network.ownTops; top < network.tops.size(); top++) {
            int node = 0;
            while (node < fan.nodes && solution.power(top, 0, node) == 0) {
                node++;
            }
            if (node < fan.nodes) {
                devices.add(network.tops.get(top));
            }
        }
        return devices;
    }

    /** The top-level devices in service in one period, then the shortages and surpluses used in it. */
    public List<Device> devices(int scenario, int period) {
        int node = fan.node(scenario, period);
        List<Device> devices = new ArrayList<>();
        for (int top = 0; top < network.tops.size(); top++) {
            boolean active = false;
            for (int i = network.firstLeaf(top); i < network.firstLeaf(top + 1); i++) {
                active |= network.leaves.get(i).activeIn(period);
            }
            if (top < network.ownTops ? active : solution.power(top, 0, node) != 0) {
                devices.add(network.tops.get(top));
            }
        }
        return devices;
    }

    public Totals totals(String device) {
        return solution.totals(top(device));
    }

    /** By period. */
    public double[] prices(String net, int scenario) {
        return fan.path(solution.prices, network.net(net) * fan.nodes, scenario);
    }

    /** Every net's price with its parts, in the case's order. */
    public List<Price> prices(int scenario, int period) {
        return explain(scenario, period).prices();
    }

    /** By period, weighted by the scenarios' probabilities. */
    public double[] expectedPrices(String net) {
        int number = network.net(net);
        double[] expected = new double[fan.periods];
        for (int node = 0; node < fan.nodes; node++) {
            expected[fan.period[node]] += fan.chance[node] * solution.price(number, node);
        }
        for (int t = 0; t < expected.length; t++) {
            expected[t] = Solution.published(expected[t]);
        }
        return expected;
    }

    /** The power into one terminal of a top-level device, by period. */
    public double[] power(String device, int terminal, int scenario) {
        int top = top(device);
        Objects.checkIndex(terminal, network.tops.get(top).nets().size());
        double[] byPeriod = new double[fan.periods];
        for (int t = 0; t < byPeriod.length; t++) {
            byPeriod[t] = solution.power(top, terminal, fan.node(scenario, t));
        }
        return byPeriod;
    }

    public double power(String device, int terminal, int scenario, int period) {
        int top = top(device);
        Objects.checkIndex(terminal, network.tops.get(top).nets().size());
        return solution.power(top, terminal, fan.node(scenario, period));
    }

    /**
     * Stored energy or temperature at each period's end, by device ({@code outer/inner} inside composites). It is NaN
     * while the device is out of service.
     */
    public Map<String, double[]> states(int scenario) {
        Map<String, double[]> states = new LinkedHashMap<>();
        for (int leaf = 0; leaf < network.leaves.size(); leaf++) {
            if (solution.model.states[leaf] != null) {
                double[] byPeriod = new double[fan.periods];
                for (int t = 0; t < byPeriod.length; t++) {
                    byPeriod[t] = solution.state(leaf, fan.node(scenario, t));
                }
                states.put(network.leaves.get(leaf).name, byPeriod);
            }
        }
        return states;
    }

    /** The case's devices that are in service in one period. */
    public List<Part> parts(int scenario, int period) {
        int node = fan.node(scenario, period);
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < network.firstLeaf(network.ownTops); i++) {
            Leaf leaf = network.leaves.get(i);
            if (leaf.activeIn(period)) {
                parts.add(new Part(leaf.name, leaf.device, solution.power(leaf, 0, node), solution.state(i, node)));
            }
        }
        return parts;
    }

    public List<BindingLine> bindingLines(int scenario, int period) {
        return explain(scenario, period).bindingLines();
    }

    public synchronized List<Waste> waste(int scenario, int period) {
        return explainer().waste(fan.node(scenario, period));
    }

    /**
     * For each of {@link #devices()}, the best expected profit that it could make alone at these prices, less its
     * profit as dispatched. At an equilibrium all are about zero. This takes another solve.
     *
     * @throws NotClearedException if that solve fails
     */
    public Map<String, Double> lostOpportunity() {
        double[] byTop = LostOpportunity.of(solution, solver);
        Map<String, Double> lost = new LinkedHashMap<>();
        for (Device device : devices()) {
            lost.put(device.id(), byTop[top(device.id())]);
        }
        return lost;
    }

    /**
     * A result with the same prices and cost whose period 0 is as near as ties allow to these powers, which are by
     * top-level device and then terminal. A device that is not named counts as idle. It is this result where any move
     * would cost more. This takes another solve.
     */
    public Cleared nearest(Map<String, List<Double>> powersMw) {
        double[] values = Nearest.values(solution, powersMw, solver);
        if (values == null) {
            return this;
        }
        Model model = solution.model;
        double[] powers = model.terminalPowers(values);
        Prover prover = new Prover(model, values, solution.multipliers, powers);
        Solution moved = new Solution(model, values, solution.multipliers, powers, prover.reach());
        return prover.convinces() ? new Cleared(moved, prover.proof(), iterations, solver) : this;
    }

    private synchronized Explainer.Explanation explain(int scenario, int period) {
        return explainer().explain(fan.node(scenario, period));
    }

    private synchronized Explainer explainer() {
        if (explainer == null) {
            explainer = new Explainer(solution);
        }
        return explainer;
    }

    private synchronized int top(String device) {
        if (topNumbers == null) {
            topNumbers = new HashMap<>();
            for (int top = 0; top < network.tops.size(); top++) {
                topNumbers.put(network.tops.get(top).id(), top);
            }
        }
        Integer top = topNumbers.get(device);
        if (top == null) {
            throw new IllegalArgumentException("there is no top-level device " + Words.quote(device));
        }
        return top;
    }
}
