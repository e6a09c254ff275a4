package gridclear.settlement;

import static gridclear.settlement.Clearings.device;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.testing.Infrastructure;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class ReportTest {
    private static final String[] FIGURES = {"energyMwh", "payment", "cost", "profit", "averagePrice", "congestionRent"
    };

    @Test
    void profitByDeviceParticipantMarketAndLine() {
        TestMarket market = TestMarket.town(2);

        assertThat(market.rows("/reports/profit?limit=2", "device"))
                .containsExactly("gas", "homes", "link", "mill", "peaker");
        assertThat(market.rows("/reports/profit?device=gas", FIGURES))
                .containsExactly("-100 -2000.000000 1800.000000 200.000000 20.000000 0.000000");
        assertThat(market.rows("/reports/profit?by=participant&participant=acme", FIGURES))
                .containsExactly("-120 -3000.000000 2920.000000 80.000000 25.000000 0.000000");
        assertThat(market.rows("/reports/profit?by=line&period=interval", "device", "periodEnd", "congestionRent"))
                .containsExactly("link 2012-01-01T01:00:00Z 900.000000", "link 2012-01-01T02:00:00Z 900.000000");
        assertThat(market.rows("/reports/profit?by=market", "payment", "cost", "boughtMwh", "congestionRent"))
                .containsExactly("0.000000 2920.000000 120 1800.000000");
        assertThat(market.items("/reports/profit?by=market&from=2013-01-01T00:00:00Z"))
                .isEmpty();
    }

    @Test
    void daysAreTheMarketsOwnWith23And25Hours() {
        Map.of("2012-03-10T06:00:00Z", 23, "2012-11-03T05:00:00Z", 25).forEach((midnight, hours) -> {
            TestMarket market = new TestMarket(new Clearings(
                    TestMarket.nextId(), Instant.parse(midnight), Duration.ofHours(1), "USD", "America/Chicago"));
            for (int index = 0; index < 50; index++) {
                market.send(market.events.town(index));
            }
            market.awaitPostings(50);

            assertThat(market.rows("/reports/profit?period=day&device=homes", "periodStart", "energyMwh"))
                    .containsExactly(
                            midnight + " 960",
                            market.events.at(24) + " " + 40 * hours,
                            market.events.at(24 + hours) + " " + 40 * (26 - hours));
            String day = market.events.at(24).toString().substring(0, 10);
            JsonNode statement = market.get("/statements/city?period=" + day);
            assertThat(statement.get("amount").asText()).isEqualTo(2000 * hours + ".00");
            assertThat(statement.get("complete").asBoolean()).isTrue();
            assertThat(market.rows("/statements?period=" + day.substring(0, 7), "complete"))
                    .containsOnly("false");
        });
    }

    @Test
    void aFilterFollowsADeviceFromOwnerToOwnerAndAcrossLongSilences() {
        TestMarket market = new TestMarket();
        List<Integer> hours = List.of(0, 1, 2, 5000, 5001, 90_000);
        for (int hour : hours) {
            String owner = hour == 2 || hour == 5000 ? "b" : "a";
            market.send(market.events.of(
                    hour,
                    0,
                    Map.of("n", 1.0),
                    List.of(device("g", "generator", owner, "n", -hour, 0), device("l", "load", "c", "n", hour, 0))));
        }
        market.awaitPostings(hours.size());

        assertThat(market.rows("/ledger?participant=a&limit=3", "energyMwh"))
                .containsExactly("0", "-1", "-5001", "-90000");
        assertThat(market.rows("/ledger?participant=b&order=desc&limit=1", "energyMwh"))
                .containsExactly("-5000", "-2");
        assertThat(market.items("/ledger?net=n&limit=5")).isEqualTo(market.items("/ledger"));
        assertThat(market.items("/ledger?device=none")).isEmpty();
        assertThat(market.rows("/reports/profit?device=g", "participant", "soldMwh"))
                .containsExactly("a 95002", "b 5002");
    }

    @Test
    void aShortfallIsALossOnWhatWasBid() {
        TestMarket market = new TestMarket();
        market.publish(market.events.of(
                0,
                0,
                Map.of("n", 30.0),
                List.of(
                        device("must-run", "generator", "a", "n", -10, 450),
                        device("marginal", "generator", "a", "n", -10, 300.0000301),
                        device("idle", "generator", "a", "n", 0, 25),
                        device("ramping", "load", "a", "n", 5, -100),
                        device("homes", "fixed-load", "a", "n", 5, 0),
                        device("curtailed", "curtailable-load", "a", "n", 5, 70),
                        device("charging", "storage", "a", "n", 5, 5))));
        market.awaitPostings(1);

        assertThat(market.rows("/reports/shortfalls?limit=1", "device", "profit"))
                .containsExactly("idle -25.000000", "must-run -150.000000", "ramping -50.000000");
    }

    @Test
    void statementsSumToZeroInTheMinorUnitAndSoDoTheirLines() {
        Map<String, List<String>> expected = Map.of(
                "USD", List.of("a 3.34", "b 3.33", "c 3.33", "seller -10.00"),
                "JPY", List.of("a 4", "b 3", "c 3", "seller -10"),
                "KWD", List.of("a 3.334", "b 3.333", "c 3.333", "seller -10.000"));
        expected.forEach((currency, amounts) -> {
            TestMarket market = new TestMarket(
                    new Clearings(TestMarket.nextId(), Clearings.START, Duration.ofHours(1), currency, "UTC"));
            market.publish(market.events.of(
                    0,
                    0,
                    Map.of("n", 10 / 3.0),
                    List.of(
                            device("g1", "generator", "seller", "n", -1, 0),
                            device("g2", "generator", "seller", "n", -1, 0),
                            device("g3", "generator", "seller", "n", -1, 0),
                            device("a", "load", "a", "n", 1, 0),
                            device("b", "load", "b", "n", 1, 0),
                            device("c", "load", "c", "n", 1, 0))));
            market.awaitPostings(1);

            assertThat(market.rows("/statements?period=2012", "participant", "amount"))
                    .isEqualTo(amounts);
            assertThat(market.rows("/statements/seller", "amount"))
                    .containsExactlyInAnyOrderElementsOf(amounts.subList(0, 3).stream()
                            .map(row -> "-" + row.substring(2))
                            .toList());
        });
    }

    @Test
    void namesAreTextInASpreadsheetAndAmountsAreNumbers() {
        TestMarket market = new TestMarket();
        market.publish(market.events.of(
                0,
                0,
                Map.of("n", 2.0),
                List.of(
                        device("=SUM(A1,\"x\")", "generator", "a", "n", -1, 0),
                        device("z'; --", "load", "b", "n", 1, 0))));
        market.awaitPostings(1);

        for (String path : List.of("/ledger", "/reports/profit", "/statements/a")) {
            assertThat(market.csv(path)).contains(",\"'=SUM(A1,\"\"x\"\")\",", ",-2.00");
        }
        assertThat(market.rows("/ledger?device=z'; --", "amount")).containsExactly("2.000000");
    }

    @Test
    void aBadParameterIsNamed() {
        TestMarket market = TestMarket.town(1);
        Map.of(
                        "/ledger?asOf=yesterday", "asOf",
                        "/ledger?kind=gift", "kind",
                        "/ledger?cursor=abc", "cursor",
                        "/reports/profit?by=colour", "by",
                        "/reports/profit?period=week", "period",
                        "/statements?period=2012-13", "period",
                        "/statements/acme?period=2012-01&from=2012-01-01T00:00:00Z", "period")
                .forEach((path, field) -> {
                    Response response = market.request(path);
                    assertThat(response.statusCode()).as(path).isEqualTo(400);
                    assertThat(TestMarket.json(response).get("field").asText()).isEqualTo(field);
                });
        new TestMarket().request("/ledger").then().statusCode(404);
        assertThat(market.rows("/statements?from=2030-01-01T00:00:00Z", "amount"))
                .isEmpty();
    }
}
