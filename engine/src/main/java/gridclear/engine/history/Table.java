package gridclear.engine.history;

import gridclear.engine.model.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Delimited text whose separator and header have been found among whatever stands above the data. */
final class Table {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
    private static final int HEAD_LINES = 200;
    private static final int MAX_COLUMNS = 5_000;

    final char separator;
    final List<String> header;

    /** The first rows of data. */
    final List<Row> sample;

    private final String text;
    private final int headerIndex;
    private final double score;

    /** A row's tidied cells. */
    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        boolean isBlank() {
            return cell(0).isEmpty() && cells.stream().allMatch(String::isEmpty);
        }

        /** Columns may be named by numbers, but then one of them says that it is the time. */
        boolean isData() {
            return cells.stream().anyMatch(cell -> !Numbers.isNumber(cell) && Stamp.parse(cell) != null)
                    || (cells.stream().filter(Numbers::isNumber).count() >= 2
                            && cells.stream().noneMatch(TimeColumns::isTimeName));
        }
    }

    private Table(String text, char separator, Row header, List<Row> sample, Collection<String> wanted) {
        this.text = text;
        this.separator = separator;
        this.header = header.cells();
        this.headerIndex = header.line() - 1;
        this.sample = sample;
        this.score = score(wanted);
    }

    static BadInputException atLine(int line, String cause) {
        return new BadInputException("line " + line, cause);
    }

    static Table find(String text, Collection<String> wanted) {
        if (text.isBlank()) {
            throw new BadInputException("", "the file is empty");
        }
        List<String> head = text.lines().limit(HEAD_LINES).toList();
        Table best = null;
        for (char separator : SEPARATORS) {
            // Spaces are part of too many dates and names to compete with a real separator.
            Table found = separator == ' ' && best != null ? null : findHeader(text, head, separator, wanted);
            if (found != null && (best == null || found.score > best.score)) {
                best = found;
            }
        }
        if (best == null) {
            throw new BadInputException(
                    "",
                    "no table in the first " + HEAD_LINES + " lines: it needs a header that names"
                            + " its columns, such as time,wind, and below it rows with a time and a value");
        }
        return best;
    }

    private static @Nullable Table findHeader(
            String text, List<String> head, char separator, Collection<String> wanted) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < head.size(); i++) {
            // Line by line, so that a stray quote in a title swallows nothing.
            Row row = new Row(i + 1, split(head.get(i), separator));
            if (!row.isBlank()) {
                rows.add(row);
            }
        }
        List<Row> data = rows.stream().filter(Row::isData).toList();
        List<Integer> dataLines = data.stream().map(Row::line).toList();
        Table best = null;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (row.cells().size() < 2 || dataLines.contains(row.line())) {
                continue;
            }
            List<Row> below = data.stream().filter(r -> r.line() > row.line()).toList();
            int reach = rows.get(Math.min(i + 3, rows.size() - 1)).line();
            if (!below.isEmpty() && below.get(0).line() <= reach) {
                Table table = new Table(text, separator, row, below, wanted);
                best = best == null || table.score > best.score ? table : best;
            }
        }
        return best;
    }

    /** How much the row looks like the names of the data below it, rather than a title or units. */
    private double score(Collection<String> wanted) {
        Row last = sample.get(sample.size() / 2);
        Set<String> names = new HashSet<>();
        int used = 0;
        for (int column = 0; column < last.cells().size(); column++) {
            if (!last.cell(column).isEmpty()) {
                used++;
                if (column < header.size() && !Numbers.isNumber(header.get(column))) {
                    names.add(header.get(column));
                }
            }
        }
        names.remove("");
        Set<String> keys = new HashSet<>();
        header.forEach(name -> keys.add(SeriesColumns.key(name)));
        return (wanted.stream().anyMatch(name -> keys.contains(SeriesColumns.key(name))) ? 4 : 0)
                + (header.stream().anyMatch(TimeColumns::isTimeName) ? 2 : 0)
                + (double) names.size() / Math.max(1, used);
    }

    /** Offers each row below the header that is not blank, until {@code visitor} answers false. */
    void visit(Predicate<Row> visitor) {
        int line = headerIndex + 2;
        try (CSVParser parser = CSVParser.parse(text.substring(offsetOfLine(headerIndex + 1)), format(separator))) {
            for (CSVRecord record : parser) {
                Row row = new Row(line, cells(record, separator));
                line = headerIndex + 2 + (int) parser.getCurrentLineNumber();
                if (!row.isBlank() && !visitor.test(row)) {
                    return;
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw atLine(line, "a quotation mark is not closed");
        }
    }

    private int offsetOfLine(int index) {
        int offset = 0;
        for (int seen = 0; seen < index && offset < text.length(); offset++) {
            char c = text.charAt(offset);
            seen += c == '\n' || (c == '\r' && !text.startsWith("\n", offset + 1)) ? 1 : 0;
        }
        return offset;
    }

    private static List<String> split(String line, char separator) {
        if (line.indexOf(separator) < 0) {
            return List.of(line.length() > 100 ? "..." : Numbers.tidy(line));
        }
        try (CSVParser parser = CSVParser.parse(line, format(separator))) {
            return parser.stream().findFirst().map(r -> cells(r, separator)).orElse(List.of());
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private static List<String> cells(CSVRecord record, char separator) {
        if (record.size() > MAX_COLUMNS && separator != ' ') {
            throw new BadInputException("", "a row has " + record.size() + " cells; the limit is " + MAX_COLUMNS);
        }
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
            if (separator != ' ' || !cell.isEmpty()) {
                cells.add(Numbers.tidy(cell));
            }
        }
        return cells;
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
    }
}
