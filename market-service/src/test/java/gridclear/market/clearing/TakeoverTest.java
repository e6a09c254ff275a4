package gridclear.market.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import gridclear.market.Client;
import gridclear.market.TestMarket;
import gridclear.market.registry.Market;
import gridclear.market.registry.Markets;
import gridclear.market.scenarios.Outlook;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.ClearingEvent;
import gridclear.testing.TestDatabase;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TakeoverTest {
    @Inject
    Jdbc jdbc;

    @Inject
    Markets markets;

    @Inject
    ClearingWriter writer;

    @Test
    void aFrozenReplicaIsReplacedAndDoublesNothingWhenItWakes() throws IOException {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        Gate frozen = new Gate(jdbc, 1000);
        Gate.Claim claim = frozen.close(market.id, market.at(0), market.at(1)).orElseThrow();
        Market seen = markets.at(market.id, claim.version());
        Plan plan = new Plan(seen, market.at(0), List.of());
        ClearedInterval stale = new Ladder(
                        plan, claim.state(), Ladder.INTERIOR_POINT, Duration.ofMinutes(1), () -> false)
                .clear(Outlook.of(plan.network(), seen.grid(), market.at(0), null), false, List::of);
        Client.participant("acme")
                .post(market.path + "/devices/gas/bids", market.bidBody(0, null, ""))
                .expect(409);

        market.clearUntil(2);
        assertThat(writer.commit(seen, List.of(stale))).isFalse();
        assertThat(frozen.close(market.id, market.at(0), market.at(1))).isEmpty();
        market.clearUntil(3);

        assertThat(TestMarket.texts(market.events(ClearingEvent.TOPIC, 3), "intervalStart"))
                .containsExactly(
                        market.at(0).toString(),
                        market.at(1).toString(),
                        market.at(2).toString());
    }

    @Test
    void aReplicaFrozenInMidCommitHoldsUpNoBid() throws SQLException {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        try (var frozen = TestDatabase.superuser();
                var update = frozen.prepareStatement("update market set publications = 1 where id = ?")) {
            frozen.setAutoCommit(false);
            update.setString(1, market.id);
            update.execute();

            assertThat(new Gate(jdbc, 1000).close(market.id, market.at(0), market.at(1)))
                    .isEmpty();
            market.bid("acme", "gas", 0, null, "'linearCost': 30");
        }
        market.clearUntil(1);
        assertThat(market.prices("town")).containsExactly(30.0);
    }

    @Test
    void aLeaseKeepsOtherReplicasAway() {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        Gate holder = new Gate(jdbc, 600_000);
        assertThat(holder.close(market.id, market.at(0), market.at(1))).isPresent();
        market.allowUntil(1);

        Gate other = new Gate(jdbc, 600_000);
        assertThat(other.close(market.id, market.at(0), market.at(1))).isEmpty();
        assertThat(other.due(Instant.EPOCH)).extracting(Gate.Due::market).doesNotContain(market.id);
        assertThat(holder.due(Instant.EPOCH)).extracting(Gate.Due::market).contains(market.id);
    }

    @Test
    void whileTheDatabaseIsDownBidsGet503AndAfterwardsClearingGoesOn() throws Exception {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        String bids = market.path + "/devices/gas/bids";
        String body = market.bidBody(0, null, "'linearCost': 30");
        try (AutoCloseable outage = TestDatabase.outage()) {
            Client.participant("acme").post(bids, body, "Idempotency-Key", "k").expect(503);
        }
        await().atMost(Duration.ofSeconds(30))
                .during(Duration.ofMillis(1500))
                .until(() -> Client.participant("acme")
                                .post(bids, body, "Idempotency-Key", "k")
                                .status()
                        == 201);
        market.clearUntil(1);
        assertThat(market.prices("town")).containsExactly(30.0);
    }

    @Test
    void theServiceCannotRewriteBidsOrPrices() {
        for (String table : List.of("bid", "price", "clearing")) {
            assertThatThrownBy(() -> jdbc.update("delete from " + table)).hasMessageContaining("permission denied");
        }
    }
}
