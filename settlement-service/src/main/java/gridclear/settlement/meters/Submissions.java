package gridclear.settlement.meters;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Times;
import gridclear.platform.json.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the readings of a request from JSON, and checks their fields whatever the format. */
final class Submissions {
    static final String DEVICE = "device";
    static final String NET = "net";
    static final String INTERVAL = "intervalStart";
    static final String ENERGY = "energyMwh";
    static final String VERSION = "version";
    static final List<String> FIELDS = List.of(DEVICE, INTERVAL, ENERGY, NET, VERSION);

    private static final int MAX_READINGS = 100_000;
    private static final int LONGEST_FIELD = 400;
    private static final BigDecimal MAX_MWH = new BigDecimal("1e7");
    private static final ObjectReader JSON = Json.MAPPER
            .reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private Submissions() {}

    /** Takes a list of readings, bare or under {@code readings} or {@code items}, or a single one. */
    static List<Submission> fromJson(String text) {
        JsonNode body;
        try {
            body = JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw Problem.of(e);
        }
        if (body.has(DEVICE)) {
            return List.of(of("", fields("", body)));
        }
        String name = body.isArray() ? "" : body.has("items") ? "items" : "readings";
        JsonNode list = body.isArray() ? body : body.path(name);
        if (!list.isArray()) {
            throw Problem.invalid(
                    name, "must be a list of readings, each with " + String.join(", ", FIELDS.subList(0, 3)));
        }
        requireRoom(list.size());
        List<Submission> submissions = new ArrayList<>();
        for (JsonNode item : list) {
            String place = name + "[" + submissions.size() + "].";
            submissions.add(of(place, fields(place, item)));
        }
        return submissions;
    }

    static void requireRoom(int readings) {
        if (readings > MAX_READINGS) {
            throw new Problem(413, "One request may have " + MAX_READINGS + " readings at most.");
        }
    }

    /** Checks one reading, given as the text of each field that it has. */
    static Submission of(String place, Map<String, String> fields) {
        fields.forEach((field, text) -> {
            if (text.length() > LONGEST_FIELD) {
                throw Problem.invalid(place + field, "is longer than " + LONGEST_FIELD + " characters");
            }
        });
        String version = fields.get(VERSION);
        if (version != null && !version.matches("\\d{1,15}")) {
            throw Problem.invalid(place + VERSION, "must be a whole number, at least 0, of 15 digits at most");
        }
        return new Submission(
                place,
                instant(place + INTERVAL, required(place, INTERVAL, fields)),
                required(place, DEVICE, fields),
                fields.get(NET),
                energy(place + ENERGY, required(place, ENERGY, fields)),
                version == null ? null : Long.valueOf(version));
    }

    private static Map<String, String> fields(String place, JsonNode item) {
        Map<String, String> fields = new HashMap<>();
        for (Map.Entry<String, JsonNode> field : item.properties()) {
            if (!FIELDS.contains(field.getKey())) {
                throw Problem.invalid(
                        place + field.getKey(), "is not a field of a reading, which has " + String.join(", ", FIELDS));
            } else if (field.getValue().isContainerNode()) {
                throw Problem.invalid(place + field.getKey(), "must be a single value");
            } else if (!field.getValue().isNull()) {
                fields.put(field.getKey(), field.getValue().asText());
            }
        }
        return fields;
    }

    private static String required(String place, String field, Map<String, String> fields) {
        String text = fields.get(field);
        if (text == null || text.isEmpty()) {
            throw Problem.invalid(place + field, "is required");
        }
        return text;
    }

    /** A local time is refused: on the night the clocks go back it names two intervals. */
    private static Instant instant(String field, String text) {
        String spelt = text.toUpperCase(Locale.ROOT)
                .replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) ", "$1T")
                .replaceFirst(" ?(UTC|GMT)$", "Z")
                .replaceFirst(" ?([+-]\\d\\d):?(\\d\\d)$", "$1:$2");
        try {
            return Times.parse(field, spelt);
        } catch (Problem unreadable) {
            throw Problem.invalid(
                    field, "'" + text + "' must be a date and time with its offset, such as 2030-01-01T00:00:00Z");
        }
    }

    private static BigDecimal energy(String field, String text) {
        // The exponent is bounded, because rounding 1e-999999999 would take minutes.
        if (!text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?")) {
            throw Problem.invalid(field, "'" + text + "' must be a number of MWh, without separators of thousands");
        }
        BigDecimal energy = new BigDecimal(text);
        if (energy.abs().compareTo(MAX_MWH) > 0) {
            throw Problem.invalid(field, "must lie within 10,000,000 MWh of zero");
        }
        return energy;
    }
}
