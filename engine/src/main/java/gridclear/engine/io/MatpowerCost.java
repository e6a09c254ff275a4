package gridclear.engine.io;

import gridclear.engine.model.Device;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import java.util.ArrayList;
import java.util.List;

/** Turns a generator's limits and its row of {@code gencost} into a device. */
final class MatpowerCost {
    /** A slope that falls by no more than this, plus a ten-thousandth of itself, is taken for rounding. */
    private static final double ROUNDING = 1e-3;

    private static final int FIRST_NUMBER = 5;

    private MatpowerCost() {}

    static Device generator(String id, String net, double pMin, double pMax, Matpower.Row cost) {
        double model = cost.get(1);
        double count = cost.get(4);
        if (model != 1 && model != 2) {
            throw cost.refusal("the cost model must be 1 (piecewise) or 2 (polynomial), not " + Words.number(model));
        } else if (count < (model == 1 ? 2 : 0) || count % 1 != 0) {
            throw cost.refusal("n must be a whole number, and at least 2 for a piecewise cost");
        } else if (FIRST_NUMBER - 1 + count * (model == 1 ? 2 : 1) > cost.table.columns) {
            throw cost.refusal("n is " + Words.number(count) + ", but the row does not hold that many numbers");
        }
        double least = Math.max(pMin, -Matpower.NO_LIMIT_MW);
        return model == 2
                ? polynomial(limited(id, net, least, pMax), (int) count, cost)
                : piecewise(id, net, least, pMax, (int) count, cost);
    }

    private static Device limited(String id, String net, double least, double most) {
        Device device = Device.of(id, "generator", net);
        device = least == 0 ? device : device.with("minPower", least);
        return most >= Matpower.NO_LIMIT_MW ? device : device.with("maxPower", most);
    }

    private static Device polynomial(Device limited, int count, Matpower.Row cost) {
        List<String> names = List.of("fixedCost", "linearCost", "quadraticCost");
        Device device = limited;
        for (int degree = count - 1; degree >= 0; degree--) {
            double coefficient = cost.get(FIRST_NUMBER + count - 1 - degree);
            if (coefficient != 0 && degree > 2) {
                throw cost.refusal("a cost of degree " + degree + " is not supported; 2 is the highest");
            } else if (coefficient < 0 && degree == 2) {
                throw cost.refusal("the cost is not convex: its quadratic coefficient is negative");
            } else if (coefficient != 0) {
                device = device.with(names.get(degree), coefficient);
            }
        }
        return device;
    }

    /** The first and last segments run on without end, as they do in MATPOWER. */
    private static Device piecewise(String id, String net, double least, double most, int count, Matpower.Row cost) {
        double origin = Math.min(least, 0);
        double edge = origin;
        double atOrigin = 0;
        double slope = Double.NEGATIVE_INFINITY;
        List<Value.Band> bands = new ArrayList<>();
        for (int i = 0; i < count - 1; i++) {
            int column = FIRST_NUMBER + 2 * i;
            double from = cost.get(column);
            double to = cost.get(column + 2);
            double rise = cost.get(column + 3) - cost.get(column + 1);
            if (to == from && rise == 0 && count > 2) {
                continue;
            } else if (!(to > from)) {
                throw cost.refusal(
                        "the points' powers must rise, but " + Words.number(to) + " follows " + Words.number(from));
            }
            slope = convex(slope, rise / (to - from), cost);
            if (edge == origin) {
                atOrigin = cost.get(column + 1) + slope * (origin - from);
            }
            if (to > edge) {
                bands.add(new Value.Band(Value.of(to - edge), Value.of(slope)));
                edge = to;
            }
        }
        if (slope == Double.NEGATIVE_INFINITY) {
            throw cost.refusal("a piecewise cost needs two different points");
        } else if (most > edge) {
            bands.add(new Value.Band(Value.of(Math.min(most, Matpower.NO_LIMIT_MW) - edge), Value.of(slope)));
        }
        Device generator = limited(
                        origin == 0 ? id : "output", origin == 0 ? net : "bus", least - origin, most - origin)
                .with("fixedCost", atOrigin)
                .with("offer", new Value.Bands(bands));
        // Bands are stacked from zero, so a range below it is a fixed load that the generator then offsets.
        return origin == 0
                ? generator
                : Device.composite(
                        id,
                        List.of(net),
                        List.of("bus"),
                        List.of(),
                        List.of(Device.of("intake", "fixed-load", "bus").with("power", -origin), generator));
    }

    private static double convex(double before, double slope, Matpower.Row cost) {
        double fall = before - slope;
        if (fall > ROUNDING + 1e-4 * Math.abs(slope)) {
            throw cost.refusal("the cost is not convex: its slope falls from " + Words.number(before) + " to "
                    + Words.number(slope));
        } else if (fall > 1e-9 * Math.abs(slope)) {
            cost.warn("the cost's slope falls by " + Words.number(fall) + ", which is taken for rounding and levelled");
        }
        return Math.max(before, slope);
    }
}
