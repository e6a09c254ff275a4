package gridclear.engine.history;

import static gridclear.engine.model.Words.quote;

import gridclear.engine.model.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/** Values at whatever times they were taken, in whatever order, before they are laid on a market's grid. */
public final class Readings {
    static final double MAX_MAGNITUDE = 1e12;
    static final long MAX_VALUES = 16_000_000;

    private final long[] millis;
    private final Map<String, double[]> series;
    private final IntFunction<String> place;
    private final String duplicateHint;

    /** Rows in time order. */
    private final int[] order;

    Readings(long[] millis, Map<String, double[]> series, IntFunction<String> place, String duplicateHint) {
        if (millis.length == 0) {
            throw new BadInputException("", "there are no observations");
        }
        this.millis = millis;
        this.series = series;
        this.place = place;
        this.duplicateHint = duplicateHint;
        this.order = IntStream.range(0, millis.length)
                .boxed()
                .sorted(Comparator.comparingLong(row -> millis[row]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /**
     * Readings from a source other than a file.
     *
     * @param series a value for each of {@code times}, NaN where there is none
     * @param place names a row in messages
     */
    public static Readings of(List<Instant> times, Map<String, double[]> series, IntFunction<String> place) {
        series.forEach((name, values) -> {
            for (int row = 0; row < values.length; row++) {
                if (Math.abs(values[row]) > MAX_MAGNITUDE) {
                    throw new BadInputException(
                            "", place.apply(row) + ": the value of " + quote(name) + " is beyond 1e12");
                }
            }
        });
        return new Readings(times.stream().mapToLong(Instant::toEpochMilli).toArray(), series, place, "");
    }

    /** The commonest time between readings, or zero if there is only one. */
    public Duration step() {
        return Duration.ofMillis(
                usualStep(Arrays.stream(order).mapToLong(row -> millis[row]).toArray()));
    }

    static long usualStep(long[] sortedMillis) {
        Map<Long, Integer> counts = new HashMap<>();
        for (int i = 1; i < sortedMillis.length; i++) {
            counts.merge(sortedMillis[i] - sortedMillis[i - 1], 1, Integer::sum);
        }
        counts.remove(0L);
        return counts.entrySet().stream()
                .max(Map.Entry.<Long, Integer>comparingByValue()
                        .thenComparing(Map.Entry.comparingByKey(Comparator.reverseOrder())))
                .map(Map.Entry::getKey)
                .orElse(0L);
    }

    /** Shows the visitor each of a series' readings, in time order. */
    public void forEach(String name, ObjDoubleConsumer<Instant> visitor) {
        double[] values = series.get(name);
        for (int row : order) {
            if (values != null && !Double.isNaN(values[row])) {
                visitor.accept(Instant.ofEpochMilli(millis[row]), values[row]);
            }
        }
    }

    /** Refuses readings that lack any of these series. */
    public Readings require(Collection<String> names) {
        List<String> absent = new ArrayList<>(names);
        absent.removeAll(series.keySet());
        if (!absent.isEmpty()) {
            throw new BadInputException("", "no column with values for the series " + SeriesColumns.list(absent));
        }
        return this;
    }

    /** Each interval's mean reading, on the grid that passes through {@code anchor}. Gaps stay open. */
    public History onGrid(Instant anchor, Duration interval, Consumer<String> notes) {
        long step = interval.toMillis();
        long earliest = millis[order[0]];
        long start = earliest - Math.floorMod(earliest - anchor.toEpochMilli(), step);
        long length = (millis[order[order.length - 1]] - start) / step + 1;
        if (length > MAX_VALUES / Math.max(1, series.size())) {
            throw new BadInputException(
                    "",
                    place.apply(order[0]) + " is at " + Instant.ofEpochMilli(earliest) + " and "
                            + place.apply(order[order.length - 1]) + " at "
                            + Instant.ofEpochMilli(millis[order[order.length - 1]])
                            + ": that span is more than " + MAX_VALUES + " values at an interval of " + interval);
        }
        Map<String, double[]> grid = new LinkedHashMap<>();
        series.forEach((name, values) -> grid.put(name, means(name, values, start, step, (int) length)));
        long usual = step().toMillis();
        if (usual > 0 && usual < step) {
            notes.accept("Readings every " + step() + " were averaged over each interval of " + interval + ".");
        } else if (Arrays.stream(millis).anyMatch(time -> (time - start) % step != 0)) {
            notes.accept("Times that are not the start of an interval were given to the interval that holds them.");
        }
        return new History(Instant.ofEpochMilli(start), interval, (int) length, grid);
    }

    private double[] means(String name, double[] values, long start, long step, int length) {
        double[] sums = new double[length];
        int[] counts = new int[length];
        int previous = -1;
        for (int row : order) {
            if (Double.isNaN(values[row])) {
                continue;
            }
            if (previous < 0 || millis[previous] != millis[row]) {
                int index = (int) ((millis[row] - start) / step);
                sums[index] += values[row];
                counts[index]++;
                previous = row;
            } else if (values[previous] != values[row]) {
                throw new BadInputException(
                        "",
                        place.apply(previous) + " and " + place.apply(row)
                                + " are conflicting duplicates: they give " + quote(name) + " at "
                                + Instant.ofEpochMilli(millis[row]) + " as " + values[previous] + " and " + values[row]
                                + duplicateHint);
            }
        }
        for (int i = 0; i < length; i++) {
            sums[i] = counts[i] == 0 ? Double.NaN : sums[i] / counts[i];
        }
        return sums;
    }
}
