package gridclear.market.registry;

import gridclear.platform.auth.Suspensions;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Problem;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Reads markets. Each write is checked against the version in the database, so no replica acts on a stale one. */
@Singleton
public class Markets implements Suspensions {
    private record Row(String id, long version, Instant nextInterval, Instant openFrom, long publications) {}

    private static final String SELECT = "select id, version, next_interval, open_from, publications from market ";
    private static final String UP_TO_VERSION = "market = ?1 and version <= ?2 order by id";

    private final Jdbc jdbc;
    private final Clock clock;
    private final DefinitionEntity.Rows definitions;
    private final RegistrationEntity.Rows registrations;
    private final OutageEntity.Rows outages;
    private final SuspensionEntity.Rows suspensions;
    private final Map<String, Market> known = new ConcurrentHashMap<>();
    private final Map<String, Row> lastRead = new ConcurrentHashMap<>();

    Markets(
            Jdbc jdbc,
            Clock clock,
            DefinitionEntity.Rows definitions,
            RegistrationEntity.Rows registrations,
            OutageEntity.Rows outages,
            SuspensionEntity.Rows suspensions) {
        this.jdbc = jdbc;
        this.clock = clock;
        this.definitions = definitions;
        this.registrations = registrations;
        this.outages = outages;
        this.suspensions = suspensions;
    }

    public Optional<LiveMarket> find(String id) {
        Optional<Row> row = jdbc.first(SELECT + "where id = ?", Markets::row, id);
        row.ifPresent(found -> lastRead.put(id, found));
        return row.map(this::live);
    }

    /** The market as this replica last read it, for a write that the database refuses if that is stale. */
    public Optional<LiveMarket> remembered(String id) {
        return Optional.ofNullable(lastRead.get(id)).map(this::live);
    }

    /** Throws a 404 for an unknown market. */
    public LiveMarket require(String id) {
        return find(id).orElseThrow(() -> Problem.notFound("There is no market " + id + "."));
    }

    /** The market at this committed version or a later one. */
    public Market at(String id, long version) {
        Market market = known.get(id);
        if (market != null && market.version() >= version) {
            return market;
        }
        return known.merge(id, load(id, version), (one, other) -> one.version() > other.version() ? one : other);
    }

    @Override
    public boolean refuses(String market, String participant, boolean write) {
        return find(market)
                .filter(live -> live.market().suspended().containsKey(participant))
                .isPresent();
    }

    List<LiveMarket> after(String id, int limit) {
        return jdbc.list(SELECT + "where id > ? order by id limit ?", Markets::row, id, limit).stream()
                .map(this::live)
                .toList();
    }

    /** Bypasses the cache, which must never hold what a transaction has yet to commit. */
    Market load(String id, long version) {
        return QuarkusTransaction.joiningExisting().call(() -> {
            Map<String, Timeline> devices = new LinkedHashMap<>();
            for (RegistrationEntity row : registrations.list(UP_TO_VERSION, id, version)) {
                devices.put(row.device, row.appliedTo(devices.getOrDefault(row.device, Timeline.EMPTY)));
            }
            devices.values().removeIf(Timeline.EMPTY::equals);
            return new Market(
                    id,
                    version,
                    definitionsInUse(id, version),
                    Collections.unmodifiableMap(devices),
                    outages.list("market = ?1 order by id", id).stream()
                            .map(OutageEntity::outage)
                            .toList(),
                    suspensions.list("market", id).stream()
                            .collect(Collectors.toUnmodifiableMap(row -> row.participant, row -> row.since)));
        });
    }

    /** Leaves out those that were replaced before the next interval to clear. */
    private List<Definition> definitionsInUse(String id, long version) {
        long oldest = jdbc.first("""
                        select max(d.version) from definition d join market m on m.id = d.market
                        where d.market = ? and d.version <= ? and d.from_at <= m.next_interval
                        """, row -> row.getLong(1), id, version).orElseThrow();
        return definitions.list("version >= ?3 and " + UP_TO_VERSION, id, version, oldest).stream()
                .map(DefinitionEntity::definition)
                .toList();
    }

    private LiveMarket live(Row row) {
        Market market = at(row.id(), row.version());
        Instant byClock = market.openByClock(clock.instant());
        Instant firstOpen = byClock.isAfter(row.openFrom()) ? byClock : row.openFrom();
        return new LiveMarket(market, row.nextInterval(), firstOpen, row.publications());
    }

    private static Row row(ResultSet row) throws SQLException {
        return new Row(
                row.getString("id"),
                row.getLong("version"),
                Jdbc.instant(row, "next_interval"),
                Jdbc.instant(row, "open_from"),
                row.getLong("publications"));
    }
}
