package gridclear.engine.clearing;

import gridclear.engine.devices.Common;
import gridclear.engine.devices.Node;
import gridclear.engine.devices.Parameter;
import gridclear.engine.devices.Parameter.Firmness;
import gridclear.solver.Program;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks every device over every node, and writes what it states into a {@link Model}. */
final class Modeller extends Settings implements Node {
    /** Carried energy is only as exact as the solver, so a total this nearly in reach counts as in reach. */
    private static final double ROUNDING_MWH = 1e-7;

    /** What the program is for. */
    enum Purpose {
        /** The whole problem. */
        EXACT,
        /** As exact, less the rows that only matter at negative prices; see {@link #opposed}. */
        LEAN,
        /** Only the limits, with no costs. */
        FEASIBILITY
    }

    private final Model model;
    private final Program program;
    private final Purpose purpose;
    private final @Nullable Firmness yieldsUpTo;
    private final Loops loops;
    private final Smoothing smoothing;
    private final double[] netFixedPower;
    /** The current leaf's terms in {@code model.power} at a node run from its entry here up to the next node's. */
    private final int[] firstTerm;

    private Leaf leaf;
    private int leafNumber;
    private double weight;

    static Model model(Network network, Purpose purpose) {
        return model(network, purpose, null);
    }

    /** Lets limits no firmer than {@code yieldsUpTo} give way, at a cost that grows with their firmness. */
    static Model model(Network network, Purpose purpose, @Nullable Firmness yieldsUpTo) {
        Model model = new Model(network);
        for (int row = 0; row < model.balanceRows(); row++) {
            model.program.row(0, 0);
        }
        model.firstLoopRow = model.balanceRows();
        if (!network.leaves.isEmpty()) {
            new Modeller(model, purpose, yieldsUpTo).run();
        }
        return model;
    }

    private Modeller(Model model, Purpose purpose, @Nullable Firmness yieldsUpTo) {
        super(model.fan);
        this.model = model;
        this.purpose = purpose;
        this.yieldsUpTo = yieldsUpTo;
        program = model.program;
        loops = new Loops(model);
        firstTerm = new int[fan.nodes + 1];
        smoothing = new Smoothing(model, firstTerm);
        netFixedPower = new double[model.balanceRows()];
        leaf = model.network.leaves.get(0);
    }

    private void run() {
        for (leafNumber = 0; leafNumber < model.network.leaves.size(); leafNumber++) {
            leaf = model.network.leaves.get(leafNumber);
            modelLeaf();
        }
        model.firstVariable[model.fixedCost.length] = program.variables();
        for (int row = 0; row < netFixedPower.length; row++) {
            if (netFixedPower[row] != 0) {
                program.setRowLimits(row, -netFixedPower[row], -netFixedPower[row]);
            }
        }
        model.firstLoopRow = program.rows();
        loops.addRows();
    }

    private void modelLeaf() {
        bind(leaf.device);
        boolean smooths = Smoothing.applies(this);
        firstTerm[0] = model.power.size();
        for (node = 0; node < fan.nodes; node++) {
            model.firstVariable[cell()] = program.variables();
            boolean active = leaf.activeIn(fan.period[node]);
            if (active) {
                weight = purpose == Purpose.FEASIBILITY ? 0 : fan.weight(node);
                leaf.type.model(this);
                if (last() && has(Common.FINAL_STATE)) {
                    program.setBounds(stateAt(node), get(Common.FINAL_STATE), get(Common.FINAL_STATE));
                }
            }
            firstTerm[node + 1] = model.power.size();
            if (active && smooths) {
                smoothing.model(this, leaf);
            }
        }
    }

    private int cell() {
        return leafNumber * fan.nodes + node;
    }

    private int balanceRow(int terminal) {
        return leaf.nets[terminal] * fan.nodes + node;
    }

    private int stateAt(int at) {
        return Objects.requireNonNull(model.states[leafNumber], "the device has no state")[at];
    }

    @Override
    public double hours() {
        return fan.hours;
    }

    @Override
    public int period() {
        return fan.period[node];
    }

    @Override
    public int periods() {
        return fan.periods;
    }

    @Override
    public boolean first() {
        return fan.period[node] == leaf.from;
    }

    @Override
    public boolean last() {
        return fan.period[node] == leaf.until - 1;
    }

    @Override
    public int variable(double least, double most, double linearCost, double quadraticCost) {
        return program.variable(least, most, weight * linearCost, weight * quadraticCost);
    }

    @Override
    public void fixedCost(double cost) {
        model.fixedCost[cell()] += weight * cost;
        program.addConstant(weight * cost);
    }

    @Override
    public int row(double least, double most) {
        return program.row(least, most);
    }

    @Override
    public void add(int row, int variable, double coefficient) {
        program.add(row, variable, coefficient);
    }

    @Override
    public void power(int terminal, int variable, double coefficient) {
        model.power.add((leaf.terminal + terminal) * fan.nodes + node, variable, coefficient);
        program.add(balanceRow(terminal), variable, coefficient);
    }

    @Override
    public void fixedPower(int terminal, double powerMw) {
        model.fixedPower[(leaf.terminal + terminal) * fan.nodes + node] += powerMw;
        netFixedPower[balanceRow(terminal)] += powerMw;
        model.fixedDemand[balanceRow(terminal)] += powerMw > 0 ? powerMw : 0;
    }

