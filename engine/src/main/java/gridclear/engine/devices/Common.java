package gridclear.engine.devices;

import gridclear.engine.devices.Parameter.Firmness;
import gridclear.engine.devices.Parameter.Role;
import gridclear.engine.devices.Parameter.Shape;
import java.util.List;

/** Parameters that the engine handles itself, for any type of device. */
public final class Common {
    public static final Parameter ACTIVE_FROM =
            Parameter.of("activeFrom", "").shape(Shape.OPENING).role(Role.FIXED);
    public static final Parameter ACTIVE_UNTIL = Parameter.of("activeUntil", "")
            .shape(Shape.CLOSING)
            .orElse(Node.UNLIMITED)
            .role(Role.FIXED);

    public static final Parameter RAMP_UP = Parameter.rating("rampUp", "MW/h").firmness(Firmness.RAMP);
    public static final Parameter RAMP_DOWN =
            Parameter.rating("rampDown", "MW/h").firmness(Firmness.RAMP);
    public static final Parameter CHANGE_COST =
            Parameter.of("changeCost", "per MW").atLeast(0);
    public static final Parameter SQUARED_CHANGE_COST =
            Parameter.of("squaredChangeCost", "per MW^2").atLeast(0);
    public static final Parameter INITIAL_POWER =
            Parameter.of("initialPower", "MW").shape(Shape.PLAIN).role(Role.STATE);
    public static final Parameter FINAL_POWER =
            Parameter.of("finalPower", "MW").atEnd().role(Role.FIXED);
    public static final Parameter FINAL_STATE =
            Parameter.of("finalState", "").atEnd().role(Role.FIXED);

    /** Those that tie a period's power to the one before. */
    public static final List<Parameter> SMOOTHING = List.of(RAMP_UP, RAMP_DOWN, CHANGE_COST, SQUARED_CHANGE_COST);

    static final Parameter QUADRATIC_COST =
            Parameter.of("quadraticCost", "per MW^2 h").atLeast(0);
    static final Parameter MIN_POWER = Parameter.of("minPower", "MW").role(Role.LEAST_POWER);
    static final Parameter MAX_POWER = Parameter.rating("maxPower", "MW");
    /** For devices whose whole range may lie below zero. */
    static final Parameter SIGNED_MAX_POWER = MAX_POWER.atLeast(-Node.UNLIMITED);

    private Common() {}
}
