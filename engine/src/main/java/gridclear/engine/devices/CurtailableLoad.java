package gridclear.engine.devices;

import java.util.List;

/** Demand that may be cut, at a price. */
record CurtailableLoad() implements DeviceType {
    private static final Parameter DESIRED_POWER =
            Parameter.of("desiredPower", "MW").required();
    private static final Parameter CURTAILMENT_PRICE =
            Parameter.price("curtailmentPrice").required();

    @Override
    public String name() {
        return "curtailable-load";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(DESIRED_POWER, Common.MIN_POWER, CURTAILMENT_PRICE);
    }

    @Override
    public List<Order> orders() {
        return List.of(new Order(Common.MIN_POWER, DESIRED_POWER));
    }

    @Override
    public void model(Node at) {
        double desired = at.get(DESIRED_POWER);
        at.fixedCost(at.get(CURTAILMENT_PRICE) * desired);
        at.demand(at.get(Common.MIN_POWER), desired, Math.abs(desired), at.get(CURTAILMENT_PRICE), 0);
    }
}
