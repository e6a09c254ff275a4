package gridclear.engine.devices;

import gridclear.engine.model.Device;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The types of device that cases may use. */
public final class DeviceTypes {
    private static final List<DeviceType> BUILT_IN = List.of(
            new Generator(),
            new Renewable(),
            new FixedGenerator(),
            new Load(),
            new FixedLoad(),
            new CurtailableLoad(),
            new Dissipator(),
            new DeferrableLoad(),
            new ThermalLoad(),
            new Storage(),
            new GridTie(),
            new Line(),
            new Converter());

    private static final Map<String, Entry> BY_NAME = index(BUILT_IN);
    private static final Map<String, Parameter> OF_COMPOSITE = byName(List.of(Common.ACTIVE_FROM, Common.ACTIVE_UNTIL));

    private record Entry(DeviceType type, Map<String, Parameter> parameters) {}

    /** Searching the class path is slow, so it waits for a name that is not built in. */
    private static final class Provided {
        static final Map<String, Entry> BY_NAME = index(ServiceLoader.load(DeviceType.class));
    }

    private DeviceTypes() {}

    public static List<DeviceType> builtIn() {
        return BUILT_IN;
    }

    /** Null for a composite, and for an unknown name. */
    public static @Nullable DeviceType named(String name) {
        Entry entry = entry(name);
        return entry == null ? null : entry.type();
    }

    /** Every parameter that a type takes, by name; none for an unknown type. */
    public static Map<String, Parameter> parameters(String type) {
        Entry entry = entry(type);
        return entry != null ? entry.parameters() : type.equals(Device.COMPOSITE) ? OF_COMPOSITE : Map.of();
    }

    /** The parameter that gives a type's state before period 0, or null if it stores nothing. */
    public static @Nullable Parameter initialState(DeviceType type) {
        for (Parameter parameter : type.parameters()) {
            if (parameter.role() == Parameter.Role.STATE) {
                return parameter;
            }
        }
        return null;
    }

    public static List<String> names() {
        List<String> names = new ArrayList<>(BY_NAME.keySet());
        names.add(Device.COMPOSITE);
        names.addAll(Provided.BY_NAME.keySet());
        return names;
    }

    private static @Nullable Entry entry(String name) {
        Entry entry = BY_NAME.get(name);
        return entry != null || name.equals(Device.COMPOSITE) ? entry : Provided.BY_NAME.get(name);
    }

    private static Map<String, Entry> index(Iterable<DeviceType> types) {
        Map<String, Entry> index = new LinkedHashMap<>();
        for (DeviceType type : types) {
            List<Parameter> all = new ArrayList<>(type.parameters());
            if (type.terminals() == 1) {
                all.addAll(Common.SMOOTHING);
                all.addAll(List.of(Common.INITIAL_POWER, Common.FINAL_POWER));
            }
            if (initialState(type) != null) {
                all.add(Common.FINAL_STATE);
            }
            all.addAll(List.of(Common.ACTIVE_FROM, Common.ACTIVE_UNTIL));
            index.put(type.name(), new Entry(type, byName(all)));
        }
        return index;
    }

    private static Map<String, Parameter> byName(List<Parameter> parameters) {
        Map<String, Parameter> byName = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            byName.put(parameter.name(), parameter);
        }
        return Collections.unmodifiableMap(byName);
    }
}
