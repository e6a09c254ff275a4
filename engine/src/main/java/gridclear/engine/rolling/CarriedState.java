package gridclear.engine.rolling;

import gridclear.engine.io.Json;
import gridclear.engine.model.BadInputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What devices remember from one interval to the next. A device that is not here starts as it was defined.
 *
 * @param devices by device ({@code outer/inner} inside composites), then by quantity: {@code energy} (MWh), {@code
 *     temperature}, {@code power} (MW), and for a deferrable load {@code taken} (MWh) and {@code windowStart}
 */
public record CarriedState(Map<String, Map<String, Double>> devices) {
    /** The state before a market's first interval. */
    public static final CarriedState INITIAL = new CarriedState(Map.of());

    public CarriedState {
        Map<String, Map<String, Double>> sorted = new TreeMap<>();
        devices.forEach((device, values) -> sorted.put(device, Collections.unmodifiableMap(new TreeMap<>(values))));
        devices = Collections.unmodifiableMap(sorted);
    }

    /** Keeps every bit. */
    public String toJson() {
        return Json.write(devices);
    }

    public static CarriedState fromJson(String text) {
        Map<String, Map<String, Double>> devices = new HashMap<>();
        fields(Json.parse(text), "").forEach((device, tree) -> {
            Map<String, Double> values = new HashMap<>();
            fields(tree, String.valueOf(device)).forEach((quantity, value) -> {
                if (!(value instanceof Double number) || !Double.isFinite(number)) {
                    throw new BadInputException(device + "." + quantity, "must be a number");
                }
                values.put(String.valueOf(quantity), number);
            });
            devices.put(String.valueOf(device), values);
        });
        return new CarriedState(devices);
    }

    private static Map<?, ?> fields(@Nullable Object tree, String path) {
        if (tree instanceof Map<?, ?> fields) {
            return fields;
        }
        throw new BadInputException(path, "must be an object");
    }
}
