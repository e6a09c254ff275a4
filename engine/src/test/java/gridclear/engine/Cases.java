package gridclear.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.model.Case;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tiny cases for tests, in JSON with bare names and single quotes. */
public final class Cases {
    private Cases() {}

    public static String json(String loose) {
        return loose.replaceAll("([{,]\\s*)([A-Za-z]\\w*):", "$1\"$2\":").replace('\'', '"');
    }

    /** A device's nets default to {@code a}, and the case's nets are those that its devices name. */
    @SuppressWarnings("unchecked")
    public static Case of(String fields, String... devices) {
        Map<String, Object> tree = (Map<String, Object>) Json.parse(json("{" + fields + "}"));
        Set<Object> nets = new LinkedHashSet<>();
        List<Object> list = new ArrayList<>();
        for (String device : devices) {
            String[] words = device.split(" ", 3);
            Map<String, Object> entry =
                    (Map<String, Object>) Json.parse(json("{" + (words.length > 2 ? words[2] : "") + "}"));
            entry.put("type", words[0]);
            entry.put("id", words[1]);
            entry.putIfAbsent("nets", List.of("a"));
            nets.addAll((List<?>) entry.get("nets"));
            list.add(entry);
        }
        tree.putIfAbsent("nets", List.copyOf(nets));
        tree.put("devices", list);
        return CaseJson.fromTree(tree, Set.of());
    }

    public static Cleared clear(String fields, String... devices) {
        return Clearing.clear(of(fields, devices)).orThrow();
    }

    public static void near(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-5 * Math.max(1, Math.abs(expected))));
    }

    public static void near(double[] actual, double... expected) {
        assertThat(actual).containsExactly(expected, within(1e-4));
    }
}
