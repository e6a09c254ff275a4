package gridclear.cli.platform;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.rolling.RollingMarket;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The market that a replay runs: a case on the replay clock. */
record ReplayMarket(
        String id,
        Case definition,
        Instant from,
        Instant until,
        int scenarios,
        Sampler sampler,
        long seed,
        ZoneId zone) {
    /** The body of its PUT. */
    Map<String, Object> toTree() {
        Map<String, Object> tree = new LinkedHashMap<>(CaseJson.toTree(definition));
        tree.put("clock", "replay");
        tree.put("start", from.toString());
        tree.put("until", until.toString());
        tree.put("scenarioCount", scenarios);
        tree.put("sampler", sampler.toString());
        tree.put("seed", seed);
        tree.put("timeZone", zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId());
        return tree;
    }

    /** What would make a stored market's totals differ from this replay's, given the market as the operator sees it. */
    Optional<String> firstDifference(JsonNode stored) {
        Map<String, Boolean> same = new LinkedHashMap<>();
        same.put("clock", stored.path("clock").asText().equals("replay"));
        same.put("start", Instant.parse(stored.path("start").asText()).equals(from));
        same.put("scenario count", stored.path("scenarioCount").asInt() == scenarios);
        same.put("sampler", Sampler.named(stored.path("sampler").textValue()).equals(sampler));
        same.put("seed", stored.path("seed").asLong() == seed);
        ObjectNode network = stored.<ObjectNode>deepCopy()
                .retain("interval", "periods", "nets", "devices", "series", "forecast", "priceCap", "priceFloor");
        Map<String, Object> theirs = normalised(CaseJson.read(network.toString()));
        Map<String, Object> ours = normalised(definition);
        Stream.concat(ours.keySet().stream(), theirs.keySet().stream())
                .forEach(field -> same.put(field, Objects.equals(ours.get(field), theirs.get(field))));
        return same.keySet().stream()
                .filter(field -> Boolean.FALSE.equals(same.get(field)))
                .findFirst();
    }

    /** With a market's defaults filled in, and as parsed JSON, so that equal means the same. */
    private Map<String, Object> normalised(Case network) {
        Case filled = RollingMarket.of(network, from).definition();
        Map<String, Object> fields = new LinkedHashMap<>();
        CaseJson.toTree(filled.withDevices(filled.devices().stream()
                        .sorted(Comparator.comparing(Device::id))
                        .toList()))
                .forEach((field, value) -> fields.put(field, Objects.requireNonNull(Json.parse(Json.write(value)))));
        fields.keySet().removeAll(Set.of("description", "start"));
        return fields;
    }
}
