package gridclear.engine.clearing;

import gridclear.engine.devices.DeviceType.Link;
import gridclear.solver.Entries;
import gridclear.solver.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Splits prices into their parts, and finds the binding lines and the waste. docs/prices.md gives the method. */
final class Explainer {
    /** Smaller shadow prices and powers are the solver's noise. */
    private static final double NOISE = 1e-6;

    record Explanation(List<Price> prices, List<BindingLine> bindingLines) {}

    private final Solution solution;
    private final Network network;
    private final Settings settings;
    private final Ints joiners = new Ints();
    /** By variable, what the voltage law's multipliers charge it. */
    private final double[] loopCharges;

    private @Nullable Map<Integer, List<Waste>> wasteByNode;
    private @Nullable Explanation last;
    private int lastNode;

    Explainer(Solution solution) {
        this.solution = solution;
        network = solution.network;
        settings = new Settings(solution.fan);
        for (int leaf = 0; leaf < network.leaves.size(); leaf++) {
            if (network.leaves.get(leaf).nets.length == 2) {
                joiners.add(leaf);
            }
        }
        Program program = solution.model.program;
        loopCharges = new double[solution.model.firstLoopRow < program.rows() ? program.variables() : 0];
        Entries terms = program.terms();
        for (int i = 0; i < terms.size() && loopCharges.length > 0; i++) {
            if (terms.row(i) >= solution.model.firstLoopRow) {
                loopCharges[terms.variable(i)] += solution.multipliers[terms.row(i)] * terms.coefficient(i);
            }
        }
    }

    Explanation explain(int node) {
        if (last == null || lastNode != node) {
            last = work(node);
            lastNode = node;
        }
        return last;
    }

    private Explanation work(int node) {
        int nets = network.nets.size();
        Components islands = new Components(nets);
        Potentials loss = new Potentials(nets);
        Potentials cost = new Potentials(nets);
        List<BindingLine> binding = new ArrayList<>();
        Ints congested = new Ints();
        Ints lossy = new Ints();
        for (int i = 0; i < joiners.size(); i++) {
            Leaf leaf = network.leaves.get(joiners.get(i));
            Link link = link(leaf, node);
            if (link == null) {
                continue;
            }
            islands.join(leaf.nets[0], leaf.nets[1]);
            loss.add(leaf.nets[0], leaf.nets[1], link.reactance(), link.lossPrice());
            cost.add(leaf.nets[0], leaf.nets[1], link.reactance(), link.costPrice());
            if (link.lossPrice() != 0) {
                lossy.add(leaf.nets[0]);
            }
            double rise = solution.price(leaf.nets[1], node) - solution.price(leaf.nets[0], node);
            double shadow = rise - link.lossPrice() - link.costPrice() - loopPrice(joiners.get(i), node);
            double limit = link.most() - link.flow() < link.flow() - link.least() ? link.most() : link.least();
            double room = Math.abs(limit - link.flow());
            boolean priced = Math.abs(shadow) > 10 * NOISE && room <= 1e-4 * Math.abs(limit) + 10 * NOISE;
            if (Double.isFinite(limit) && (priced || (limit != 0 && room <= NOISE * Math.abs(limit)))) {
                binding.add(new BindingLine(leaf.name, link.flow(), priced ? Solution.published(Math.abs(shadow)) : 0));
                if (priced) {
                    congested.add(leaf.nets[0]);
                }
            }
        }
        return new Explanation(
                split(node, islands, mark(congested, islands), mark(lossy, islands), loss.solve(), cost.solve()),
                List.copyOf(binding));
    }

    private @Nullable Link link(Leaf leaf, int node) {
        if (!leaf.activeIn(solution.fan.period[node])) {
            return null;
        }
        settings.bind(leaf.device);
        settings.node = node;
        return leaf.type.link(
                settings,
                solution.power(leaf, 0, node),
                solution.power(leaf, 1, node),
                solution.price(leaf.nets[0], node),
                solution.price(leaf.nets[1], node));
    }

