package gridclear.engine.io;

import gridclear.engine.clearing.CaseCheck;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.SeriesBounds;
import gridclear.engine.model.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cases, devices and parameters to and from JSON. A tree is what {@link Json#parse} gives, or what a data binder
 * makes of JSON as plain maps and lists. Whatever is written reads back equal.
 */
public final class CaseJson {
    private CaseJson() {}

    /** Reads and checks a case file, whose name leads the path of every fault. */
    public static Case read(Path file) {
        try {
            return read(Text.bytes(file));
        } catch (BadInputException e) {
            throw e.in(file.toString());
        }
    }

    public static Case read(byte[] bytes) {
        return read(Text.decode(bytes).text());
    }

    /** Reads and checks a case. A series may be named under {@code forecast} and not given. */
    public static Case read(String text) {
        return fromTree(Json.parse(text), Set.of());
    }

    /**
     * Reads and checks a case.
     *
     * @param otherFields top-level fields that the caller reads itself
     */
    public static Case fromTree(@Nullable Object tree, Set<String> otherFields) {
        CaseReader reader = new CaseReader();
        Case read = reader.wholeCase(tree, otherFields);
        reader.finish(CaseCheck.faults(read));
        return read;
    }

    /** Reads a device's shape alone; check it against its market with {@code RollingMarket.checkDevice}. */
    public static Device deviceFromTree(@Nullable Object tree) {
        CaseReader reader = new CaseReader();
        Device device = reader.device(tree, "", 0);
        reader.finish(List.of());
        return device;
    }

    /** Reads the shape of a bid's parameters; check them with {@code RollingMarket.checkBid}. */
    public static Map<String, Value> parametersFromTree(@Nullable Object tree) {
        CaseReader reader = new CaseReader();
        Map<String, Value> parameters = reader.bid(tree);
        reader.finish(List.of());
        return parameters;
    }

    /** Compact text. */
    public static String write(Case input) {
        return Json.write(toTree(input));
    }

    public static Map<String, Object> toTree(Case input) {
        Map<String, Object> tree = new LinkedHashMap<>();
        put(tree, "description", input.description());
        put(tree, "start", input.start() == null ? null : input.start().toString());
        tree.put("interval", input.interval().toString());
        tree.put("periods", input.periods());
        put(tree, "priceCap", input.priceCap());
        put(tree, "priceFloor", input.priceFloor());
        tree.put("nets", input.nets());
        tree.put("devices", input.devices().stream().map(CaseJson::toTree).toList());
        if (!input.series().isEmpty()) {
            tree.put("series", parametersToTree(input.series()));
        }
        if (!input.scenarios().isEmpty()) {
            tree.put(
                    "scenarios",
                    input.scenarios().stream().map(CaseJson::scenario).toList());
        }
        if (!input.forecast().isEmpty()) {
            Map<String, Object> forecast = new LinkedHashMap<>();
            input.forecast().forEach((name, bounds) -> forecast.put(name, bounds(bounds)));
            tree.put("forecast", forecast);
        }
        return tree;
    }

    public static Map<String, Object> toTree(Device device) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("id", device.id());
        tree.put("type", device.type());
        tree.put("nets", device.nets());
        put(tree, "owner", device.owner());
        tree.putAll(parametersToTree(device.parameters()));
        if (device.isComposite()) {
            tree.put("ports", device.ports());
            tree.put("innerNets", device.innerNets());
            tree.put("devices", device.devices().stream().map(CaseJson::toTree).toList());
        }
        return tree;
    }

    public static Map<String, Object> parametersToTree(Map<String, ? extends Value> parameters) {
        Map<String, Object> tree = new LinkedHashMap<>();
        parameters.forEach((name, value) -> tree.put(name, value(value)));
        return tree;
    }

    private static Object scenario(Scenario scenario) {
        Map<String, Object> tree = pair("name", scenario.name(), "probability", scenario.probability());
        tree.put("series", parametersToTree(scenario.series()));
        return tree;
    }

    private static Object bounds(SeriesBounds bounds) {
        return pair(
                "min",
                Double.isInfinite(bounds.min()) ? null : bounds.min(),
                "max",
                Double.isInfinite(bounds.max()) ? null : bounds.max());
    }

    private static Object value(Value value) {
        if (value instanceof Value.Constant constant) {
            return constant.number();
        } else if (value instanceof Profile profile) {
            return Arrays.stream(profile.toArray()).boxed().toList();
        } else if (value instanceof Value.Series series) {
            return pair("series", series.name(), "scale", series.scale() == 1 ? null : series.scale());
        } else if (value instanceof Value.Time time) {
            return time.instant().toString();
        } else if (value instanceof Value.Bands bands) {
            return bands.bands().stream()
                    .map(band -> pair("power", value(band.power()), "price", value(band.price())))
                    .toList();
        }
        List<Object> pieces = new ArrayList<>();
        for (Value.Piece piece : ((Value.Pieces) value).pieces()) {
            pieces.add(pair("periods", piece.periods(), "value", piece.value() == null ? null : value(piece.value())));
        }
        return Map.of("pieces", pieces);
    }

    private static Map<String, Object> pair(String key, @Nullable Object value, String key2, @Nullable Object value2) {
        Map<String, Object> tree = new LinkedHashMap<>();
        put(tree, key, value);
        put(tree, key2, value2);
        return tree;
    }

    private static void put(Map<String, Object> tree, String field, @Nullable Object value) {
        if (value != null) {
            tree.put(field, value);
        }
    }
}
