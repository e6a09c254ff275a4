package gridclear.engine.io;

import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Fault;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.SeriesBounds;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a JSON tree into records, checking only its shape. It goes on past a fault with a stand-in, so that one
 * reading finds them all.
 */
final class CaseReader {
    static final List<String> CASE_FIELDS = List.of(
            "$schema",
            "description",
            "start",
            "interval",
            "periods",
            "nets",
            "devices",
            "series",
            "scenarios",
            "priceCap",
            "priceFloor",
            "forecast");
    static final List<String> DEVICE_FIELDS = List.of("id", "type", "nets", "owner");
    static final List<String> COMPOSITE_FIELDS = List.of("ports", "innerNets", "devices");

    private static final int MAX_FAULTS = 200;
    private static final int MAX_NESTING = 40;

    private final List<Fault> faults = new ArrayList<>();

    /** Throws the faults of shape, and those of meaning that do not come from a stand-in. */
    void finish(List<Fault> ofMeaning) {
        List<Fault> all = new ArrayList<>(faults);
        for (Fault fault : ofMeaning) {
            if (faults.stream().noneMatch(known -> overlap(known.path(), fault.path()))) {
                all.add(fault);
            }
        }
        BadInputException.throwIfAny(all);
    }

    private static boolean overlap(String a, String b) {
        return a.equals(b) || within(a, b) || within(b, a);
    }

    private static boolean within(String inner, String outer) {
        return inner.startsWith(outer + ".") || inner.startsWith(outer + "[");
    }

    Case wholeCase(@Nullable Object tree, Set<String> otherFields) {
        if (!(tree instanceof Map<?, ?>)) {
            throw new BadInputException("", "a case is a JSON object with \"nets\" and \"devices\", not " + kind(tree));
        }
        List<String> known = new ArrayList<>(CASE_FIELDS);
        known.addAll(otherFields);
        Map<?, ?> fields = object(tree, "", known);
        Object description = fields.get("description");
        Object start = fields.get("start");
        Object interval = fields.get("interval");
        Object periods = fields.get("periods");
        Object cap = fields.get("priceCap");
        Object floor = fields.get("priceFloor");
        return new Case(
                description == null ? null : text(description, "description"),
                start == null ? null : instant(start, "start"),
                interval == null ? Duration.ofHours(1) : duration(interval),
                periods == null ? 1 : whole(periods, "periods"),
                names(fields.get("nets"), "nets"),
                devices(fields.get("devices"), "devices", 0),
                series(fields.get("series"), "series"),
                scenarios(fields.get("scenarios")),
                cap == null ? null : number(cap, "priceCap"),
                floor == null ? null : number(floor, "priceFloor"),
                forecast(fields.get("forecast")));
    }

    private List<Device> devices(@Nullable Object tree, String path, int depth) {
        if (depth > MAX_NESTING) {
            throw new BadInputException(path, "is nested too deeply");
        }
        List<Device> devices = new ArrayList<>();
        for (Object item : list(tree, path)) {
            devices.add(device(item, path + "[" + devices.size() + "]", depth));
        }
        return devices;
    }

