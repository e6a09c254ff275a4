package gridclear.engine.clearing;

import gridclear.engine.devices.Parameter;
import gridclear.solver.Program;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network as a convex program, with the records that turn a solution back into devices' terms. A cell is one leaf at
 * one node, numbered {@code leaf * nodes + node}. The first rows are the balances, numbered {@code net * nodes + node}.
 */
final class Model {
    /** A limit that may give way: it becomes {@code limit + factor x variable}. */
    record Slack(int leaf, int node, Parameter limit, int variable, double factor) {}

    final Network network;
    final Fan fan;
    final Program program;

    /** A cell's variables run from its entry here up to the next cell's. */
    final int[] firstVariable;
    /** By cell, weighted as in the objective. */
    final double[] fixedCost;
    /** By leaf: its state variable by node, with -1 out of service; or null if it stores nothing. */
    final int[] @Nullable [] states;
    /** By leaf: the price at which its last state is credited. */
    final double[] credit;

    /** The constant part of terminal power, by {@code terminal * nodes + node}. */
    final double[] fixedPower;
    /** The rest of it: the place in {@code fixedPower}, a variable and its coefficient. */
    final Terms power;
    /** The constant demand by balance row, not netted against constant supply. */
    final double[] fixedDemand;

    /** Linear offers and bids: the balance row, the variable, and the size, whose sign bit is set for supply. */
    final Terms offers;
    /** Machines with two directions: the forward variable, the backward one, and the round trip's efficiency. */
    final Terms opposed = new Terms();
    /** Quadratic losses: the loss's variable, the flow's, and the coefficient. */
    final Terms losses = new Terms();
    /** Entries of {@code opposed} whose row was left out. */
    final Ints unshared = new Ints();

    final List<Slack> slacks = new ArrayList<>();
    /** The voltage law's rows are those from here on. */
    int firstLoopRow;

    Model(Network network) {
        this.network = network;
        fan = network.fan;
        int leaves = network.leaves.size();
        firstVariable = new int[leaves * fan.nodes + 1];
        fixedCost = new double[leaves * fan.nodes];
        states = new int[leaves][];
        credit = new double[leaves];
        fixedPower = new double[network.terminals() * fan.nodes];
        power = new Terms(fixedPower.length);
        fixedDemand = new double[network.nets.size() * fan.nodes];
        // A guess that suits most cases, since growing by doubling takes a third of the time of modelling.
        int cells = fixedCost.length;
        program = new Program(cells + cells / 4, fixedDemand.length + cells / 2, 3 * fixedPower.length / 2);
        offers = new Terms(cells / 2);
    }

    int balanceRows() {
        return fixedDemand.length;
    }

    /** The cell that a device's variable belongs to. */
    int cellOf(int variable) {
        int low = 0;
        int high = fixedCost.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (firstVariable[middle] <= variable) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    Leaf leafOf(int variable) {
        return network.leaves.get(cellOf(variable) / fan.nodes);
    }

    /** A cell's part of the objective. */
    double cost(int cell, double[] values) {
        double total = fixedCost[cell];
        for (int j = firstVariable[cell]; j < firstVariable[cell + 1]; j++) {
            total += (program.linearCost(j) + program.quadraticCost(j) * values[j]) * values[j];
        }
        return total;
    }

    /** Laid out as {@code fixedPower} is. */
    double[] terminalPowers(double[] values) {
        double[] powers = fixedPower.clone();
        for (int i = 0; i < power.size(); i++) {
            powers[power.place(i)] += power.number(i) * values[power.variable(i)];
        }
        return powers;
    }

    void free(int row) {
        program.setRowLimits(row, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
