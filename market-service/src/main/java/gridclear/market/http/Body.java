package gridclear.market.http;

import gridclear.engine.io.Json;
import gridclear.engine.io.Text;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Fault;
import gridclear.engine.model.Words;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Times;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request's JSON object, read field by field so that every fault is reported at once. */
public final class Body {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final List<Fault> faults = new ArrayList<>();

    private Body(Map<?, ?> tree) {
        tree.forEach((name, value) -> fields.put(String.valueOf(name), value));
    }

    /** Throws a 400 unless the bytes are a JSON object. */
    public static Body of(byte @Nullable [] bytes) {
        try {
            if (Json.parse(bytes == null ? "" : Text.decode(bytes).text()) instanceof Map<?, ?> tree) {
                return new Body(tree);
            }
        } catch (BadInputException e) {
            throw Problem.badRequest("body", String.valueOf(e.getMessage()));
        }
        throw Problem.badRequest("body", "must be a JSON object");
    }

    /** The fields themselves, which the caller may change. */
    public Map<String, Object> fields() {
        return fields;
    }

    public void fault(String field, String message) {
        faults.add(new Fault(field, message));
    }

    /** Adds the engine's faults, which are about what lies at {@code path}. */
    public void faults(String path, List<Fault> found) {
        for (Fault fault : found) {
            String separator = path.isEmpty() || fault.path().isEmpty() ? "" : ".";
            fault(path + separator + fault.path(), fault.message());
        }
    }

    /** Runs one of the engine's readers, or throws a 422 with its faults and all found so far. */
    public <T> T read(String path, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (BadInputException e) {
            faults(path, e.faults());
            throw problem();
        }
    }

    public void allowOnly(List<String> known) {
        fields.keySet().stream()
                .filter(name -> !known.contains(name))
                .limit(20)
                .forEach(name ->
                        fault(name, "is not one of " + String.join(", ", known) + Words.suggestion(name, known)));
    }

    public void require(String field) {
        if (fields.get(field) == null) {
            fault(field, "is required");
        }
    }

    /** Null if the field is absent or at fault. The parser refuses by throwing an exception. */
    public <T> @Nullable T parsed(String field, String expected, Function<String, T> parser) {
        Object value = fields.get(field);
        if (value == null) {
            return null;
        } else if (!(value instanceof String text)) {
            fault(field, "must be text: " + expected);
            return null;
        } else {
            try {
                return parser.apply(text.strip());
            } catch (DateTimeException | IllegalArgumentException | Problem e) {
                fault(field, "must be " + expected + ", not " + Words.quote(text));
                return null;
            }
        }
    }

    public @Nullable Instant instant(String field) {
        return parsed(field, "an RFC 3339 instant such as 2030-01-01T00:00:00Z", text -> Times.parse(field, text));
    }

    public Duration duration(String field, Duration least, Duration most, Duration absent) {
        Duration value = parsed(field, "an ISO 8601 duration such as PT5M", Duration::parse);
        if (value != null && (value.compareTo(least) < 0 || value.compareTo(most) > 0)) {
            fault(field, "must be from " + least + " to " + most);
            return absent;
        }
        return value == null ? absent : value;
    }

    public long whole(String field, long least, long most, long absent) {
        Object value = fields.get(field);
        if (value instanceof Double number && number == Math.rint(number) && number >= least && number <= most) {
            return number.longValue();
        } else if (value != null) {
            fault(field, "must be a whole number from " + least + " to " + most);
        }
        return absent;
    }

    /** Throws a 422 if anything is at fault. */
    public void check() {
        if (!faults.isEmpty()) {
            throw problem();
        }
    }

    private Problem problem() {
        return Problem.invalid(faults.stream()
                .map(fault -> new Problem.Fault(fault.path().isEmpty() ? "body" : fault.path(), fault.message()))
                .toList());
    }
}
