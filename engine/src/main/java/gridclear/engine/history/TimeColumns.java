package gridclear.engine.history;

import static gridclear.engine.model.Words.quote;

import gridclear.engine.history.Table.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns that hold a row's time: one stamp, or a date (whole or in three parts) and a time of day. */
final class TimeColumns {
    private static final Pattern STAMP_NAME = Pattern.compile(
            "(utc|gmt|local|unix|epoch|interval|period|start|end)?"
                    + "(time|date|datetime|timestamp|start|end|beginning|ending|epoch)(utc|gmt|local|ms|s)?|utc|t|ts|zeit|datum");
    private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:\\d\\d.{0,30}");
    private static final Pattern END = Pattern.compile("(interval|period|hour)?end(ing|time|date)?(utc|gmt|local)?|he");

    /** Each is a column, or -1. */
    private final int stamp;

    private final int year;
    private final int month;
    private final int day;
    private final int clock;
    private final int hour;
    private final int minute;
    private final int second;
    private final int period;

    private final Table table;
    private final List<String> keys;

    TimeColumns(Table table, Collection<String> wanted) {
        this.table = table;
        this.keys =
                new ArrayList<>(table.header.stream().map(SeriesColumns::key).toList());
        // A series that is asked for is no time, even if it is called "year".
        wanted.stream().map(table.header::lastIndexOf).filter(c -> c >= 0).forEach(c -> keys.set(c, "series"));
        year = named("year", "yr", "yyyy");
        month = named("month", "mo", "mon");
        day = named("day", "dy", "dd");
        stamp = stampColumn();
        if (stamp < 0 && (year < 0 || month < 0 || day < 0)) {
            Row first = table.sample.get(0);
            throw Table.atLine(
                    first.line(),
                    "no column holds a date and time (the row begins " + quote(first.cell(0))
                            + "): give one such as 2024-03-01T14:15Z, or Year, Month and Day columns");
        }
        boolean datesOnly = stamp < 0 || table.sample.stream().allMatch(row -> isDateOnly(row.cell(stamp)));
        clock = datesOnly ? first(c -> mostly(c, CLOCK)) : -1;
        boolean inParts = datesOnly && clock < 0;
        hour = inParts ? named("hour", "hr", "hh", "hourending", "he", "hourbeginning") : -1;
        minute = hour >= 0 ? named("minute", "min", "mi") : -1;
        second = minute >= 0 ? named("second", "sec") : -1;
        period = inParts && hour < 0 ? named("period", "interval", "settlementperiod") : -1;
    }

    static boolean isTimeName(String name) {
        String key = SeriesColumns.key(name);
        return key.equals("year") || STAMP_NAME.matcher(key).matches();
    }

    /** All columns about time, read or not, so that none is taken for a series. */
    Set<Integer> columns() {
        Set<Integer> all = new HashSet<>(List.of(stamp, year, month, day, clock, hour, minute, second, period));
        IntStream.range(0, keys.size()).filter(this::holdsStamps).forEach(all::add);
        return all;
    }

    /** Whether the header says that each time is the end of its step. */
    boolean namesEnds() {
        int column = clock >= 0 ? clock : hour >= 0 ? hour : stamp;
        return column >= 0 && END.matcher(keys.get(column)).matches();
    }

    boolean namesUtc() {
        return stamp >= 0 && saysUtc(stamp);
    }

    boolean countsHours() {
        return hour >= 0;
    }

    boolean countsPeriods() {
        return period >= 0;
    }

    /** Whether the row could hold a time at all, as a row of units or totals cannot. */
    boolean isPresent(Row row) {
        String cell = row.cell(stamp >= 0 ? stamp : year);
        return !cell.isEmpty()
                && (Character.isDigit(cell.charAt(0))
                        || (cell.charAt(0) != '#' && cell.chars().anyMatch(Character::isDigit)));
    }

    /** The date, or the date and time, as one text. */
    String text(Row row) {
        String date = stamp >= 0 ? row.cell(stamp) : row.cell(year) + "-" + row.cell(month) + "-" + row.cell(day);
        return clock >= 0 ? date + " " + row.cell(clock) : date;
    }

    /** The hour or the period's number, where the day is counted in those; else 0. */
    int count(Row row) {
        return whole(row, hour >= 0 ? hour : period, hour >= 0 ? 24 : 86_400);
    }

    int secondsIntoHour(Row row) {
        return 60 * whole(row, minute, 59) + whole(row, second, 59);
    }

    private int whole(Row row, int column, int max) {
        if (column < 0) {
            return 0;
        }
        double value = Numbers.parse(row.cell(column), '.', row.line(), table.header.get(column));
        if (!(value >= 0 && value <= max && value == Math.rint(value))) {
            throw Table.atLine(
                    row.line(),
                    quote(row.cell(column)) + " in column " + quote(table.header.get(column))
                            + " is not a whole number from 0 to " + max);
        }
        return (int) value;
    }

    /** Of several, the one that is least open to doubt: a start before an end, UTC before local time. */
    private int stampColumn() {
        return IntStream.range(0, keys.size())
                .filter(this::holdsStamps)
                .boxed()
                .min(Comparator.comparingInt(c -> (END.matcher(keys.get(c)).matches() ? 4 : 0)
                        + (table.sample.stream().allMatch(row -> isDateOnly(row.cell(c))) ? 2 : 0)
                        + (saysUtc(c) ? 0 : 1)))
                .orElse(-1);
    }

    private boolean holdsStamps(int column) {
        boolean named = STAMP_NAME.matcher(keys.get(column)).matches();
        long stamps = table.sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> Numbers.isNumber(cell)
                        ? (named || (column == 0 && year < 0 && !anyTimeName())) && NumericTimes.isPlausible(cell)
                        : Stamp.parse(cell) != null)
                .count();
        return 2 * stamps > table.sample.size();
    }

    private boolean anyTimeName() {
        return keys.stream().anyMatch(key -> STAMP_NAME.matcher(key).matches());
    }

    private boolean saysUtc(int column) {
        String name = table.header.get(column).toLowerCase(Locale.ROOT);
        return (name.contains("utc") || name.contains("gmt")) && !name.matches(".*[+-] ?\\d.*");
    }

    private static boolean isDateOnly(String cell) {
        Stamp parsed = Stamp.parse(cell);
        return parsed != null && parsed.millisOfDay() == 0 && cell.indexOf(':') < 0;
    }

    private boolean mostly(int column, Pattern pattern) {
        return table.sample.stream()
                                .filter(row -> pattern.matcher(row.cell(column)).matches())
                                .count()
                        * 2
                > table.sample.size();
    }

    private int named(String... names) {
        List<String> any = List.of(names);
        return first(column -> any.contains(keys.get(column)));
    }

    private int first(IntPredicate test) {
        return IntStream.range(0, keys.size()).filter(test).findFirst().orElse(-1);
    }
}
