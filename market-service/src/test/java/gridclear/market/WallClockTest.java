package gridclear.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import gridclear.platform.events.PriceEvent;
import gridclear.testing.TestClock;
import gridclear.testing.TestDatabase;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

@QuarkusTest
class WallClockTest {
    @Inject
    TestClock clock;

    @Test
    void clearsAtGateClosureAndABidMovesThePriceFromItsInterval() {
        TestMarket market = TestMarket.wall(
                clock.instant().plusSeconds(60), 3, "'interval': 'PT10S', 'gateClosure': 'PT2S', " + TestMarket.TOWN);
        assertThat(Client.anyone()
                        .get(market.path)
                        .json()
                        .get("nextGateClosure")
                        .asText())
                .isEqualTo(market.at(0).minusSeconds(2).toString());
        clock.set(market.at(0).minusSeconds(2));
        market.awaitNext(1);

        clock.set(market.at(1).minusMillis(2001));
        market.bid("acme", "gas", 1, null, "'linearCost': 35");
        market.bid("bolt", "coal", 2, null, "'linearCost': 38, 'minPower': 0");
        assertThat(market.next()).isEqualTo(market.at(1));
        clock.set(market.at(1).minusSeconds(2));
        Client.participant("acme")
                .post(market.path + "/devices/gas/bids", market.bidBody(1, null, ""))
                .expect(409);
        market.awaitNext(2);
        clock.set(market.at(2));
        market.awaitNext(3);

        assertThat(market.prices("town")).containsExactly(40.0, 35.0, 35.0);
        assertThat(TestMarket.numbers(market.dispatch("coal"), "powerMw")).containsExactly(-50.0, -50.0, 0.0);
        assertThat(market.statuses()).containsOnly("optimal");
    }

    @Test
    void lateScenariosFallBackToTheLastSetAndThenToPersistence() throws SQLException {
        TestMarket market = TestMarket.wall(clock.instant().plusSeconds(60), 5, """
                'interval': 'PT10S', 'periods': 3, 'forecast': {'wind': {'min': 1}}, 'nets': ['bus'], 'devices': [
                  {'id': 'wind', 'type': 'renewable', 'nets': ['bus'], 'available': {'series': 'wind'}},
                  {'id': 'gas', 'type': 'generator', 'nets': ['bus'], 'linearCost': 20},
                  {'id': 'load', 'type': 'fixed-load', 'nets': ['bus'], 'power': 20}]
                """);
        market.publish(1, 1, new double[] {5, 6, 10}, new double[] {5, 8, 12});
        market.publish(1, 0, new double[] {9, 9, 9});
        try (var connection = TestDatabase.superuser();
                var query = connection.prepareStatement("select from scenario_set where market = ?")) {
            query.setString(1, market.id);
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> query.executeQuery().next());
        }
        for (int t = 0; t < 5; t++) {
            clock.set(market.at(t));
            market.awaitNext(t + 1);
        }

        assertThat(TestMarket.numbers(market.dispatch("wind"), "powerMw"))
                .containsExactly(-1.0, -5.0, -7.0, -11.0, -5.0);
        assertThat(market.statuses())
                .containsExactly("no-forecast", "optimal", "shifted-scenarios", "shifted-scenarios", "persistence");
    }

    @Test
    void catchesUpInOrderWithTheBidsOfTheTimeAndSaysSo() throws IOException {
        TestMarket market =
                TestMarket.wall(clock.instant().plusSeconds(60), 4, "'interval': 'PT10S', " + TestMarket.TOWN);
        market.bid("acme", "gas", 1, 2, "'linearCost': 35");
        clock.set(market.at(3));
        market.awaitNext(4);

        assertThat(market.prices("town")).containsExactly(40.0, 35.0, 40.0, 40.0);
        assertThat(TestMarket.texts(market.events(PriceEvent.TOPIC, 4), "status"))
                .containsExactly("catch-up", "catch-up", "catch-up", "optimal");
    }

    @Test
    void aShorterGateClosureReopensNothing() {
        TestMarket market = TestMarket.wall(
                clock.instant().plusSeconds(15), 0, "'interval': 'PT10S', 'gateClosure': 'PT30S', " + TestMarket.TOWN);
        market.change(definition -> definition.put("gateClosure", "PT0S"));
        assertThat(Client.anyone()
                        .get(market.path)
                        .json()
                        .get("firstOpenInterval")
                        .asText())
                .isEqualTo(market.at(2).toString());
    }
}
