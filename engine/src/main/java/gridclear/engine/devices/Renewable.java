package gridclear.engine.devices;

import java.util.List;

/** Output up to what is available. */
record Renewable() implements DeviceType {
    private static final Parameter AVAILABLE =
            Parameter.rating("available", "MW").required();
    private static final Parameter LINEAR_COST = Parameter.price("linearCost");

    @Override
    public String name() {
        return "renewable";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(AVAILABLE, LINEAR_COST);
    }

    @Override
    public boolean produces() {
        return true;
    }

    @Override
    public void model(Node at) {
        double available = at.get(AVAILABLE);
        if (available > 0) {
            at.supply(0, available, available, at.get(LINEAR_COST), 0);
        }
    }
}
