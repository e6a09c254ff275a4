package gridclear.engine.devices;

import java.util.List;

/** Burns power for nothing, once no one else can use or withhold it. */
record Dissipator() implements DeviceType {

    @Override
    public String name() {
        return "dissipator";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Common.MAX_POWER);
    }

    @Override
    public void model(Node at) {
        at.demand(0, at.get(Common.MAX_POWER), 0, 0, 0);
    }
}
