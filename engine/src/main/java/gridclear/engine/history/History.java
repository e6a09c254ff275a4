package gridclear.engine.history;

import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Series observed at every step of one grid. A missing value is NaN. Immutable. */
public final class History {
    private final Instant start;
    private final Duration interval;
    private final int length;
    private final Map<String, double[]> series;

    /** Takes the arrays over without a copy. */
    History(Instant start, Duration interval, int length, Map<String, double[]> series) {
        if (interval.toMillis() <= 0) {
            throw new IllegalArgumentException("the interval must be positive, not " + interval);
        }
        this.start = start;
        this.interval = interval;
        this.length = length;
        this.series = series;
    }

    /** A history of equally long series whose first values belong to the interval at {@code start}. */
    public static History of(Instant start, Duration interval, Map<String, double[]> series) {
        int length = series.values().stream().mapToInt(v -> v.length).max().orElse(0);
        Map<String, double[]> copy = new LinkedHashMap<>();
        series.forEach((name, values) -> {
            if (values.length != length) {
                throw new IllegalArgumentException(name + " has " + values.length + " values, not " + length);
            }
            copy.put(name, values.clone());
        });
        return new History(start, interval, length, copy);
    }

    public Instant start() {
        return start;
    }

    /** The end of the last interval. */
    public Instant end() {
        return time(length);
    }

    public Duration interval() {
        return interval;
    }

    public int length() {
        return length;
    }

    public List<String> names() {
        return List.copyOf(series.keySet());
    }

    /** The start of the interval with this index. */
    public Instant time(long index) {
        return start.plusMillis(index * interval.toMillis());
    }

    /** The index of the interval that holds {@code time}, which may lie outside the history. */
    public long index(Instant time) {
        return Math.floorDiv(time.toEpochMilli() - start.toEpochMilli(), interval.toMillis());
    }

    /** A copy of the whole series. */
    public double[] values(String name) {
        return values(name, 0, length);
    }

    /** A copy of {@code count} values from index {@code from}, NaN wherever the history has none. */
    public double[] values(String name, long from, int count) {
        double[] out = new double[count];
        Arrays.fill(out, Double.NaN);
        double[] values = series.get(name);
        long first = Math.max(from, 0);
        long last = Math.min(from + count, length);
        if (values != null && first < last) {
            System.arraycopy(values, (int) first, out, (int) (first - from), (int) (last - first));
        }
        return out;
    }

    /** The part that lies in {@code [from, until)}. */
    public History between(Instant from, Instant until) {
        long first = Math.min(length, Math.max(0, index(from.minusMillis(1)) + 1));
        long last = Math.max(first, Math.min(length, index(until.minusMillis(1)) + 1));
        int count = (int) (last - first);
        Map<String, double[]> cut = new LinkedHashMap<>();
        series.keySet().forEach(name -> cut.put(name, values(name, first, count)));
        return new History(time(first), interval, count, cut);
    }

    /** The first interval in which any of these series has a value, or the end if none has. */
    public Instant firstObserved(Collection<String> names) {
        int first = length;
        for (String name : names) {
            double[] values = series.getOrDefault(name, new double[0]);
            for (int i = 0; i < Math.min(first, values.length); i++) {
                first = Double.isNaN(values[i]) ? first : i;
            }
        }
        return time(first);
    }

    /** Refuses a history in which one of these series lacks a value in {@code [from, until)}. */
    public void requireValues(Collection<String> names, Instant from, Instant until) {
        for (String name : names) {
            double[] values = series.getOrDefault(name, new double[0]);
            for (long i = index(from); i < index(until); i++) {
                if (i < 0 || i >= values.length || Double.isNaN(values[(int) i])) {
                    throw new BadInputException(
                            "",
                            Words.quote(name) + " has no value at " + time(i) + ", which lies in the range asked for;"
                                    + " the history runs from " + start + " until " + end());
                }
            }
        }
    }

    /** The same grid, each series replaced by what {@code change} makes of a copy of it. */
    History map(BiFunction<String, double[], double[]> change) {
        Map<String, double[]> changed = new LinkedHashMap<>();
        series.forEach((name, values) -> changed.put(name, change.apply(name, values.clone())));
        return new History(start, interval, length, changed);
    }

    /** The history as a clean file, which reads back to the same bits. A missing value is an empty cell. */
    public String toCsv() {
        StringBuilder csv = new StringBuilder("time");
        series.keySet()
                .forEach(name ->
                        csv.append(",\"").append(name.replace("\"", "\"\"")).append('"'));
        for (int i = 0; i < length; i++) {
            csv.append('\n').append(time(i));
            for (double[] values : series.values()) {
                csv.append(',');
                if (!Double.isNaN(values[i])) {
                    csv.append(values[i]);
                }
            }
        }
        return csv.append('\n').toString();
    }
}
