package gridclear.engine.history;

import static gridclear.engine.history.Table.atLine;
import static gridclear.engine.model.Words.quote;

import gridclear.engine.history.Table.Row;
import gridclear.engine.model.BadInputException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Collects the rows' times as written, then settles what only the whole file can tell. */
final class Timeline {
    private static final long DAY_SECONDS = 86_400;

    private final TimeColumns columns;
    private final ReadOptions options;
    private final Consumer<String> notes;
    private final boolean packedDigits;
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(int line, Stamp stamp, int count, int secondsIntoHour) {}

    Timeline(Table table, TimeColumns columns, ReadOptions options, Consumer<String> notes) {
        this.columns = columns;
        this.options = options;
        this.notes = notes;
        // 2012010100 is a date and hour, and also a count of seconds. Counts soon stop spelling dates.
        this.packedDigits = table.sample.stream()
                        .filter(row -> Stamp.parse(columns.text(row)) != null)
                        .count()
                > 0.9 * table.sample.size();
    }

    void add(Row row) {
        String text = columns.text(row);
        Stamp stamp = packedDigits ? null : NumericTimes.parse(text);
        stamp = stamp != null ? stamp : Stamp.parse(text);
        if (stamp == null) {
            throw atLine(row.line(), quote(text) + " is not a date and time such as 2024-03-01T14:15Z");
        }
        entries.add(new Entry(row.line(), stamp, columns.count(row), columns.secondsIntoHour(row)));
    }

    int[] lines() {
        return entries.stream().mapToInt(Entry::line).toArray();
    }

    /** Whether times without an offset were taken for UTC, for want of a zone. */
    boolean assumesUtc() {
        return options.zone == null
                && !columns.namesUtc()
                && entries.stream().anyMatch(e -> e.stamp().offset() == null);
    }

    /** Each row's time, in milliseconds since 1970. */
    long[] resolve() {
        LocalDateTime[] local = localTimes();
        if (assumesUtc()) {
            notes.accept("Times without an offset were read as UTC; --time-zone names another zone.");
        }
        ZoneId zone = options.zone == null || columns.namesUtc() ? ZoneOffset.UTC : options.zone;
        int direction = direction(local);
        Map<LocalDateTime, Integer> seen = new HashMap<>();
        long[] millis = new long[local.length];
        for (int n = 0; n < local.length; n++) {
            int i = direction < 0 ? local.length - 1 - n : n;
            Entry entry = entries.get(i);
            ZoneOffset offset = entry.stamp().offset();
            if (offset == null) {
                List<ZoneOffset> valid = zone.getRules().getValidOffsets(local[i]);
                if (valid.isEmpty()) {
                    throw atLine(
                            entry.line(),
                            local[i] + " does not exist in " + zone + ", where clocks went forward. If the file"
                                    + " keeps standard time all year, give its offset as the zone, such as -06:00");
                }
                if (valid.size() > 1 && direction == 0) {
                    throw atLine(
                            entry.line(),
                            local[i] + " came twice in " + zone + ", where clocks went back, and rows out of"
                                    + " order do not show which is meant: sort them, or write offsets");
                }
                offset = valid.size() == 1 || seen.merge(local[i], 1, Integer::sum) == 1 ? valid.get(0) : valid.get(1);
            }
            millis[i] = local[i].toInstant(offset).toEpochMilli();
        }
        return millis;
    }

    private LocalDateTime[] localTimes() {
        boolean dayFirst = isDayFirst();
        int lowest = entries.stream().mapToInt(Entry::count).min().orElse(0);
        int highest = entries.stream().mapToInt(Entry::count).max().orElse(0);
        boolean fromOne = lowest >= 1 && (columns.countsPeriods() || highest == 24 || columns.namesEnds());
        long step = columns.countsPeriods() ? periodSeconds(highest + (fromOne ? 0 : 1)) : 3600;
        if (fromOne) {
            notes.accept("The day is counted from 1 in steps of " + step / 60 + " minutes; 1 starts at midnight.");
        }
        LocalDateTime[] local = new LocalDateTime[entries.size()];
        for (int i = 0; i < local.length; i++) {
            Entry e = entries.get(i);
            try {
                local[i] = e.stamp()
                        .local(dayFirst)
                        .plusSeconds((e.count() - (fromOne ? 1 : 0)) * step + e.secondsIntoHour());
            } catch (DateTimeException invalid) {
                throw atLine(e.line(), "there is no such date: " + invalid.getMessage());
            }
        }
        return columns.namesEnds() && !fromOne ? starts(local) : local;
    }

    private LocalDateTime[] starts(LocalDateTime[] ends) {
        long step = Readings.usualStep(Arrays.stream(ends)
                .mapToLong(end -> end.toInstant(ZoneOffset.UTC).toEpochMilli())
                .sorted()
                .toArray());
        if (step == 0) {
            throw new BadInputException(
                    "", "the times are the ends of steps, and one row does not show a step's length");
        }
        notes.accept("The times are ends, so each value was placed " + step / 1000 + " seconds earlier.");
        return Arrays.stream(ends).map(end -> end.minusNanos(step * 1_000_000)).toArray(LocalDateTime[]::new);
    }

    private static long periodSeconds(int perDay) {
        if (!List.of(24, 48, 96, 144, 288, 1440).contains(perDay)) {
            throw new BadInputException(
                    "",
                    "the period column counts " + perDay
                            + " periods a day, which does not show their length: give times of day instead");
        }
        return DAY_SECONDS / perDay;
    }

    private boolean isDayFirst() {
        if (options.dayFirst != null) {
            return options.dayFirst;
        }
        Entry dayFirst = null;
        Entry monthFirst = null;
        Entry open = null;
        for (Entry entry : entries) {
            Stamp stamp = entry.stamp();
            if (stamp.orderOpen()) {
                dayFirst = dayFirst == null && stamp.first() > 12 ? entry : dayFirst;
                monthFirst = monthFirst == null && stamp.second() > 12 ? entry : monthFirst;
                open = open == null && stamp.first() != stamp.second() ? entry : open;
            }
        }
        if (dayFirst != null && monthFirst != null) {
            throw atLine(dayFirst.line(), "the day stands first here, but the month does on line " + monthFirst.line());
        }
        if (dayFirst == null && monthFirst == null && open != null) {
            Stamp stamp = open.stamp();
            throw atLine(
                    open.line(),
                    "the day/month order is ambiguous: " + stamp.first() + "/" + stamp.second() + "/" + stamp.year()
                            + " may be either, and no date in the file settles it. Give --date-order dmy or mdy");
        }
        return dayFirst != null;
    }

    /** 1 if the rows run forward in time, -1 if backward, 0 if in no order. */
    private static int direction(LocalDateTime[] times) {
        int rises = 0;
        int falls = 0;
        for (int i = 1; i < times.length; i++) {
            rises += times[i].isAfter(times[i - 1]) ? 1 : 0;
            falls += times[i].isBefore(times[i - 1]) ? 1 : 0;
        }
        return rises >= 4 * falls ? 1 : falls >= 4 * rises ? -1 : 0;
    }
}
