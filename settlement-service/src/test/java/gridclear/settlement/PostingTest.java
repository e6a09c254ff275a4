package gridclear.settlement;

import static gridclear.settlement.Clearings.device;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.LedgerHeadEvent;
import gridclear.platform.json.Json;
import gridclear.settlement.posting.ClearingPoster;
import gridclear.testing.Infrastructure;
import gridclear.testing.TestDatabase;
import gridclear.testing.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class PostingTest {
    private static final String DEAD_LETTERS = "gridclear.dead-letters.v1";

    @Inject
    Jdbc jdbc;

    @Inject
    ClearingPoster poster;

    @Test
    void postsEachTerminalAtItsNetsPriceAndPublishesTheHead() {
        TestMarket market = TestMarket.town(1);

        assertThat(market.rows("/ledger", "net", "device", "participant", "kind", "revision", "amount"))
                .containsExactly(
                        "north gas acme energy 0 -1000.000000",
                        "north link operator energy 0 600.000000",
                        "north mill bolt energy 0 400.000000",
                        "south homes city energy 0 2000.000000",
                        "south link operator energy 0 -1500.000000",
                        "south peaker acme energy 0 -500.000000");
        assertThat(market.rows("/ledger/totals?limit=1", "net", "entries", "paid", "received", "amount"))
                .containsExactly(
                        "north 3 1000.000000 1000.000000 0.000000", "south 3 2000.000000 2000.000000 0.000000");
        String head = TestKafka.get()
                .await(LedgerHeadEvent.TOPIC, market.id, 1)
                .get(0)
                .value();
        assertThat(Json.read(head, LedgerHeadEvent.class).hash())
                .isEqualTo(market.get("/status").get("head").asText());
        assertThat(given().get("/q/metrics").asString()).contains("gridclear_ledger_imbalance_micros");
    }

    @Test
    void namesThatMeanSomethingToCopyStayText() {
        TestMarket market = new TestMarket();
        List<String> names = List.of("\\.", "\\N", "a\tb\r\nc\\", "é⚡");
        List<ClearingEvent.Device> devices = names.stream()
                .map(name -> Clearings.device(name, "load", name, "bus", 0, 0))
                .toList();
        market.publish(market.events.of(0, 0, Map.of("bus", 1.0), devices));

        assertThat(market.awaitPostings(1).rows("/ledger", "device")).containsExactlyInAnyOrderElementsOf(names);
        market.assertClean();
    }

    @Test
    void aRepeatChangesNothingButOtherContentIsSetAsideWithOneAlarm() {
        TestMarket market = TestMarket.town(1);
        market.send(market.events.town(0));
        market.send(market.events.town(0, 0, 21, 50));
        market.send(market.events.town(0, 0, 21, 50));
        market.publish(market.events.town(1));
        market.awaitPostings(2);

        assertThat(market.rows("/ledger?device=gas", "amount")).containsExactly("-1000.000000", "-1000.000000");
        assertThat(market.rows("/alarms", "kind", "intervalStart")).containsExactly("conflict 2012-01-01T00:00:00Z");
        JsonNode alarm = market.get("/alarms/" + market.rows("/alarms", "id").get(0));
        assertThat(alarm.get("setAside").get("prices").findValuesAsText("lmp")).contains("21.0");
        assertThat(market.assertClean().get("alarms").asInt()).isEqualTo(1);
    }

    @Test
    void whatCannotBePostedHoldsNothingUpAndItsIntervalIsReportedMissing() {
        TestMarket market = TestMarket.town(1);
        TestKafka.get().send(ClearingEvent.TOPIC, market.id, "{\"market\": 7");
        market.send(market.events.of(1, 0, Map.of("n", 5.0), List.of(device("g", "generator", null, "n", -1, 0))));
        market.send(market.events.of(1, 0, Map.of(), List.of(device("g", "generator", null, "n", 0, 0))));
        market.send(new Clearings(market.id, Clearings.START, market.events.interval(), "EUR", "UTC").town(1));
        market.send(market.events.town(-1));
        market.publish(market.events.town(3));
        market.awaitPostings(2);

        assertThat(TestKafka.get().await(DEAD_LETTERS, market.id, 5)).hasSize(5);
        assertThat(market.rows("/alarms?limit=2", "kind", "detail"))
                .satisfiesExactly(
                        alarm -> assertThat(alarm).startsWith("refused").contains("net n sum to -1 MW"),
                        alarm -> assertThat(alarm).contains("net n, which has no price"),
                        alarm -> assertThat(alarm).contains("in EUR", "in USD"),
                        alarm -> assertThat(alarm).contains("starts no interval"),
                        alarm -> assertThat(alarm).startsWith("gap"));
        assertThat(market.get("/status").get("missing").toString())
                .isEqualTo("[{\"from\":\"2012-01-01T01:00:00Z\",\"until\":\"2012-01-01T03:00:00Z\"}]");
        assertThat(market.get("/audit").get("firstBadInterval").asText()).isEqualTo("2012-01-01T01:00:00Z");

        market.publish(market.events.town(2));
        market.publish(market.events.town(1));
        market.awaitPostings(4).assertClean();
        assertThat(market.get("/status?from=2012-01-01T00:30:00Z")
                        .get("intervals")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void aCorrectionPostsTheDifferenceAndTheEarlierLedgerCanStillBeRead() {
        TestMarket market = TestMarket.town(1);
        String before = market.rows("/postings", "postedAt").get(0);
        market.publish(market.events.town(0, 1, 20, 45));
        market.awaitPostings(2);

        assertThat(market.rows("/ledger?device=homes", "kind", "revision", "amount", "reason"))
                .containsExactly("energy 0 2000.000000 null", "correction 1 -200.000000 a wrong limit");
        assertThat(market.rows("/ledger?kind=correction", "net")).containsOnly("south");
        assertThat(market.rows("/reports/profit?device=homes", "payment")).containsExactly("1800.000000");
        assertThat(market.rows("/reports/profit?device=homes&asOf=" + before, "payment"))
                .containsExactly("2000.000000");
        assertThat(market.get("/statements/city?asOf=" + before).get("amount").asText())
                .isEqualTo("2000.00");
        assertThat(market.items("/ledger?asOf=" + before)).hasSize(6);
        assertThat(market.items("/ledger?asOf=2000-01-01T00:00:00Z")).isEmpty();
        market.assertClean();
    }

    @Test
    void replicasThatRaceOverTheSameClearingsPostEachOnce() {
        TestMarket market = new TestMarket();
        ExecutorService replicas = Executors.newFixedThreadPool(3);
        Runnable replica = () -> IntStream.range(0, 30).forEach(i -> poster.post(List.of(market.events.town(i))));
        IntStream.range(0, 3)
                .mapToObj(i -> CompletableFuture.runAsync(replica, replicas))
                .toList()
                .forEach(CompletableFuture::join);
        replicas.shutdown();

        assertThat(market.get("/status").get("postings").asInt()).isEqualTo(30);
        assertThat(market.rows("/reports/profit?device=gas", "payment")).containsExactly("-30000.000000");
    }

    @Test
    void theServicesRoleCannotChangeOrRemoveWhatIsStored() {
        for (String table :
                List.of("entry", "posting", "summary", "summary_line", "reading", "alarm", "market", "account")) {
            String column = table.equals("market") ? "currency" : table.equals("summary_line") ? "net" : "market";
            for (String sql : List.of(
                    "update " + table + " set " + column + " = 'x'",
                    "delete from " + table,
                    "truncate " + table + " cascade")) {
                assertThatThrownBy(() -> jdbc.update(sql)).as(sql).hasMessageContaining("permission denied");
            }
        }
        assertThatThrownBy(() -> jdbc.update("alter table entry disable trigger entries_balance"))
                .hasMessageContaining("must be owner");
    }

    @Test
    void postgresqlItselfRefusesAPostingThatIsUnbalancedIncompleteOrOffTheChain() throws SQLException {
        TestMarket market = TestMarket.town(1);
        String posting = """
                insert into posting select market, 2, interval_start, interval_end, 1, 0, status, reason, posted_at, 2, 8,
                    content_hash, %s, 'x', source from posting where market = '$m';
                """;
        String entries = """
                insert into entry select '2012-01-01Z', %d, 0, amount, 0, line, true, '$m', net, 'd', 'load', 'p', 'energy', 0, 0
                from (values %s) v (line, net, amount);
                """;
        String linked = posting.formatted("hash");
        String balanced = entries.formatted(2, "(0, 'a', 5), (1, 'a', -5)");
        Map<String, String> refusals = Map.of(
                linked + entries.formatted(2, "(0, 'a', 5), (1, 'a', -4)"),
                "is unbalanced: net a sums to 1",
                linked + entries.formatted(2, "(0, 'a', 5), (1, 'b', -5)"),
                "is unbalanced",
                linked + entries.formatted(2, "(0, 'a', 0)"),
                "not the entries of posting 2",
                entries.formatted(1, "(6, 'a', 5), (7, 'a', -5)"),
                "not the entries of posting 1",
                balanced,
                "not the entries of posting 2",
                linked,
                "lacks its entries",
                posting.formatted("'other'") + balanced,
                "does not follow");
        try (Connection connection = TestDatabase.superuser();
                Statement statement = connection.createStatement()) {
            refusals.forEach((sql, reason) -> assertThatThrownBy(() -> statement.execute(sql.replace("$m", market.id)))
                    .hasMessageContaining(reason));
            assertThat(market.items("/ledger")).hasSize(6);
            statement.execute((linked + balanced).replace("$m", market.id));
            assertThat(market.items("/ledger")).hasSize(8);
        }
    }
}
