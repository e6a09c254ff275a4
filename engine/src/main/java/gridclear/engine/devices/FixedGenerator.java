package gridclear.engine.devices;

import java.util.List;

/** Output that must be taken. */
record FixedGenerator() implements DeviceType {
    private static final Parameter POWER = Parameter.of("power", "MW").required();

    @Override
    public String name() {
        return "fixed-generator";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(POWER);
    }

    @Override
    public boolean produces() {
        return true;
    }

    @Override
    public void model(Node at) {
        at.fixedPower(0, -at.get(POWER));
    }
}
