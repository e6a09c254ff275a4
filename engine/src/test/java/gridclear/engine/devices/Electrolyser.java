package gridclear.engine.devices;

import java.util.List;

/** Turns power into hydrogen, which it sells. */
public record Electrolyser() implements DeviceType {
    private static final Parameter MAX_POWER =
            Parameter.rating("maxPower", "MW").required();
    private static final Parameter YIELD = Parameter.rating("yield", "kg/MWh").required();
    private static final Parameter HYDROGEN_PRICE = Parameter.of("hydrogenPrice", "per kg");

    @Override
    public String name() {
        return "electrolyser";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(MAX_POWER, YIELD, HYDROGEN_PRICE);
    }

    @Override
    public void model(Node at) {
        double valuePerMwh = at.get(YIELD) * at.get(HYDROGEN_PRICE);
        int power = at.variable(0, at.get(MAX_POWER), -valuePerMwh, 0);
        at.power(0, power, 1);
    }
}
