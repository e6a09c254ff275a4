package gridclear.engine.devices;

import gridclear.engine.devices.Parameter.Shape;
import gridclear.engine.model.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Demand between limits, worth a linear value plus that of its bid, less a quadratic cost. */
record Load() implements DeviceType {
    private static final Parameter LINEAR_VALUE = Parameter.price("linearValue");
    private static final Parameter BID = Parameter.price("bid").shape(Shape.BID).orElse(Node.UNLIMITED);

    @Override
    public String name() {
        return "load";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Common.MIN_POWER, Common.SIGNED_MAX_POWER, LINEAR_VALUE, Common.QUADRATIC_COST, BID);
    }

    @Override
    public List<Order> orders() {
        return List.of(new Order(Common.MIN_POWER, Common.SIGNED_MAX_POWER), new Order(Common.MIN_POWER, BID));
    }

    @Override
    public void model(Node at) {
        BandStack.model(at, false, at.get(LINEAR_VALUE));
    }

    @Override
    public @Nullable Fault check(Parameters at) {
        return BandStack.check(at);
    }
}
