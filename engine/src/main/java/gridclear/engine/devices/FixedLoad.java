package gridclear.engine.devices;

import java.util.List;

/** Demand that must be met. */
record FixedLoad() implements DeviceType {
    private static final Parameter POWER = Parameter.of("power", "MW").required();

    @Override
    public String name() {
        return "fixed-load";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(POWER);
    }

    @Override
    public void model(Node at) {
        at.fixedPower(0, at.get(POWER));
    }
}
