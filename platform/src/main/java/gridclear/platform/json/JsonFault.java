package gridclear.platform.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Why JSON could not be read, in a user's words rather than Jackson's.
 *
 * @param field a path such as {@code devices[2].id}; empty for the whole document
 * @param syntax whether the text is not JSON at all
 */
public record JsonFault(String field, String detail, boolean syntax) {
    public static JsonFault of(JsonProcessingException failure) {
        String field = failure instanceof JsonMappingException mapping ? path(mapping) : "";
        if (failure instanceof UnrecognizedPropertyException unknown) {
            Collection<Object> known = Objects.requireNonNullElse(unknown.getKnownPropertyIds(), List.of());
            String names = known.stream().map(String::valueOf).sorted().collect(Collectors.joining(", "));
            return new JsonFault(field, "is not a known field; the fields are " + names, false);
        }
        if (failure instanceof MismatchedInputException mismatch) {
            return mismatch.getOriginalMessage().startsWith("Trailing token")
                    ? new JsonFault("", "has more text after its JSON value", true)
                    : new JsonFault(field, "must be " + expected(mismatch.getTargetType()), false);
        }
        Throwable cause = failure.getCause();
        if (failure instanceof ValueInstantiationException) {
            String reason = cause instanceof IllegalArgumentException refusal ? refusal.getMessage() : null;
            return new JsonFault(field, reason == null ? "is incomplete" : reason, false);
        }
        JsonProcessingException root = cause instanceof JsonProcessingException inner ? inner : failure;
        if (root instanceof StreamConstraintsException) {
            return new JsonFault(field, "is nested too deeply, or holds too long a number or text", true);
        }
        JsonLocation at = root.getLocation();
        String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        String why = String.valueOf(root.getOriginalMessage()).replaceFirst("(?s)( \\(start marker|: enable `).*", "");
        return new JsonFault(field, "is not valid JSON" + where + ": " + why, true);
    }

    private static String path(JsonMappingException failure) {
        StringBuilder path = new StringBuilder();
        for (JsonMappingException.Reference step : failure.getPath()) {
            if (step.getFieldName() != null) {
                path.append(path.isEmpty() ? "" : ".").append(step.getFieldName());
            } else if (step.getIndex() >= 0) {
                path.append('[').append(step.getIndex()).append(']');
            }
        }
        return path.toString();
    }

    private static String expected(@Nullable Class<?> type) {
        if (type == null) {
            return "of another type";
        } else if (type == Instant.class || type == OffsetDateTime.class) {
            return "an RFC 3339 instant such as 2030-01-01T00:00:00Z";
        } else if (type == Duration.class) {
            return "an ISO 8601 duration such as PT15M";
        } else if (type == String.class) {
            return "text";
        } else if (type == boolean.class || type == Boolean.class) {
            return "true or false";
        } else if (type == int.class || type == long.class || type == Integer.class || type == Long.class) {
            return "a whole number";
        } else if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
            return "a number";
        } else if (type.isEnum()) {
            return "one of " + Json.text(type.getEnumConstants());
        }
        return type.isArray() || Collection.class.isAssignableFrom(type) ? "a list" : "an object";
    }
}
