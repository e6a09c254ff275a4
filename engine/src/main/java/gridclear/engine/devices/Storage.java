package gridclear.engine.devices;

import gridclear.engine.devices.Parameter.Firmness;
import gridclear.engine.devices.Parameter.Role;
import gridclear.engine.devices.Parameter.Shape;
import java.util.List;

/** A battery or a reservoir. */
record Storage() implements DeviceType {
    private static final Parameter MIN_ENERGY =
            Parameter.of("minEnergy", "MWh").atLeast(0).role(Role.LOWER_RATING).firmness(Firmness.RANGE);
    private static final Parameter MAX_ENERGY =
            Parameter.rating("maxEnergy", "MWh").firmness(Firmness.RANGE);
    private static final Parameter INITIAL_ENERGY =
            Parameter.of("initialEnergy", "MWh").atLeast(0).shape(Shape.PLAIN).role(Role.STATE);
    private static final Parameter MAX_CHARGE = Parameter.rating("maxCharge", "MW");
    private static final Parameter MAX_DISCHARGE = Parameter.rating("maxDischarge", "MW");
    private static final Parameter CHARGE_EFFICIENCY = Parameter.efficiency("chargeEfficiency");
    private static final Parameter DISCHARGE_EFFICIENCY = Parameter.efficiency("dischargeEfficiency");
    private static final Parameter LEAKAGE =
            Parameter.of("leakage", "per h").atLeast(0).atMost(1).role(Role.LOWER_RATING);
    private static final Parameter CYCLE_COST = Parameter.price("cycleCost").atLeast(0);
    private static final Parameter FINAL_ENERGY =
            Parameter.of("finalEnergy", "MWh").atLeast(0).atEnd().firmness(Firmness.TARGET);
    private static final Parameter FINAL_ENERGY_VALUE =
            Parameter.price("finalEnergyValue").atEnd();

    @Override
    public String name() {
        return "storage";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                MIN_ENERGY,
                MAX_ENERGY,
                INITIAL_ENERGY,
                MAX_CHARGE,
                MAX_DISCHARGE,
                CHARGE_EFFICIENCY,
                DISCHARGE_EFFICIENCY,
                LEAKAGE,
                CYCLE_COST,
                FINAL_ENERGY,
                FINAL_ENERGY_VALUE);
    }

    @Override
    public List<Order> orders() {
        return List.of(new Order(MIN_ENERGY, MAX_ENERGY), new Order(FINAL_ENERGY, MAX_ENERGY));
    }

    @Override
    public void model(Node at) {
        int energy = at.state(0, Node.UNLIMITED);
        at.atLeast(energy, MIN_ENERGY);
        at.atMost(energy, MAX_ENERGY);
        if (at.last()) {
            at.atLeast(energy, FINAL_ENERGY);
            at.credit(energy, at.get(FINAL_ENERGY_VALUE));
        }
        double leakage = at.get(LEAKAGE);
        int stored = at.evolve(energy, leakage == 0 ? 1 : StrictMath.pow(1 - leakage, at.hours()), INITIAL_ENERGY, 0);

        double in = at.get(CHARGE_EFFICIENCY);
        double out = at.get(DISCHARGE_EFFICIENCY);
        double wear = at.get(CYCLE_COST);
        // With no loss and no wear, discharging is just a negative charge.
        boolean ideal = in == 1 && out == 1 && wear == 0;
        int charge = at.variable(ideal ? -at.get(MAX_DISCHARGE) : 0, at.get(MAX_CHARGE), wear, 0);
        at.power(0, charge, 1);
        at.add(stored, charge, -at.hours() * in);
        if (!ideal) {
            int discharge = at.variable(0, at.get(MAX_DISCHARGE), wear, 0);
            at.power(0, discharge, -1);
            at.add(stored, discharge, at.hours() / out);
            at.opposed(charge, discharge, in * out);
        }
    }
}
