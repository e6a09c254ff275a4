package gridclear.engine.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Words;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as a tree of maps, lists, strings, numbers, booleans and nulls. It starts far sooner than data binding. */
public final class Json {
    private static final int MAX_DEPTH = 100;

    // NaN is let through so that it can be refused by its path.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private Json() {}

    /** Every number comes as a {@link Double}. Bad syntax or a repeated field is refused by line and column. */
    public static @Nullable Object parse(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            try {
                if (parser.nextToken() == null) {
                    throw new BadInputException("", "is empty");
                }
                Object tree = value(parser, 0);
                if (parser.nextToken() != null) {
                    throw refusal(parser.currentTokenLocation(), "more text follows the end of the JSON");
                }
                return tree;
            } catch (JsonEOFException e) {
                throw refusal(parser.currentLocation(), "the JSON ends too soon; a bracket or a quote is not closed");
            } catch (JsonProcessingException e) {
                // The parser's advice on its own settings is of no use to whoever wrote the file.
                String cause = String.valueOf(e.getOriginalMessage())
                        .replaceAll("(?s)(: enable `| \\(for \\w+ starting at|, from `| \\(not recognized as).*", "");
                throw refusal(
                        e.getLocation() == null ? parser.currentLocation() : e.getLocation(), "not JSON: " + cause);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable Object value(JsonParser parser, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw refusal(parser.currentTokenLocation(), "nested more than " + MAX_DEPTH + " deep");
        }
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                if (fields.containsKey(name)) {
                    throw refusal(parser.currentTokenLocation(), "the field " + Words.quote(name) + " is given twice");
                }
                parser.nextToken();
                fields.put(name, value(parser, depth + 1));
            }
            return fields;
        } else if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser, depth + 1));
            }
            return items;
        } else if (token.isNumeric()) {
            return parser.getDoubleValue();
        } else if (token.isBoolean()) {
            return parser.getBooleanValue();
        }
        return token == JsonToken.VALUE_NULL ? null : parser.getText();
    }

    private static BadInputException refusal(JsonLocation at, String message) {
        return new BadInputException("line " + at.getLineNr() + ", column " + at.getColumnNr(), message);
    }

    /** Compact text. Besides what {@link #parse} gives, a tree may hold {@code double[]}; anything else is a string. */
    public static String write(@Nullable Object tree) {
        StringWriter text = new StringWriter();
        write(tree, text, false);
        return text.toString();
    }

    /** Leaves {@code out} open. Numbers keep every bit, and one that is not finite becomes null. */
    public static void write(@Nullable Object tree, Writer out, boolean indented) {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            if (indented) {
                Separators separators = Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator("")
                        .withArrayValueSpacing(Separators.Spacing.AFTER);
                json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                        .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                        .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
            }
            emit(tree, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void emit(@Nullable Object tree, JsonGenerator json) throws IOException {
        if (tree == null) {
            json.writeNull();
        } else if (tree instanceof Map<?, ?> fields) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                json.writeFieldName(String.valueOf(field.getKey()));
                emit(field.getValue(), json);
            }
            json.writeEndObject();
        } else if (tree instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                emit(item, json);
            }
            json.writeEndArray();
        } else if (tree instanceof double[] numbers) {
            json.writeStartArray();
            for (double number : numbers) {
                emit(number, json);
            }
            json.writeEndArray();
        } else if (tree instanceof Double number) {
            emit(number.doubleValue(), json);
        } else if (tree instanceof Number number) {
            json.writeNumber(number.toString());
        } else if (tree instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else {
            json.writeString(tree.toString());
        }
    }

    private static void emit(double number, JsonGenerator json) throws IOException {
        if (!Double.isFinite(number)) {
            json.writeNull();
        } else if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            json.writeNumber((long) number);
        } else {
            json.writeNumber(number);
        }
    }
}
