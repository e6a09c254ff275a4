package gridclear.settlement;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.testing.Infrastructure;
import gridclear.testing.Tokens;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class AccessTest {
    private static final List<String> SHARED = List.of(
            "/status",
            "/ledger",
            "/ledger/totals",
            "/reports/profit",
            "/reports/shortfalls",
            "/statements",
            "/statements/acme");
    private static final List<String> OPERATORS =
            List.of("/postings", "/postings/1", "/audit", "/alarms", "/meter-readings", "POST /meter-readings");

    @Test
    void everyRouteAgainstEveryRole() {
        TestMarket market = TestMarket.town(1);
        market.send(market.events.town(0, 0, 1, 1));
        TestMarket.eventually(() -> !market.items("/alarms").isEmpty());
        List<String> routes = Stream.of(
                        SHARED,
                        OPERATORS,
                        List.of("/alarms/" + market.rows("/alarms", "id").get(0)))
                .flatMap(List::stream)
                .toList();
        for (String route : routes) {
            assertStatus(market, route, Tokens.operator(), 200);
            assertStatus(market, route, Tokens.participant("acme"), SHARED.contains(route) ? 200 : 403);
            assertStatus(market, route, Tokens.participant("operator"), 403);
            assertStatus(market, route, Tokens.withRole("acme", "visitor"), 403);
            for (String bad :
                    Arrays.asList(null, "junk", Tokens.expired(), Tokens.unsigned(), Tokens.wronglySigned())) {
                assertStatus(market, route, bad, 401);
            }
        }
        assertThat(routes).hasSameSizeAs(TestMarket.contract().operations());
        assertThat(TestMarket.contract().unseen()).isEmpty();
    }

    @Test
    void theDocumentIsBrowsableAndItsExamplesFitItsSchemas() {
        assertThat(TestMarket.contract().checkExamples())
                .isGreaterThan(TestMarket.contract().operations().size());
        given().get("/q/swagger-ui/").then().statusCode(200);
    }

    @Test
    void aParticipantSeesNothingOfAnother() {
        TestMarket market = TestMarket.town(1);
        market.meter(0, "gas", -47);
        String bolt = Tokens.participant("bolt");
        for (String route : SHARED.subList(0, 6)) {
            for (String query :
                    List.of("", "?device=gas", "?by=market&period=interval", "?by=line", "?by=participant")) {
                assertThat(call(market, route + query, bolt).asString())
                        .doesNotContain("acme", "gas", "peaker", "link", "pool", "900.0", "1460.0", "1000.0");
            }
            assertStatus(market, route + "?participant=acme", bolt, 403);
        }
        assertStatus(market, "/statements/acme", bolt, 403);
        assertStatus(market, "/statements/operator", bolt, 403);
        assertThat(TestMarket.json(call(market, "/ledger", bolt)).findValuesAsText("device"))
                .containsExactly("mill", "mill");
        assertThat(TestMarket.as(bolt)
                        .accept("text/csv")
                        .get(market.url("/ledger"))
                        .asString()
                        .lines())
                .hasSize(3);
        assertThat(TestMarket.json(call(market, "/statements/bolt", bolt))
                        .get("amount")
                        .asText())
                .isEqualTo("380.00");
    }

    @Test
    void aSuspendedParticipantIsRefusedUntilANewerDefinitionLetsItBack() {
        TestMarket market = TestMarket.town(1);
        String acme = Tokens.participant("acme");
        market.define(2, "acme");
        TestMarket.eventually(() -> call(market, "/ledger", acme).statusCode() == 403);
        SHARED.forEach(route -> assertStatus(market, route, acme, 403));
        assertStatus(market, "/ledger", Tokens.participant("bolt"), 200);

        market.define(3);
        TestMarket.eventually(() -> call(market, "/ledger", acme).statusCode() == 200);
    }

    private static void assertStatus(TestMarket market, String route, String token, int status) {
        Response response = call(market, route, token);
        assertThat(response.statusCode())
                .as("%s: %s", route, response.asString())
                .isEqualTo(status);
        assertThat(response.contentType()).startsWith(status == 200 ? "application/json" : "application/problem+json");
    }

    private static Response call(TestMarket market, String route, String token) {
        return route.startsWith("POST ")
                ? TestMarket.as(token)
                        .contentType("application/json")
                        .body("{\"readings\": []}")
                        .post(market.url(route.substring(5)))
                : TestMarket.as(token).get(market.url(route));
    }
}
