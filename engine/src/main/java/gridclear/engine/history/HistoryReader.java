package gridclear.engine.history;

import static gridclear.engine.history.Table.atLine;
import static gridclear.engine.model.Words.quote;

import gridclear.engine.history.Table.Row;
import gridclear.engine.io.Text;
import gridclear.engine.model.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads a history file as people really save it. docs/history-files.md lists the forms. */
public final class HistoryReader {
    private static final int MAX_ROWS = 4_000_000;

    private final Table table;
    private final TimeColumns timeColumns;
    private final Map<String, Integer> columns;
    private final Consumer<String> notes;

    private HistoryReader(Table table, Collection<String> wanted, Consumer<String> notes) {
        this.table = table;
        this.timeColumns = new TimeColumns(table, wanted);
        this.columns = SeriesColumns.find(table, timeColumns.columns(), wanted, notes);
        this.notes = notes;
    }

    /**
     * Reads a file.
     *
     * @param wanted the series to read, of which the file may lack some; if empty, every column of numbers
     * @param notes is told, in sentences for the user, all that was assumed or left out
     * @throws BadInputException if the file is faulty or ambiguous
     */
    public static Readings read(byte[] file, Collection<String> wanted, ReadOptions options, Consumer<String> notes) {
        Text.Decoded decoded = Text.decode(file, options.encoding);
        if (decoded.guessed()) {
            // Digits are the same in every code page, so only a column's name can come out wrong.
            notes.accept(
                    "The file is not Unicode and was read as " + decoded.charset() + "; --encoding names another.");
        }
        Table table = Table.find(decoded.text(), wanted);
        return new HistoryReader(table, wanted, notes).readings(options);
    }

    private Readings readings(ReadOptions options) {
        char mark = options.decimalMark != null ? options.decimalMark : decimalMark();
        Timeline timeline = new Timeline(table, timeColumns, options, notes);
        Map<String, DoubleStream.Builder> values = new LinkedHashMap<>();
        columns.keySet().forEach(name -> values.put(name, DoubleStream.builder()));
        long maxRows = Math.min(MAX_ROWS, Readings.MAX_VALUES / columns.size());
        int[] rows = {0};
        List<Integer> skipped = new ArrayList<>();
        table.visit(row -> {
            if (!timeColumns.isPresent(row)) {
                skip(row, rows[0] == 0, skipped);
                return true;
            }
            if (++rows[0] > maxRows) {
                throw atLine(row.line(), "the limit for " + columns.size() + " series is " + maxRows + " rows");
            }
            checkWidth(row);
            timeline.add(row);
            values.forEach((name, column) -> column.add(Numbers.parse(cell(row, name), mark, row.line(), name)));
            return true;
        });
        if (!skipped.isEmpty()) {
            notes.accept("Lines without a time were left out: " + skipped.subList(0, Math.min(10, skipped.size()))
                    + (skipped.size() > 10 ? " and " + (skipped.size() - 10) + " more." : "."));
        }
        Map<String, double[]> series = new LinkedHashMap<>();
        values.forEach((name, column) -> series.put(name, column.build().toArray()));
        series.entrySet().removeIf(column -> isEmpty(column.getKey(), column.getValue()));
        if (series.isEmpty()) {
            throw new BadInputException("", "there are no observations");
        }
        int[] lines = timeline.lines();
        String hint = timeline.assumesUtc() ? ". If these are local times when clocks went back, give --time-zone" : "";
        return new Readings(timeline.resolve(), series, row -> "line " + lines[row], hint);
    }

    private boolean isEmpty(String name, double[] values) {
        boolean empty = Arrays.stream(values).allMatch(Double::isNaN);
        if (empty) {
            notes.accept("The column of " + quote(name) + " has no values.");
        }
        return empty;
    }

    private String cell(Row row, String series) {
        return row.cell(columns.getOrDefault(series, 0));
    }

    /** Units, totals, comments and a repeated header say what they are. A value that lost its time does not. */
    private void skip(Row row, boolean aboveData, List<Integer> skipped) {
        boolean labelled = row.cells().stream().anyMatch(cell -> !Numbers.isNumber(cell) && !Numbers.isMissing(cell));
        if (!labelled && columns.keySet().stream().anyMatch(name -> Numbers.isNumber(cell(row, name)))) {
            throw atLine(row.line(), "the row has values but no time");
        }
        if (!aboveData
                && row.cells().stream().anyMatch(TimeColumns::isTimeName)
                && !row.cells().equals(table.header)) {
            throw atLine(row.line(), "a second header with other columns starts here: keep one table in a file");
        }
        skipped.add(row.line());
    }

    /** A cell beyond the header means that the cells no longer stand under their names. */
    private void checkWidth(Row row) {
        for (int column = row.cells().size() - 1; column >= table.header.size(); column--) {
            if (!row.cell(column).isEmpty()) {
                throw atLine(
                        row.line(),
                        "the row has " + (column + 1) + " cells and the header " + table.header.size()
                                + (table.separator == ',' ? "; a number with a comma in it needs quotes" : ""));
            }
        }
    }

    /** The first number that can be read in only one way decides. */
    private char decimalMark() {
        MarkSearch search = new MarkSearch();
        table.visit(search::next);
        if (search.decided != 0) {
            return search.decided;
        }
        if (search.doubt != null) {
            throw search.doubt;
        }
        return '.';
    }

    private final class MarkSearch {
        char decided;

        @Nullable
        BadInputException doubt;

        boolean next(Row row) {
            if (!timeColumns.isPresent(row)) {
                return true;
            }
            for (int column : columns.values()) {
                String cell = row.cell(column);
                boolean point = Numbers.fits(cell, '.');
                if (point != Numbers.fits(cell, ',')) {
                    decided = point ? '.' : ',';
                    return false;
                }
                // Semicolons come from places where a full stop may stand between thousands.
                if (doubt == null && point && (cell.contains(",") || (cell.contains(".") && table.separator == ';'))) {
                    doubt = atLine(
                            row.line(),
                            "the decimal mark is ambiguous: " + quote(cell) + " may be thousands or a fraction,"
                                    + " and no number in the file settles it. Give --decimal-mark point or comma");
                }
            }
            return true;
        }
    }
}
