package gridclear.engine.clearing;

import java.util.Objects;

/** A model's proven answer, read by leaf and node. */
final class Solution {
    final Model model;
    final Network network;
    final Fan fan;
    final double[] values;
    final double[] multipliers;
    final double[] powers;
    /** See {@link Prover#reach}. */
    final double reach;
    /** By balance row. */
    final double[] prices;

    Solution(Model model, double[] values, double[] multipliers, double[] powers, double reach) {
        this.model = model;
        this.values = values;
        this.multipliers = multipliers;
        this.powers = powers;
        this.reach = reach;
        network = model.network;
        fan = model.fan;
        prices = new double[model.balanceRows()];
        for (int row = 0; row < prices.length; ) {
            for (int node = 0; node < fan.nodes; node++, row++) {
                prices[row] = published(multipliers[row] / fan.weight(node));
            }
        }
        // A cap or floor is a promise, so the solver's last digits may not carry a price past it.
        double cap = Objects.requireNonNullElse(fan.input.priceCap(), Double.POSITIVE_INFINITY);
        double floor = Objects.requireNonNullElse(fan.input.priceFloor(), Double.NEGATIVE_INFINITY);
        for (int row = 0; row < network.ownNets * fan.nodes; row++) {
            prices[row] = prices[row] > cap ? cap : prices[row] < floor ? floor : prices[row];
        }
    }

    /** To a millionth, which hides the solver's noise and little else. */
    static double published(double price) {
        return Math.rint(price * 1e6) / 1e6 + 0.0;
    }

    double price(int net, int node) {
        return prices[net * fan.nodes + node];
    }

    double power(Leaf leaf, int terminal, int node) {
        return powers[(leaf.terminal + terminal) * fan.nodes + node];
    }

    /** The power into one terminal of a top-level device. */
    double power(int top, int port, int node) {
        double total = 0;
        for (int i = network.firstLeaf(top); i < network.firstLeaf(top + 1); i++) {
            Leaf leaf = network.leaves.get(i);
            for (int k = 0; k < leaf.ports.length; k++) {
                total += leaf.ports[k] == port ? power(leaf, k, node) : 0;
            }
        }
        return total;
    }

    /** What a top-level device pays at a node, should it come about. */
    double payment(int top, int node) {
        double total = 0;
        for (int i = network.firstLeaf(top); i < network.firstLeaf(top + 1); i++) {
            Leaf leaf = network.leaves.get(i);
            for (int k = 0; k < leaf.ports.length; k++) {
                total += leaf.ports[k] >= 0 ? price(leaf.nets[k], node) * power(leaf, k, node) : 0;
            }
        }
        return total * fan.hours;
    }

    /** A top-level device's cost at a node, should it come about, without any credit for its last state. */
    double runningCost(int top, int node) {
        double total = 0;
        for (int i = network.firstLeaf(top); i < network.firstLeaf(top + 1); i++) {
            total += model.cost(i * fan.nodes + node, values) / fan.chance[node];
            if (model.credit[i] != 0 && fan.period[node] == network.leaves.get(i).until - 1) {
                total += model.credit[i] * state(i, node);
            }
        }
        return total;
    }

    Totals totals(int top) {
        double payment = 0;
        double cost = 0;
        for (int node = 0; node < fan.nodes; node++) {
            payment += fan.chance[node] * payment(top, node);
        }
        for (int cell = network.firstLeaf(top) * fan.nodes; cell < network.firstLeaf(top + 1) * fan.nodes; cell++) {
            cost += model.cost(cell, values);
        }
        return new Totals(payment, cost);
    }

    /** NaN for a leaf that stores nothing, or is out of service. */
    double state(int leaf, int node) {
        int[] states = model.states[leaf];
        return states == null || states[node] < 0 ? Double.NaN : values[states[node]];
    }
}
