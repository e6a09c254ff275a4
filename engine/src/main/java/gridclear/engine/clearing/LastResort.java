package gridclear.engine.clearing;

import gridclear.engine.devices.DeviceType;
import gridclear.engine.devices.Node;
import gridclear.engine.devices.Parameter;
import java.util.List;

/** The unlimited supply at the price cap, or the unlimited sink at the floor. */
record LastResort(boolean supplies, double price) implements DeviceType {
    static final String SHORTAGE = "shortage";
    static final String SURPLUS = "surplus";

    @Override
    public String name() {
        return supplies ? SHORTAGE : SURPLUS;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public void model(Node at) {
        if (supplies) {
            at.supply(0, Node.UNLIMITED, 0, price, 0);
        } else {
            at.demand(0, Node.UNLIMITED, 0, price, 0);
        }
    }
}
