package gridclear.platform.http;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The columns of a CSV download. Text is made safe to open in a spreadsheet. */
public final class Csv<T> {
    public static final String MEDIA_TYPE = "text/csv";
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|\\s*[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20]");

    private final List<String> names = new ArrayList<>();
    private final List<Function<T, @Nullable Object>> values = new ArrayList<>();

    /** Adds a column. A null value is an empty cell. */
    public Csv<T> column(String name, Function<T, @Nullable Object> value) {
        names.add(name);
        values.add(value);
        return this;
    }

    public void writeHeader(Writer out) throws IOException {
        out.write(names.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\r\n")));
    }

    public void writeRow(Writer out, T item) throws IOException {
        for (int i = 0; i < values.size(); i++) {
            if (i > 0) {
                out.write(',');
            }
            out.write(cell(values.get(i).apply(item)));
        }
        out.write("\r\n");
    }

    static String cell(@Nullable Object value) {
        if (value == null) {
            return "";
        } else if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        } else if (value instanceof Number || value instanceof Instant) {
            return value.toString();
        }
        String text = value.toString();
        boolean plain = !text.isEmpty() && Character.isLetterOrDigit(text.charAt(0));
        if (!plain && FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches()) {
            text = "'" + text;
        }
        for (int i = 0; i < text.length(); i++) {
            // Some locales' spreadsheets split at semicolons and tabs too.
            if ("\",;\t\r\n".indexOf(text.charAt(i)) >= 0) {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }
}