    @Override
    public void supply(double least, double most, double sizeMw, double price, double quadraticCost) {
        trade(variable(least, most, price, quadraticCost), -1, least < most && quadraticCost == 0, sizeMw);
    }

    @Override
    public void demand(double least, double most, double sizeMw, double value, double quadraticCost) {
        trade(variable(least, most, -value, quadraticCost), 1, least < most && quadraticCost == 0, sizeMw);
    }

    private void trade(int variable, double sign, boolean mayTie, double sizeMw) {
        power(0, variable, sign);
        if (mayTie) {
            model.offers.add(balanceRow(0), variable, Math.copySign(sizeMw, sign));
        }
    }

    @Override
    public int state(double least, double most) {
        int[] states = model.states[leafNumber];
        if (states == null) {
            states = new int[fan.nodes];
            Arrays.fill(states, -1);
            model.states[leafNumber] = states;
        }
        states[node] = variable(least, most, 0, 0);
        return states[node];
    }

    @Override
    public int evolve(int state, double keep, Parameter initial, double gain) {
        double constant = first() ? gain + keep * get(initial) : gain;
        int row = row(constant, constant);
        add(row, state, 1);
        if (!first()) {
            add(row, stateAt(fan.before(node)), -keep);
        }
        return row;
    }

    @Override
    public void credit(int state, double price) {
        program.addCost(state, -price * weight / fan.hours, 0);
        model.credit[leafNumber] = price;
    }

    @Override
    public void atLeast(int variable, Parameter limit) {
        double least = get(limit);
        if (least <= program.lower(variable)) {
            return;
        }
        if (yields(limit)) {
            int row = row(least, UNLIMITED);
            add(row, variable, 1);
            loosen(row, 1, limit, -1);
        } else {
            program.setBounds(variable, least, program.upper(variable));
        }
    }

    @Override
    public void atMost(int variable, Parameter limit) {
        double most = get(limit);
        if (most >= program.upper(variable)) {
            return;
        }
        if (yields(limit)) {
            int row = row(-UNLIMITED, most);
            add(row, variable, 1);
            loosen(row, -1, limit, 1);
        } else {
            program.setBounds(variable, program.lower(variable), most);
        }
    }

    private boolean yields(Parameter limit) {
        return yieldsUpTo != null && limit.firmness().compareTo(yieldsUpTo) <= 0;
    }

    /** Adds a slack to a row, if its limit may give way. One unit of slack moves the limit by {@code factor}. */
    void loosen(int row, double coefficient, Parameter limit, double factor) {
        if (yields(limit)) {
            double cost = switch (limit.firmness()) {
                case TARGET -> 1;
                case RAMP -> 1e2;
                case RANGE, ABSOLUTE -> 1e4;
            };
            int slack = program.variable(0, UNLIMITED, cost, 0);
            add(row, slack, coefficient);
            model.slacks.add(new Model.Slack(leafNumber, node, limit, slack, factor));
        }
    }

    @Override
    public void totalEnergy(Parameter total, double spareMwh) {
        firstTerm[node + 1] = model.power.size();
        double reach = 0;
        for (int n = node; n >= 0; n = n == 0 ? -1 : fan.before(n)) {
            for (int i = firstTerm[n]; i < firstTerm[n + 1]; i++) {
                int variable = model.power.variable(i);
                double rate = fan.hours * model.power.number(i);
                reach += rate * (rate > 0 ? program.upper(variable) : program.lower(variable));
            }
        }
        double most = get(total);
        double least = Math.max(0, most - spareMwh);
        if (least > reach && least <= reach + ROUNDING_MWH * (1 + reach)) {
            most -= least - reach;
            least = Math.min(reach, most);
        }
        int row = row(least, most);
        for (int n = node; n >= 0; n = n == 0 ? -1 : fan.before(n)) {
            for (int i = firstTerm[n]; i < firstTerm[n + 1]; i++) {
                add(row, model.power.variable(i), fan.hours * model.power.number(i));
            }
        }
        loosen(row, 1, total, -1);
    }

    /**
     * The shared rating binds only on a machine that runs both ways at once. One that pays for running does that only
     * at negative prices, so a lean model leaves the row out, and {@link Clearing} checks that it was not needed.
     */
    @Override
    public void opposed(int forward, int backward, double roundTrip) {
        double ahead = program.upper(forward);
        double back = program.upper(backward);
        if (ahead == 0 || back == 0) {
            return;
        }
        if (ahead < UNLIMITED && back < UNLIMITED) {
            if (purpose == Purpose.LEAN && program.linearCost(forward) > 0) {
                model.unshared.add(model.opposed.size());
            } else {
                double larger = Math.max(ahead, back);
                int row = row(-UNLIMITED, larger);
                add(row, forward, larger / ahead);
                add(row, backward, larger / back);
            }
        }
        model.opposed.add(forward, backward, roundTrip);
    }

    @Override
    public void quadraticLoss(int lost, int flow, double loss) {
        int row = row(-UNLIMITED, 0);
        program.addSquare(row, flow, loss);
        add(row, lost, -1);
        model.losses.add(lost, flow, loss);
    }

    @Override
    public void voltageLaw(int flow, double reactance, double phaseShiftDegrees) {
        loops.add(leafNumber, node, flow, reactance, phaseShiftDegrees);
    }
}
