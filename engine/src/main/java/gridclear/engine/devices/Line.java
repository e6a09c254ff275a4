package gridclear.engine.devices;

import gridclear.engine.devices.Parameter.Role;
import gridclear.engine.devices.Parameter.Shape;
import gridclear.engine.model.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A flow between two nets, with optional cost, quadratic loss and voltage law. */
record Line() implements DeviceType {
    private static final Parameter MIN_POWER =
            Parameter.of("minPower", "MW").orElse(-Node.UNLIMITED).role(Role.FIXED);
    private static final Parameter LOSS =
            Parameter.of("loss", "per MW").atLeast(0).role(Role.FIXED);
    private static final Parameter REACTANCE =
            Parameter.of("reactance", "per unit").orElse(Double.NaN).role(Role.FIXED);
    private static final Parameter PHASE_SHIFT =
            Parameter.of("phaseShift", "degrees").role(Role.FIXED);
    private static final Parameter IN_SERVICE = Parameter.of("inService", "")
            .shape(Shape.SWITCH)
            .orElse(1)
            .atLeast(0)
            .atMost(1)
            .role(Role.UPPER_RATING);

    @Override
    public String name() {
        return "line";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Common.SIGNED_MAX_POWER, MIN_POWER, Common.QUADRATIC_COST, LOSS, REACTANCE, PHASE_SHIFT, IN_SERVICE);
    }

    @Override
    public int terminals() {
        return 2;
    }

    @Override
    public List<Order> orders() {
        return List.of(new Order(MIN_POWER, Common.SIGNED_MAX_POWER));
    }

    @Override
    public void model(Node at) {
        if (at.get(IN_SERVICE) == 0) {
            return;
        }
        double most = at.get(Common.SIGNED_MAX_POWER);
        double least = least(at);
        int flow = at.variable(least, most, 0, at.get(Common.QUADRATIC_COST));
        at.power(0, flow, 1);
        at.power(1, flow, -1);
        if (at.has(REACTANCE)) {
            at.voltageLaw(flow, at.get(REACTANCE), at.get(PHASE_SHIFT));
        }
        double loss = at.get(LOSS);
        if (loss > 0) {
            double widest = Math.max(most, -least);
            int lost = at.variable(0, loss * widest * widest, 0, 0);
            at.quadraticLoss(lost, flow, loss);
            at.power(0, lost, 0.5);
            at.power(1, lost, 0.5);
        }
    }

    @Override
    public @Nullable Fault check(Parameters at) {
        if (!at.has(MIN_POWER) && at.get(Common.SIGNED_MAX_POWER) < 0) {
            return new Fault("maxPower", "cannot be negative unless minPower is given");
        }
        return at.get(PHASE_SHIFT) != 0 && !at.has(REACTANCE)
                ? new Fault("phaseShift", "has no effect without a reactance")
                : null;
    }

    @Override
    public @Nullable Link link(Parameters at, double power1, double power2, double price1, double price2) {
        if (at.get(IN_SERVICE) == 0) {
            return null;
        }
        double flow = (power1 - power2) / 2;
        // Where prices are negative the line burns all it may, so one more MW loses nothing more.
        double lossPrice = Math.max(0, price1 + price2) * at.get(LOSS) * flow;
        return new Link(
                flow,
                least(at),
                at.get(Common.SIGNED_MAX_POWER),
                lossPrice,
                2 * at.get(Common.QUADRATIC_COST) * flow,
                at.get(REACTANCE));
    }

    private static double least(Parameters at) {
        return at.has(MIN_POWER) ? at.get(MIN_POWER) : -at.get(Common.SIGNED_MAX_POWER);
    }
}
