package gridclear.settlement.meters;

import gridclear.platform.db.Jdbc;
import gridclear.settlement.books.Reading;
import gridclear.settlement.ledger.Range;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The reading table: every version that was acknowledged. */
@Singleton
public class Readings {
    @Singleton
    static class Rows implements PanacheRepositoryBase<ReadingRow, Long> {}

    private final Jdbc jdbc;
    private final Rows rows;
    private final Clock clock;

    Readings(Jdbc jdbc, Rows rows, Clock clock) {
        this.jdbc = jdbc;
        this.rows = rows;
        this.clock = clock;
    }

    void insert(String market, Instant interval, List<Reading> readings) {
        Instant now = clock.instant();
        jdbc.batch("""
                insert into reading (market, interval_start, device, net, version, energy_mwh, received_at)
                values (?, ?, ?, ?, ?, ?, ?)
                """, readings, reading -> new Object[] {
            market, interval, reading.device(), reading.net(), reading.version(), reading.energyMwh(), now
        });
    }

    List<Reading> of(String market, Instant interval) {
        return byInterval(market, new Range(interval, interval.plusNanos(1000))).getOrDefault(interval, List.of());
    }

    public Map<Instant, List<Reading>> byInterval(String market, Range range) {
        return jdbc
                .list(
                        "select * from reading where market = ? and interval_start >= ? and interval_start < ?",
                        row -> Map.entry(
                                Jdbc.instant(row, "interval_start"),
                                new Reading(
                                        row.getString("device"),
                                        row.getString("net"),
                                        row.getLong("version"),
                                        row.getBigDecimal("energy_mwh"))),
                        market,
                        range.from(),
                        range.until())
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    /** In order of interval and arrival, from just after the given place. */
    List<ReadingRow> page(String market, Range range, Instant afterInterval, long afterId, int limit) {
        return QuarkusTransaction.requiringNew()
                .call(() -> rows.find(
                                "market = ?1 and intervalStart >= ?2 and intervalStart < ?3"
                                        + " and (intervalStart > ?4 or id > ?5) order by intervalStart, id",
                                market,
                                range.notBefore(afterInterval).from(),
                                range.until(),
                                afterInterval,
                                afterId)
                        .range(0, limit - 1)
                        .list());
    }
}
