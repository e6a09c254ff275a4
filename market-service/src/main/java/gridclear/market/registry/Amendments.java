package gridclear.market.registry;

import gridclear.platform.db.Jdbc;
import gridclear.platform.messaging.Outbox;
import gridclear.platform.messaging.Topic;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs the operator's changes one at a time for each market, and never across a gate closure. */
@Singleton
class Amendments {
    private final Jdbc jdbc;
    private final Markets markets;
    private final Outbox outbox;

    Amendments(Jdbc jdbc, Markets markets, Outbox outbox) {
        this.jdbc = jdbc;
        this.markets = markets;
        this.outbox = outbox;
    }

    /** Runs work in a transaction during which the market takes no bid and closes no gate. It need not exist yet. */
    <T> T locked(String id, Supplier<T> work) {
        return QuarkusTransaction.requiringNew().call(() -> {
            jdbc.first("select lock_gate(?)", row -> true, id);
            return work.get();
        });
    }

    <T> T amend(String id, Function<LiveMarket, T> work) {
        return locked(id, () -> work.apply(markets.require(id)));
    }

    /** Makes the rows written under {@link #locked} the market's next version, and publishes it. */
    Market publish(LiveMarket before) {
        return publish(before.market().id(), before.market().version() + 1, before.firstOpen());
    }

    Market publish(String id, long version, Instant firstOpen) {
        Market market = markets.load(id, version);
        Settings settings = market.settings();
        // Recording the open interval keeps a shorter gateClosure from reopening one.
        jdbc.update(
                """
                update market set version = ?, waits_for_scenarios = ?, gate_closure_millis = ?, until_at = ?,
                    open_from = greatest(open_from, ?)
                where id = ?
                """,
                version,
                market.latest().waitsForScenarios(),
                settings.gateClosure().toMillis(),
                settings.until(),
                firstOpen,
                id);
        outbox.add(Topic.MARKETS, id, String.valueOf(version), market.event());
        return market;
    }
}