    Device device(@Nullable Object tree, String path, int depth) {
        if (!(tree instanceof Map<?, ?> fields)) {
            expected(path, "a device", tree);
            return Device.of("", "");
        }
        String type = text(fields.get("type"), join(path, "type"));
        boolean composite = type.equals(Device.COMPOSITE);
        Map<String, Value> parameters = new LinkedHashMap<>();
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            String name = String.valueOf(field.getKey());
            if (!DEVICE_FIELDS.contains(name) && !(composite && COMPOSITE_FIELDS.contains(name))) {
                parameter(name, field.getValue(), path, type, parameters);
            }
        }
        Object owner = fields.get("owner");
        Object innerNets = composite ? fields.get("innerNets") : null;
        return new Device(
                name(fields.get("id"), join(path, "id")),
                type,
                names(fields.get("nets"), join(path, "nets")),
                owner == null ? null : text(owner, join(path, "owner")),
                parameters,
                composite ? names(fields.get("ports"), join(path, "ports")) : List.of(),
                innerNets == null ? List.of() : names(innerNets, join(path, "innerNets")),
                composite ? devices(fields.get("devices"), join(path, "devices"), depth + 1) : List.of());
    }

    /** An unknown field is kept as a stand-in: that it is unknown says more than what is wrong with its value. */
    private void parameter(String name, @Nullable Object tree, String path, String type, Map<String, Value> into) {
        boolean known = DeviceTypes.parameters(type).containsKey(name);
        into.put(name, known ? value(tree, join(path, name), name, true) : Value.of(0));
    }

    Map<String, Value> bid(@Nullable Object tree) {
        Map<String, Value> parameters = new LinkedHashMap<>();
        for (Map.Entry<?, ?> field : object(tree, "", null).entrySet()) {
            String name = String.valueOf(field.getKey());
            if (DEVICE_FIELDS.contains(name) || COMPOSITE_FIELDS.contains(name)) {
                fault(name, "a bid cannot change a device's " + name);
            } else {
                String own = name.substring(name.lastIndexOf('/') + 1);
                parameters.put(name, value(field.getValue(), name, own, false));
            }
        }
        return parameters;
    }

    private Value value(@Nullable Object tree, String path, String name, boolean mayBePieces) {
        if (tree instanceof String && (name.equals("from") || name.equals("until"))) {
            return new Value.Time(instant(tree, path));
        } else if (tree instanceof Boolean flag && name.equals("inService")) {
            return Value.of(flag ? 1 : 0);
        } else if (tree instanceof List<?> items && (items.isEmpty() || items.get(0) instanceof Map<?, ?>)) {
            List<Value.Band> bands = new ArrayList<>();
            for (Object item : items) {
                String at = path + "[" + bands.size() + "]";
                Map<?, ?> band = object(item, at, List.of("power", "price"));
                bands.add(new Value.Band(
                        numeric(band.get("power"), at + ".power"), numeric(band.get("price"), at + ".price")));
            }
            return new Value.Bands(bands);
        } else if (mayBePieces && tree instanceof Map<?, ?> fields && fields.containsKey("pieces")) {
            List<Value.Piece> pieces = new ArrayList<>();
            for (Object item : list(object(tree, path, List.of("pieces")).get("pieces"), path + ".pieces")) {
                String at = path + ".pieces[" + pieces.size() + "]";
                Map<?, ?> piece = object(item, at, List.of("periods", "value"));
                Object inner = piece.get("value");
                pieces.add(new Value.Piece(
                        whole(piece.get("periods"), at + ".periods"),
                        inner == null ? null : value(inner, at + ".value", name, false)));
            }
            return new Value.Pieces(pieces);
        }
        return numeric(tree, path);
    }

    private Value numeric(@Nullable Object tree, String path) {
        if (tree instanceof List<?>) {
            return profile(tree, path);
        } else if (tree instanceof Map<?, ?>) {
            Map<?, ?> fields = object(tree, path, List.of("series", "scale"));
            return new Value.Series(
                    text(fields.get("series"), path + ".series"),
                    fields.containsKey("scale") ? number(fields.get("scale"), path + ".scale") : 1);
        }
        return Value.of(number(tree, path));
    }

    private Profile profile(@Nullable Object tree, String path) {
        List<?> items = list(tree, path);
        double[] numbers = new double[items.size()];
        for (int t = 0; t < numbers.length; t++) {
            numbers[t] =
                    items.get(t) instanceof Number n ? n.doubleValue() : number(items.get(t), path + "[" + t + "]");
        }
        return Profile.of(numbers);
    }

    private Map<String, Profile> series(@Nullable Object tree, String path) {
        Map<String, Profile> series = new LinkedHashMap<>();
        if (tree != null) {
            object(tree, path, null)
                    .forEach((name, items) -> series.put(String.valueOf(name), profile(items, path + "." + name)));
        }
        return series;
    }

    private List<Scenario> scenarios(@Nullable Object tree) {
        List<?> items = tree == null ? List.of() : list(tree, "scenarios");
        List<Scenario> scenarios = new ArrayList<>();
        for (Object item : items) {
            String path = "scenarios[" + scenarios.size() + "]";
            Map<?, ?> fields = object(item, path, List.of("name", "probability", "series"));
            Object name = fields.get("name");
            Object probability = fields.get("probability");
            scenarios.add(new Scenario(
                    name == null ? "s" + (scenarios.size() + 1) : name(name, path + ".name"),
                    probability == null ? 1.0 / items.size() : number(probability, path + ".probability"),
                    series(fields.get("series"), path + ".series")));
        }
        return scenarios;
    }

    private Map<String, SeriesBounds> forecast(@Nullable Object tree) {
        Map<String, SeriesBounds> forecast = new LinkedHashMap<>();
        if (tree != null) {
            for (Map.Entry<?, ?> series : object(tree, "forecast", null).entrySet()) {
                String path = "forecast." + series.getKey();
                Map<?, ?> fields = object(series.getValue(), path, List.of("min", "max"));
                Object min = fields.get("min");
                Object max = fields.get("max");
                forecast.put(
                        String.valueOf(series.getKey()),
                        new SeriesBounds(
                                min == null ? Double.NEGATIVE_INFINITY : number(min, path + ".min"),
                                max == null ? Double.POSITIVE_INFINITY : number(max, path + ".max")));
            }
        }
        return forecast;
    }

    private Map<?, ?> object(@Nullable Object tree, String path, @Nullable List<String> known) {
        if (!(tree instanceof Map<?, ?> fields)) {
            expected(path, "an object", tree);
            return Map.of();
        }
        for (Object key : fields.keySet()) {
            String name = String.valueOf(key);
            if (known != null && !known.contains(name)) {
                String hint = Words.suggestion(name, known);
                fault(
                        join(path, name),
                        "unknown field" + (hint.isEmpty() ? "; the fields are " + String.join(", ", known) : hint));
            }
        }
        return fields;
    }

    private List<?> list(@Nullable Object tree, String path) {
        if (tree instanceof List<?> items) {
            return items;
        }
        expected(path, "an array", tree);
        return List.of();
    }

    private List<String> names(@Nullable Object tree, String path) {
        List<String> names = new ArrayList<>();
        for (Object item : list(tree, path)) {
            names.add(item instanceof String name ? name : name(item, path + "[" + names.size() + "]"));
        }
        return names;
    }

    /** Buses often go by number. */
    private String name(@Nullable Object tree, String path) {
        return tree instanceof Number n && n.doubleValue() == n.intValue()
                ? String.valueOf(n.intValue())
                : text(tree, path);
    }

    private String text(@Nullable Object tree, String path) {
        if (tree instanceof String text) {
            return text;
        }
        expected(path, "text", tree);
        return "";
    }

    private double number(@Nullable Object tree, String path) {
        if (tree instanceof Number number) {
            return number.doubleValue() + 0.0;
        }
        expected(path, "a number", tree);
        return Double.NaN;
    }

    private int whole(@Nullable Object tree, String path) {
        if (tree instanceof Number n && n.doubleValue() == Math.rint(n.doubleValue())) {
            return (int) n.doubleValue();
        }
        expected(path, "a whole number", tree);
        return 0;
    }

    private Instant instant(@Nullable Object tree, String path) {
        try {
            return OffsetDateTime.parse(String.valueOf(tree).strip().replace(' ', 'T'))
                    .toInstant();
        } catch (DateTimeParseException e) {
            expected(path, "an instant with its offset, such as 2030-01-31T18:00:00Z", tree);
            return Instant.EPOCH;
        }
    }

    private Duration duration(Object tree) {
        try {
            return Duration.parse(tree.toString().strip());
        } catch (DateTimeParseException e) {
            expected("interval", "an ISO 8601 duration, such as PT15M or PT1H", tree);
            return Duration.ofHours(1);
        }
    }

    private void expected(String path, String what, @Nullable Object found) {
        fault(
                path,
                found == null ? "is missing or null; it must be " + what : "must be " + what + ", not " + kind(found));
    }

    private void fault(String path, String message) {
        faults.add(new Fault(path, message));
        if (faults.size() == MAX_FAULTS) {
            faults.add(new Fault("", "reading stopped after " + MAX_FAULTS + " faults"));
            throw new BadInputException(faults);
        }
    }

    private static String kind(@Nullable Object tree) {
        if (tree instanceof String text) {
            return "the text " + Words.quote(text);
        } else if (tree instanceof Number number) {
            return Words.number(number.doubleValue());
        }
        return tree instanceof Map<?, ?> ? "an object" : tree instanceof List<?> ? "an array" : String.valueOf(tree);
    }

    private static String join(String path, String field) {
        return path.isEmpty() ? field : path + "." + field;
    }
}
