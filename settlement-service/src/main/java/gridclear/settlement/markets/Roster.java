package gridclear.settlement.markets;

import gridclear.platform.auth.Suspensions;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.MarketEvent;
import gridclear.platform.json.Json;
import gridclear.platform.messaging.Events;
import gridclear.platform.messaging.Rejected;
import gridclear.platform.messaging.Topic;
import gridclear.settlement.books.Unsettleable;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Each market's devices and suspended participants, as its newest definition gives them. */
@Singleton
public class Roster implements Suspensions {
    @Singleton
    static class Rows implements PanacheRepositoryBase<RosterRow, String> {}

    private final Markets markets;
    private final Rows rows;
    private final Jdbc jdbc;

    Roster(Markets markets, Rows rows, Jdbc jdbc) {
        this.markets = markets;
        this.rows = rows;
        this.jdbc = jdbc;
    }

    void listen(@Observes StartupEvent start, Events events) {
        events.subscribe(Topic.MARKETS, MarketEvent.class, 16, (market, definitions) -> store(definitions));
    }

    @Override
    public boolean refuses(String market, String participant, boolean write) {
        return jdbc.first(
                        "select from roster where market = ? and ? = any(suspended)", row -> true, market, participant)
                .isPresent();
    }

    /** Each device's nets. Empty until the definition has arrived. */
    public Map<String, Set<String>> netsByDevice(String market) {
        Map<String, Set<String>> nets = new HashMap<>();
        rows.findByIdOptional(market).ifPresent(row -> {
            for (MarketEvent.Device device : Json.read(row.devices, MarketEvent.Device[].class)) {
                nets.put(device.id(), Set.copyOf(device.nets()));
            }
        });
        return nets;
    }

    private void store(List<MarketEvent> definitions) {
        try {
            QuarkusTransaction.requiringNew().run(() -> definitions.forEach(this::store));
        } catch (Unsettleable e) {
            throw new Rejected(e.reason());
        }
    }

    private void store(MarketEvent event) {
        markets.register(
                Market.stated(event.market(), event.currency(), event.timeZone(), event.start(), event.interval()));
        jdbc.update(
                """
                insert into roster values (?, ?, ?, ?) on conflict (market) do update
                set version = excluded.version, suspended = excluded.suspended, devices = excluded.devices
                where roster.version < excluded.version
                """,
                event.market(),
                event.version(),
                event.suspended().toArray(String[]::new),
                Json.text(event.devices()));
    }
}
