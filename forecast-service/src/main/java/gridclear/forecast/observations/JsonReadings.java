package gridclear.forecast.observations;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import gridclear.engine.history.ReadOptions;
import gridclear.engine.history.Readings;
import gridclear.engine.io.Text;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Words;
import gridclear.platform.http.Problem;
import gridclear.platform.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Observations as JSON, read one item at a time: {@code {"items": [{"time": T, "values": {"wind": 1.2}}]}}. */
final class JsonReadings {
    private static final ObjectReader ITEM =
            Json.MAPPER.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final long MAX_VALUES = 16_000_000;

    private final Set<String> known;
    private final ReadOptions options;
    private final List<Instant> times = new ArrayList<>();
    private final Map<String, double[]> series = new TreeMap<>();

    private JsonReadings(Set<String> known, ReadOptions options) {
        this.known = known;
        this.options = options;
    }

    static Readings read(byte[] body, Set<String> known, ReadOptions options) {
        JsonReadings reader = new JsonReadings(known, options);
        try (JsonParser parser = Json.MAPPER.createParser(Text.decode(body).text())) {
            reader.document(parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION));
        } catch (JsonProcessingException e) {
            throw Problem.of(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (reader.series.isEmpty()) {
            throw Problem.invalid("items", "holds no value");
        }
        reader.series.replaceAll((name, values) -> resized(values, reader.times.size()));
        return Readings.of(reader.times, reader.series, row -> "items[" + row + "]");
    }

    /** The list may also stand alone. */
    private void document(JsonParser parser) throws IOException {
        boolean wrapped = parser.nextToken() == JsonToken.START_OBJECT;
        if (wrapped && "items".equals(parser.nextFieldName())) {
            parser.nextToken();
        }
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            throw Problem.invalid(
                    "items",
                    "is required, as in {\"items\": [{\"time\": \"2030-01-01T00:00:00Z\", \"values\": {...}}]}");
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            item(ITEM.readTree(parser), "items[" + times.size() + "]");
        }
        if ((wrapped && parser.nextToken() != JsonToken.END_OBJECT) || parser.nextToken() != null) {
            throw Problem.invalid("body", "must hold nothing but 'items'");
        }
    }

    /** The values may also stand beside the time. */
    private void item(JsonNode item, String path) {
        if (!item.path("time").isTextual()) {
            throw Problem.invalid(path + ".time", "is required, as an RFC 3339 instant");
        }
        try {
            times.add(options.instant(item.path("time").asText()));
        } catch (BadInputException e) {
            throw Problem.invalid(path + ".time", String.valueOf(e.getMessage()));
        }
        for (Map.Entry<String, JsonNode> field : item.properties()) {
            if (field.getKey().equals("values") && field.getValue().isObject()) {
                field.getValue().properties().forEach(value -> value(value, path + ".values."));
            } else if (!field.getKey().equals("time")) {
                value(field, path + ".");
            }
        }
    }

    private void value(Map.Entry<String, JsonNode> field, String path) {
        String name = field.getKey();
        if (!known.contains(name)) {
            throw Problem.invalid(path + name, "is not one of this market's series" + Words.suggestion(name, known));
        } else if (field.getValue().isNull()) {
            return;
        } else if (!field.getValue().isNumber()) {
            throw Problem.invalid(path + name, "must be a number, or null");
        } else if ((long) times.size() * series.size() > MAX_VALUES) {
            throw Problem.invalid("items", "must hold at most " + MAX_VALUES + " items times series");
        }
        double[] values = series.getOrDefault(name, new double[0]);
        values = values.length < times.size() ? resized(values, 2 * times.size()) : values;
        values[times.size() - 1] = field.getValue().doubleValue();
        series.put(name, values);
    }

    private static double[] resized(double[] values, int length) {
        double[] resized = Arrays.copyOf(values, length);
        Arrays.fill(resized, Math.min(values.length, length), length, Double.NaN);
        return resized;
    }
}
