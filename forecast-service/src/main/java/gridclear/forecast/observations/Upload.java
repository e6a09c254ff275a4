package gridclear.forecast.observations;

import gridclear.engine.history.Gaps;
import gridclear.engine.history.History;
import gridclear.engine.history.Readings;
import gridclear.engine.model.SeriesBounds;
import gridclear.engine.model.Words;
import gridclear.forecast.markets.Market;
import gridclear.platform.db.Jdbc;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** One request's readings, merged into what is stored. Runs in a transaction that has locked the market. */
final class Upload {
    /** What was done with an upload. The counts are of values: one series in one interval. */
    record Receipt(
            Instant from,
            Instant until,
            List<String> series,
            long added,
            long corrected,
            long unchanged,
            long filled,
            List<String> notes) {}

    /** The numbers of the intervals in which something changed. */
    final LongSummaryStatistics changes = new LongSummaryStatistics();

    private final Jdbc jdbc;
    private final Observations observations;
    private final Market market;
    private final Duration maxGap;
    private final boolean keepLongGaps;
    private final List<String> notes;
    private long added;
    private long corrected;
    private long unchanged;
    private long filled;

    Upload(
            Jdbc jdbc,
            Observations observations,
            Market market,
            Duration maxGap,
            boolean keepLongGaps,
            List<String> notes) {
        this.jdbc = jdbc;
        this.observations = observations;
        this.market = market;
        this.maxGap = maxGap;
        this.keepLongGaps = keepLongGaps;
        this.notes = notes;
    }

    /** Stores the readings, given also as their means on the market's grid. */
    Receipt store(Readings readings, History means) {
        for (String name : means.names()) {
            double[] values = means.values(name);
            int from = 0;
            int until = values.length;
            while (from < until && Double.isNaN(values[from])) {
                from++;
            }
            while (from < until && Double.isNaN(values[until - 1])) {
                until--;
            }
            if (from < until) {
                store(name, readings, market.index(means.time(from)), Arrays.copyOfRange(values, from, until));
            }
        }
        return new Receipt(means.start(), means.end(), means.names(), added, corrected, unchanged, filled, notes);
    }

    private void store(String name, Readings readings, long first, double[] values) {
        Duration interval = market.spec().interval();
        long last = first + values.length - 1;
        long reach = last + Gaps.defaultLimit(interval).dividedBy(interval);
        StoredSeries stored = observations.load(market, name, first, reach);
        new FineReadings(jdbc, market, name, stored, first, values).merge(readings);
        noteOutside(name, values);
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                values[i] = stored.value(first + i);
            } else {
                observe(stored, first + i, values[i]);
            }
        }
        // Only gaps inside the upload are filled: what lies between two uploads may still be on its way.
        History merged = History.of(market.time(first), interval, Map.of(name, values));
        double[] whole = Gaps.fill(merged, maxGap, keepLongGaps ? Instant.MIN : Instant.MAX, notes::add)
                .values(name);
        for (long index = first + 1; index <= reach; index++) {
            int i = (int) Math.min(index - first, values.length - 1);
            boolean newlyFilled = Double.isNaN(values[i]) && !Double.isNaN(whole[i]);
            filled += newlyFilled ? 1 : 0;
            // An earlier fill follows the value before it when that is corrected.
            if ((newlyFilled || stored.isFilled(index)) && stored.set(index, stored.value(index - 1), true)) {
                changes.accept(index);
            }
        }
        observations.save(market, stored);
    }

    private void observe(StoredSeries stored, long index, double value) {
        boolean known = stored.isObserved(index);
        if (stored.set(index, value, false)) {
            changes.accept(index);
            corrected += known ? 1 : 0;
            added += known ? 0 : 1;
        } else {
            unchanged++;
        }
    }

    private void noteOutside(String name, double[] values) {
        SeriesBounds bounds = market.spec().series().get(name);
        long outside = bounds == null
                ? 0
                : Arrays.stream(values)
                        .filter(value -> value < bounds.min() || value > bounds.max())
                        .count();
        if (outside > 0) {
            notes.add(outside + " values of " + Words.quote(name)
                    + " lie outside its min and max. They are stored as given, and clipped when used.");
        }
    }
}
