package gridclear.engine.history;

import static gridclear.engine.model.Words.quote;
import static java.util.stream.Collectors.joining;

import gridclear.engine.model.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which column holds which series. */
final class SeriesColumns {
    private static final Pattern UNIT = Pattern.compile("[(\\[][^()\\[\\]]{0,40}[)\\]]$");
    private static final Pattern FILLER = Pattern.compile("[\\s_#-]+");

    private SeriesColumns() {}

    /** A name without what people vary: letter case, spacing and a unit in brackets. */
    static String key(String name) {
        return FILLER.matcher(UNIT.matcher(name).replaceFirst(""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** Series name to column: those of {@code wanted} that are there or, if none is wanted, all that hold numbers. */
    static Map<String, Integer> find(
            Table table, Set<Integer> timeColumns, Collection<String> wanted, Consumer<String> notes) {
        List<String> header = table.header;
        List<Integer> named = IntStream.range(0, header.size())
                .filter(c -> !timeColumns.contains(c) && !header.get(c).isEmpty())
                .boxed()
                .toList();
        List<String> keys = header.stream().map(SeriesColumns::key).toList();
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (String name : wanted.isEmpty() ? numeric(table, named) : wanted) {
            String key = key(name);
            List<Integer> found = select(named, c -> header.get(c).equals(name));
            if (found.isEmpty()) {
                found = select(named, c -> keys.get(c).equals(key) && !wanted.contains(header.get(c)));
            }
            if (found.size() > 1) {
                throw new BadInputException(
                        "",
                        "columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " both name the series "
                                + quote(name));
            }
            for (int column : found) {
                columns.put(name, column);
                if (!header.get(column).equalsIgnoreCase(name)) {
                    notes.accept("Column " + quote(header.get(column)) + " was read as the series " + quote(name)
                            + ", with no change of unit.");
                }
            }
        }
        List<Integer> unused = select(named, c -> !columns.containsValue(c));
        if (columns.isEmpty()) {
            throw new BadInputException(
                    "",
                    (wanted.isEmpty() ? "no column holds numbers" : "no column for " + list(wanted))
                            + "; the header has " + list(header));
        }
        if (!unused.isEmpty()) {
            notes.accept(
                    "Columns left out: " + list(unused.stream().map(header::get).toList()) + ".");
        }
        return columns;
    }

    private static List<String> numeric(Table table, List<Integer> named) {
        List<String> names = new ArrayList<>();
        for (int column : named) {
            List<String> cells = table.sample.stream()
                    .map(row -> row.cell(column))
                    .filter(cell -> !Numbers.isMissing(cell))
                    .toList();
            if (2 * cells.stream().filter(Numbers::isNumber).count() >= cells.size()) {
                names.add(table.header.get(column));
            }
        }
        return names;
    }

    private static List<Integer> select(List<Integer> columns, Predicate<Integer> test) {
        return columns.stream().filter(test).toList();
    }

    static String list(Collection<String> names) {
        return names.stream().limit(20).map(name -> quote(name)).collect(joining(", "))
                + (names.size() > 20 ? " and " + (names.size() - 20) + " more" : "");
    }
}
