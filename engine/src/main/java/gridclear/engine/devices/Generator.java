package gridclear.engine.devices;

import gridclear.engine.devices.Parameter.Shape;
import gridclear.engine.model.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Output between limits, at a quadratic cost plus that of its offer. */
record Generator() implements DeviceType {
    private static final Parameter LINEAR_COST = Parameter.price("linearCost");
    private static final Parameter FIXED_COST = Parameter.of("fixedCost", "per h");
    private static final Parameter OFFER =
            Parameter.price("offer").shape(Shape.OFFER).orElse(Node.UNLIMITED);

    @Override
    public String name() {
        return "generator";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Common.MIN_POWER, Common.SIGNED_MAX_POWER, Common.QUADRATIC_COST, LINEAR_COST, FIXED_COST, OFFER);
    }

    @Override
    public boolean produces() {
        return true;
    }

    @Override
    public List<Order> orders() {
        return List.of(new Order(Common.MIN_POWER, Common.SIGNED_MAX_POWER), new Order(Common.MIN_POWER, OFFER));
    }

    @Override
    public void model(Node at) {
        at.fixedCost(at.get(FIXED_COST));
        BandStack.model(at, true, at.get(LINEAR_COST));
    }

    @Override
    public @Nullable Fault check(Parameters at) {
        return BandStack.check(at);
    }
}
