package gridclear.engine.clearing;

import gridclear.engine.devices.DeferrableLoad;
import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.devices.Parameter;
import gridclear.engine.model.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What is allowed in a case, because a rolling market needs it, but is more likely a slip in one written by hand. */
public final class Cautions {
    private Cautions() {}

    /** The case must be valid. */
    public static List<String> of(Case input) {
        Fan fan = new Fan(input);
        Settings at = new Settings(fan);
        List<String> cautions = new ArrayList<>();
        for (Leaf leaf : Network.of(fan).leaves) {
            Map<String, Parameter> parameters = DeviceTypes.parameters(leaf.type.name());
            Parameter initial = parameters.get("initialEnergy");
            Parameter most = parameters.get("maxEnergy");
            if (leaf.type instanceof DeferrableLoad) {
                at.bind(leaf.device);
                if (at.given(DeferrableLoad.UNTIL) > fan.periods && !at.has(DeferrableLoad.LATER_ENERGY)) {
                    cautions.add(leaf.name
                            + ": its window ends after the horizon, so it need only take what will not fit later");
                }
            } else if (initial != null && most != null) {
                at.bind(leaf.device);
                if (at.get(initial) > at.get(most)) {
                    cautions.add(leaf.name + ": initialEnergy is above maxEnergy");
                }
            }
        }
        return cautions;
    }
}
