package gridclear.market.prices;

import gridclear.market.registry.Market;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.NetPrice;
import gridclear.platform.events.PriceEvent;
import gridclear.platform.json.Json;
import gridclear.platform.messaging.Outbox;
import gridclear.platform.messaging.Topic;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every price event that a market has published, numbered from 1. */
@Singleton
public class PriceStore {
    record Publication(long number, PriceEvent event) {}

    /** For a query on {@code price p}. */
    public static final String IS_LATEST = """
             not exists (
                select from price later
                where later.market = p.market and later.interval_start = p.interval_start and later.revision > p.revision)
            """;

    private final Jdbc jdbc;
    private final Outbox outbox;

    PriceStore(Jdbc jdbc, Outbox outbox) {
        this.jdbc = jdbc;
        this.outbox = outbox;
    }

    /** Stores and publishes events, in the caller's transaction, as the market's last publications up to {@code last}. */
    public void publish(List<PriceEvent> events, long last) {
        List<Publication> numbered = new ArrayList<>();
        for (PriceEvent event : events) {
            numbered.add(new Publication(last - events.size() + numbered.size() + 1, event));
        }
        outbox.addAll(
                Topic.PRICES,
                events.get(0).market(),
                events.stream()
                        .map(event -> new Outbox.Event(event.intervalStart() + "/" + event.revision(), event))
                        .toList());
        jdbc.batch("""
                insert into price (
                    market, interval_start, revision, publication, published_at, status, flags, reason, prices, advisory)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                """, numbered, PriceStore::columns);
    }

    /** One revision, or given null the latest. */
    public Optional<PriceEvent> find(Market market, Instant interval, @Nullable Integer revision) {
        return jdbc.first("""
                select * from price where market = ? and interval_start = ? and revision = coalesce(?::integer, revision)
                order by revision desc limit 1
                """, row -> event(market, row), market.id(), interval, revision);
    }

    /** The latest revision of an interval that has been cleared. */
    public PriceEvent latest(Market market, Instant interval) {
        return find(market, interval, null).orElseThrow();
    }

    List<Publication> after(Market market, long number, int limit) {
        return jdbc.list(
                "select * from price where market = ? and publication > ? order by publication limit ?",
                row -> new Publication(row.getLong("publication"), event(market, row)),
                market.id(),
                number,
                limit);
    }

    public static List<NetPrice> prices(ResultSet row) throws SQLException {
        return List.of(Json.read(row.getBytes("prices"), NetPrice[].class));
    }

    public static List<String> flags(ResultSet row) throws SQLException {
        return List.of((String[]) row.getArray("flags").getArray());
    }

    private static @Nullable Object[] columns(Publication publication) {
        PriceEvent event = publication.event();
        return new @Nullable Object[] {
            event.market(),
            event.intervalStart(),
            event.revision(),
            publication.number(),
            event.publishedAt(),
            event.status(),
            event.flags().toArray(String[]::new),
            event.reason(),
            Json.text(event.prices()),
            Json.text(event.advisory())
        };
    }

    private static PriceEvent event(Market market, ResultSet row) throws SQLException {
        Instant start = Jdbc.instant(row, "interval_start");
        return new PriceEvent(
                market.id(),
                start,
                market.grid().plus(start, 1),
                row.getInt("revision"),
                row.getString("status"),
                flags(row),
                row.getString("reason"),
                market.settings().currency(),
                Jdbc.instant(row, "published_at"),
                prices(row),
                List.of(Json.read(row.getBytes("advisory"), PriceEvent.Advisory[].class)));
    }
}
