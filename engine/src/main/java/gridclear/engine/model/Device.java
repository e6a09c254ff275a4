package gridclear.engine.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Anything that connects to nets.
 *
 * @param nets one for each terminal
 * @param owner null for the operator
 * @param ports a composite's names for its own terminals; like {@code innerNets} and {@code devices}, otherwise empty
 */
public record Device(
        String id,
        String type,
        List<String> nets,
        @Nullable String owner,
        Map<String, Value> parameters,
        List<String> ports,
        List<String> innerNets,
        List<Device> devices) {
    public static final String COMPOSITE = "composite";

    public Device {
        nets = List.copyOf(nets);
        parameters = ParameterMap.copyOf(parameters);
        ports = List.copyOf(ports);
        innerNets = List.copyOf(innerNets);
        devices = List.copyOf(devices);
    }

    public static Device of(String id, String type, String... nets) {
        return new Device(id, type, List.of(nets), null, Map.of(), List.of(), List.of(), List.of());
    }

    public static Device composite(
            String id, List<String> nets, List<String> ports, List<String> innerNets, List<Device> devices) {
        return new Device(id, COMPOSITE, nets, null, Map.of(), ports, innerNets, devices);
    }

    public boolean isComposite() {
        return type.equals(COMPOSITE);
    }

    public Device with(String parameter, double number) {
        return with(parameter, Value.of(number));
    }

    /** A copy with one parameter set or, given null, absent. */
    public Device with(String parameter, @Nullable Value value) {
        Map<String, Value> changed = new LinkedHashMap<>(parameters);
        if (value == null) {
            changed.remove(parameter);
        } else {
            changed.put(parameter, value);
        }
        return withParameters(changed);
    }

    public Device withParameters(Map<String, Value> all) {
        return new Device(id, type, nets, owner, all, ports, innerNets, devices);
    }

    public Device withOwner(@Nullable String participant) {
        return new Device(id, type, nets, participant, parameters, ports, innerNets, devices);
    }

    public Device withDevices(List<Device> inner) {
        return new Device(id, type, nets, owner, parameters, ports, innerNets, inner);
    }
}
