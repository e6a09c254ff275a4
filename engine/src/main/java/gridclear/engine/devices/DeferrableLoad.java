package gridclear.engine.devices;

import gridclear.engine.devices.Parameter.Firmness;
import gridclear.engine.devices.Parameter.Role;
import gridclear.engine.devices.Parameter.Shape;
import gridclear.engine.model.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An amount of energy to be taken within a window. */
public record DeferrableLoad() implements DeviceType {
    public static final Parameter ENERGY = Parameter.of("energy", "MWh")
            .required()
            .atLeast(0)
            .shape(Shape.PLAIN)
            .firmness(Firmness.TARGET);
    public static final Parameter MAX_POWER = Common.MAX_POWER;
    public static final Parameter FROM = Parameter.of("from", "").shape(Shape.OPENING);
    public static final Parameter UNTIL =
            Parameter.of("until", "").shape(Shape.CLOSING).orElse(Node.UNLIMITED);
    public static final Parameter LATER_ENERGY =
            Parameter.of("laterEnergy", "MWh").atLeast(0).atEnd().role(Role.FIXED);

    @Override
    public String name() {
        return "deferrable-load";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(ENERGY, MAX_POWER, FROM, UNTIL, LATER_ENERGY);
    }

    @Override
    public void model(Node at) {
        double from = at.get(FROM);
        double until = at.has(UNTIL) ? at.get(UNTIL) : at.periods();
        int next = at.period() + 1;
        if (at.period() >= from && next <= until) {
            at.power(0, at.variable(0, at.get(MAX_POWER), 0, 0), 1);
        }
        if (next == until || (at.first() && next > until)) {
            at.totalEnergy(ENERGY, at.get(LATER_ENERGY));
        } else if (at.last() && next < until) {
            double fitsLater = at.get(MAX_POWER) * at.hours() * (until - Math.max(from, next));
            at.totalEnergy(ENERGY, at.has(LATER_ENERGY) ? at.get(LATER_ENERGY) : fitsLater);
        }
    }

    @Override
    public @Nullable Fault check(Parameters at) {
        return at.get(FROM) < at.get(UNTIL)
                ? null
                : new Fault("until", "must be at least one whole period after \"from\"");
    }
}
