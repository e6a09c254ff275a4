package gridclear.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows under headings, for a terminal or a spreadsheet. A cell is text, a number or null. */
public final class Table {
    private final List<String> headings;
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    public Table(String... headings) {
        this.headings = List.of(headings);
    }

    public Table add(@Nullable Object... cells) {
        if (cells.length != headings.size()) {
            throw new IllegalArgumentException("a row needs one cell for each heading");
        }
        rows.add(cells);
        return this;
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Aligned columns. Doubles get two decimals, or more in a column of small ones; a BigDecimal stays as it is. */
    public void writeText(PrintWriter out) {
        StringBuilder[] lines = new StringBuilder[rows.size() + 1];
        for (int i = 0; i < lines.length; i++) {
            lines[i] = new StringBuilder();
        }
        for (int column = 0; column < headings.size(); column++) {
            int decimals = decimals(column);
            boolean numeric = false;
            String[] cells = new String[lines.length];
            cells[0] = printable(headings.get(column));
            int width = cells[0].length();
            for (int i = 1; i < lines.length; i++) {
                Object cell = rows.get(i - 1)[column];
                numeric |= cell instanceof Number;
                cells[i] = cell instanceof Double number && Double.isFinite(number)
                        ? new BigDecimal(number)
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .toPlainString()
                        : printable(plain(cell));
                width = Math.max(width, cells[i].length());
            }
            for (int i = 0; i < lines.length; i++) {
                String gap = " ".repeat(width - cells[i].length());
                lines[i].append(numeric ? gap : cells[i])
                        .append(numeric ? cells[i] : gap)
                        .append("  ");
            }
        }
        for (StringBuilder line : lines) {
            out.append(line.toString().stripTrailing()).append('\n');
        }
        out.flush();
    }

    private int decimals(int column) {
        double largest = 0;
        for (@Nullable Object[] row : rows) {
            if (row[column] instanceof Double number) {
                largest = Math.max(largest, Math.abs(number));
            }
        }
        return largest >= 1 || largest < 1e-6 ? 2 : largest >= 0.01 ? 4 : 6;
    }

    /** RFC 4180 with full precision. */
    public void writeCsv(PrintWriter out) {
        writeCsvRow(out, headings.toArray());
        for (@Nullable Object[] row : rows) {
            writeCsvRow(out, row);
        }
        out.flush();
    }

    /** One row, for output too long to hold. Text that a spreadsheet would run as a formula gets an apostrophe. */
    public static void writeCsvRow(PrintWriter out, @Nullable Object... cells) {
        for (int i = 0; i < cells.length; i++) {
            String text = plain(cells[i]);
            if (!(cells[i] instanceof Number)) {
                String bare = text.stripLeading();
                if (!bare.isEmpty() && ("=+-@".indexOf(bare.charAt(0)) >= 0 || text.charAt(0) < ' ')) {
                    text = "'" + text;
                }
                if (text.chars().anyMatch(c -> c == '"' || c == ',' || c == ';' || c < ' ')) {
                    text = '"' + text.replace("\"", "\"\"") + '"';
                }
            }
            out.append(i == 0 ? "" : ",").append(text);
        }
        out.append('\n');
    }

    /** One map for each row, by heading. */
    public List<Map<String, @Nullable Object>> toTree() {
        List<Map<String, @Nullable Object>> tree = new ArrayList<>();
        for (@Nullable Object[] row : rows) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            for (int column = 0; column < row.length; column++) {
                fields.put(headings.get(column), row[column]);
            }
            tree.add(fields);
        }
        return tree;
    }

    private static String plain(@Nullable Object cell) {
        if (cell instanceof BigDecimal exact) {
            return exact.toPlainString();
        }
        return cell instanceof Double number ? Double.toString(number + 0.0) : Objects.toString(cell, "");
    }

    /** Keeps someone's text from steering the terminal. */
    static String printable(String text) {
        StringBuilder safe = new StringBuilder(text);
        for (int i = 0; i < safe.length(); i++) {
            if (Character.isISOControl(safe.charAt(i))) {
                safe.setCharAt(i, ' ');
            }
        }
        return safe.toString();
    }
}
