package gridclear.engine.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** One possible future, whose series override the case's. */
public record Scenario(String name, double probability, Map<String, Profile> series) {
    public Scenario {
        series = Collections.unmodifiableMap(new LinkedHashMap<>(series));
    }

    public static Scenario of(String name, double probability, Map<String, double[]> series) {
        Map<String, Profile> profiles = new TreeMap<>();
        series.forEach((key, numbers) -> profiles.put(key, Profile.of(numbers)));
        return new Scenario(name, probability, profiles);
    }
}