    private double loopPrice(int leaf, int node) {
        int cell = leaf * solution.fan.nodes + node;
        double total = 0;
        int[] first = solution.model.firstVariable;
        for (int j = first[cell]; j < first[cell + 1] && loopCharges.length > 0; j++) {
            total += loopCharges[j];
        }
        return total / solution.fan.weight(node);
    }

    private boolean[] mark(Ints nets, Components islands) {
        boolean[] marked = new boolean[network.nets.size()];
        for (int i = 0; i < nets.size(); i++) {
            marked[islands.of(nets.get(i))] = true;
        }
        return marked;
    }

    private List<Price> split(
            int node, Components islands, boolean[] congested, boolean[] lossy, double[] losses, double[] costs) {
        double[] weights = referenceWeights(node, islands);
        double[] meanPrice = new double[weights.length];
        double[] meanLoss = new double[weights.length];
        double[] meanCost = new double[weights.length];
        for (int net = 0; net < network.ownNets; net++) {
            meanPrice[islands.of(net)] += weights[net] * solution.price(net, node);
            meanLoss[islands.of(net)] += weights[net] * losses[net];
            meanCost[islands.of(net)] += weights[net] * costs[net];
        }
        List<Price> prices = new ArrayList<>(network.ownNets);
        for (int net = 0; net < network.ownNets; net++) {
            int island = islands.of(net);
            double price = solution.price(net, node);
            double energy = congested[island] || lossy[island]
                    ? Solution.published(meanPrice[island] + costs[net] - meanCost[island])
                    : price;
            double loss = !lossy[island]
                    ? 0
                    : Solution.published(congested[island] ? losses[net] - meanLoss[island] : price - energy);
            prices.add(
                    new Price(network.nets.get(net), price, energy, Solution.published(price - energy - loss), loss));
        }
        return List.copyOf(prices);
    }

    /** Each own net's share of its island's fixed demand, or an equal share where there is none. */
    private double[] referenceWeights(int node, Components islands) {
        double[] demand = new double[network.nets.size()];
        int[] count = new int[demand.length];
        double[] weights = new double[demand.length];
        for (int net = 0; net < network.ownNets; net++) {
            weights[net] = solution.model.fixedDemand[net * solution.fan.nodes + node];
            demand[islands.of(net)] += weights[net];
            count[islands.of(net)]++;
        }
        for (int net = 0; net < network.ownNets; net++) {
            int island = islands.of(net);
            weights[net] = demand[island] > 0 ? weights[net] / demand[island] : 1.0 / count[island];
        }
        return weights;
    }

    List<Waste> waste(int node) {
        if (wasteByNode == null) {
            wasteByNode = new HashMap<>();
            double[] values = solution.values;
            Terms opposed = solution.model.opposed;
            for (int i = 0; i < opposed.size(); i++) {
                double roundTrip = opposed.number(i);
                double undone = Math.min(values[opposed.place(i)], values[opposed.variable(i)] / roundTrip);
                note(wasteByNode, opposed.place(i), undone * (1 - roundTrip));
            }
            Terms losses = solution.model.losses;
            for (int i = 0; i < losses.size(); i++) {
                double flow = values[losses.variable(i)];
                note(wasteByNode, losses.place(i), values[losses.place(i)] - losses.number(i) * flow * flow);
            }
        }
        return List.copyOf(wasteByNode.getOrDefault(node, List.of()));
    }

    private void note(Map<Integer, List<Waste>> byNode, int variable, double powerMw) {
        if (powerMw > NOISE * Math.max(1, solution.reach / 100)) {
            byNode.computeIfAbsent(solution.model.cellOf(variable) % solution.fan.nodes, node -> new ArrayList<>())
                    .add(new Waste(solution.model.leafOf(variable).name, powerMw));
        }
    }
}
