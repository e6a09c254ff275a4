package gridclear.forecast.observations;

import gridclear.engine.history.Readings;
import gridclear.forecast.markets.Market;
import gridclear.platform.db.Jdbc;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Makes an interval's value the mean of all its readings, however they were split between requests. One instance
 * serves one series of one upload.
 */
final class FineReadings {
    private static final int ROWS_PER_WRITE = 5_000;

    private final Jdbc jdbc;
    private final Market market;
    private final String series;
    private final StoredSeries stored;
    private final long first;
    private final double[] means;

    private final Map<Long, Row> known = new HashMap<>();
    private final List<Row> unsaved = new ArrayList<>();

    /** The upload's readings in the interval being gathered, by time. */
    private final TreeMap<Long, Double> gathered = new TreeMap<>();

    private long gathering;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(long index, long[] millis, double[] readings) {}

    /** Will correct {@code means}, the upload's own, which start at the interval numbered {@code first}. */
    FineReadings(Jdbc jdbc, Market market, String series, StoredSeries stored, long first, double[] means) {
        this.jdbc = jdbc;
        this.market = market;
        this.series = series;
        this.stored = stored;
        this.first = first;
        this.means = means;
    }

    void merge(Readings readings) {
        String sql = "select * from fine_reading where market = ? and series = ? and interval_index between ? and ?";
        jdbc.list(sql, FineReadings::read, market.id(), series, first, first + means.length - 1)
                .forEach(row -> known.put(row.index(), row));
        readings.forEach(series, this::gather);
        finishInterval();
        save();
    }

    private void gather(Instant time, double value) {
        if (market.index(time) != gathering) {
            finishInterval();
            gathering = market.index(time);
        }
        gathered.put(time.toEpochMilli(), value);
    }

    private void finishInterval() {
        long start = market.time(gathering).toEpochMilli();
        Row row = known.get(gathering);
        if (!gathered.isEmpty() && (row != null || gathered.lastKey() != start)) {
            if (row != null) {
                for (int i = 0; i < row.millis().length; i++) {
                    gathered.putIfAbsent(row.millis()[i], row.readings()[i]);
                }
            } else if (stored.isObserved(gathering)) {
                gathered.putIfAbsent(start, stored.value(gathering));
            }
            // Summed in time order, as a file's readings are, so that both give the same bits.
            double sum = 0;
            for (double reading : gathered.values()) {
                sum += reading;
            }
            means[(int) (gathering - first)] = sum / gathered.size();
            unsaved.add(new Row(
                    gathering,
                    gathered.keySet().stream().mapToLong(Long::longValue).toArray(),
                    gathered.values().stream().mapToDouble(Double::doubleValue).toArray()));
        }
        gathered.clear();
        if (unsaved.size() >= ROWS_PER_WRITE) {
            save();
        }
    }

    private void save() {
        if (!unsaved.isEmpty()) {
            jdbc.batch(
                    """
                    insert into fine_reading (market, series, interval_index, epoch_millis, readings)
                    values (?, ?, ?, ?, ?)
                    on conflict (market, series, interval_index)
                    do update set epoch_millis = excluded.epoch_millis, readings = excluded.readings
                    """, unsaved, row -> new Object[] {market.id(), series, row.index(), row.millis(), row.readings()});
            unsaved.clear();
        }
    }

    private static Row read(ResultSet row) throws SQLException {
        return new Row(
                row.getLong("interval_index"),
                Arrays.stream((Long[]) row.getArray("epoch_millis").getArray())
                        .mapToLong(Long::longValue)
                        .toArray(),
                Arrays.stream((Double[]) row.getArray("readings").getArray())
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }
}
