package gridclear.engine.devices;

import gridclear.engine.devices.Parameter.Firmness;
import gridclear.engine.devices.Parameter.Role;
import gridclear.engine.devices.Parameter.Shape;
import java.util.List;

/** A heat pump or a cooler that keeps a mass between two temperatures. */
record ThermalLoad() implements DeviceType {
    private static final Parameter HEAT_CAPACITY =
            Parameter.of("heatCapacity", "MWh/K").required().atLeast(1e-12);
    private static final Parameter CONDUCTANCE =
            Parameter.of("conductance", "MW/K").required().atLeast(0);
    private static final Parameter COOLING =
            Parameter.of("coolingEfficiency", "").required();
    private static final Parameter AMBIENT =
            Parameter.of("ambientTemperature", "degrees").required();
    private static final Parameter INITIAL = Parameter.of("initialTemperature", "degrees")
            .required()
            .shape(Shape.PLAIN)
            .role(Role.STATE);
    private static final Parameter MIN =
            Parameter.of("minTemperature", "degrees").orElse(-Node.UNLIMITED).firmness(Firmness.RANGE);
    private static final Parameter MAX =
            Parameter.of("maxTemperature", "degrees").orElse(Node.UNLIMITED).firmness(Firmness.RANGE);

    @Override
    public String name() {
        return "thermal-load";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Common.MAX_POWER, HEAT_CAPACITY, CONDUCTANCE, COOLING, AMBIENT, INITIAL, MIN, MAX);
    }

    @Override
    public List<Order> orders() {
        return List.of(new Order(MIN, MAX));
    }

    @Override
    public void model(Node at) {
        int power = at.variable(0, at.get(Common.MAX_POWER), 0, 0);
        at.power(0, power, 1);

        int temperature = at.state(-Node.UNLIMITED, Node.UNLIMITED);
        at.atLeast(temperature, MIN);
        at.atMost(temperature, MAX);

        double degreesPerMw = at.hours() / at.get(HEAT_CAPACITY);
        double drift = degreesPerMw * at.get(CONDUCTANCE);
        int heat = at.evolve(temperature, 1 - drift, INITIAL, drift * at.get(AMBIENT));
        at.add(heat, power, degreesPerMw * at.get(COOLING));
    }
}
