package gridclear.engine.clearing;

import gridclear.engine.devices.Common;
import gridclear.engine.devices.Node;

/** Ramp limits and change costs, which tie any one-terminal device's power to the period before. */
final class Smoothing {
    private final Model model;
    private final int[] firstTerm;
    /** By node, the range of the current device's output or intake. */
    private final double[] least;

    private final double[] most;

    Smoothing(Model model, int[] firstTerm) {
        this.model = model;
        this.firstTerm = firstTerm;
        least = new double[model.fan.nodes];
        most = new double[model.fan.nodes];
    }

    static boolean applies(Settings settings) {
        return settings.names(Common.RAMP_UP)
                || settings.names(Common.RAMP_DOWN)
                || settings.names(Common.CHANGE_COST)
                || settings.names(Common.SQUARED_CHANGE_COST)
                || settings.names(Common.FINAL_POWER);
    }

    void model(Modeller at, Leaf leaf) {
        int node = at.node;
        int offset = leaf.terminal * model.fan.nodes;
        double sign = leaf.type.produces() ? -1 : 1;
        double fixed = sign * model.fixedPower[offset + node];
        measure(node, sign, fixed);
        if (at.last() && at.has(Common.FINAL_POWER)) {
            double rest = at.get(Common.FINAL_POWER) - fixed;
            addPower(at.row(rest, rest), node, sign);
        }
        if (at.first()) {
            if (at.has(Common.INITIAL_POWER)) {
                double initial = at.get(Common.INITIAL_POWER);
                addPower(change(at, fixed - initial, least[node] - initial, most[node] - initial), node, sign);
            }
            return;
        }
        int before = model.fan.before(node);
        double constant = fixed - sign * model.fixedPower[offset + before];
        int row = change(at, constant, least[node] - most[before], most[node] - least[before]);
        addPower(row, node, sign);
        addPower(row, before, -sign);
    }

    /**
     * The row that limits and prices a change, whose variable part the caller adds; or -1 if none is needed.
     *
     * @param lowest the range of the change that the device's other limits allow
     */
    private static int change(Modeller at, double constant, double lowest, double highest) {
        double hours = at.hours();
        double up = highest > at.get(Common.RAMP_UP) * hours ? at.get(Common.RAMP_UP) * hours : Node.UNLIMITED;
        double down = -lowest > at.get(Common.RAMP_DOWN) * hours ? at.get(Common.RAMP_DOWN) * hours : Node.UNLIMITED;
        double linear = at.get(Common.CHANGE_COST) / hours;
        double squared = at.get(Common.SQUARED_CHANGE_COST) / hours;
        int row;
        if (linear == 0 && squared == 0) {
            if (up == Node.UNLIMITED && down == Node.UNLIMITED) {
                return -1;
            }
            row = at.row(-down - constant, up - constant);
        } else {
            row = at.row(-constant, -constant);
            at.add(row, at.variable(linear == 0 ? -down : 0, up, linear, squared), -1);
            if (linear != 0) {
                at.add(row, at.variable(0, down, linear, squared), 1);
            }
        }
        if (up < Node.UNLIMITED) {
            at.loosen(row, -1, Common.RAMP_UP, 1 / hours);
        }
        if (down < Node.UNLIMITED) {
            at.loosen(row, 1, Common.RAMP_DOWN, 1 / hours);
        }
        return row;
    }

    private void measure(int node, double sign, double fixed) {
        least[node] = fixed;
        most[node] = fixed;
        for (int i = firstTerm[node]; i < firstTerm[node + 1]; i++) {
            double coefficient = sign * model.power.number(i);
            if (coefficient != 0) {
                double atLower = coefficient * model.program.lower(model.power.variable(i));
                double atUpper = coefficient * model.program.upper(model.power.variable(i));
                least[node] += coefficient > 0 ? atLower : atUpper;
                most[node] += coefficient > 0 ? atUpper : atLower;
            }
        }
    }

    private void addPower(int row, int node, double sign) {
        for (int i = firstTerm[node]; row >= 0 && i < firstTerm[node + 1]; i++) {
            model.program.add(row, model.power.variable(i), sign * model.power.number(i));
        }
    }
}
