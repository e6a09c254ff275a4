package gridclear.forecast;

import static gridclear.forecast.TestMarket.START;
import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;

import gridclear.testing.Infrastructure;
import gridclear.testing.Tokens;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class ObservationsTest {
    private TestMarket market;

    @BeforeEach
    void define() {
        market = TestMarket.replay(2, 1, "wind");
    }

    private ValidatableResponse stored() {
        return market.request().get("/observations").then();
    }

    @Test
    void readsASpreadsheetsFileInLocalTime() {
        String file = """
                Windpark

                Zeit;Wind (MW)
                27.10.2024 01:00;1,5
                27.10.2024 02:00;2,5
                27.10.2024 02:00;3,5
                27.10.2024 03:00;4,5
                """;
        market.postCsv(file)
                .statusCode(422)
                .body("detail", containsString("conflicting duplicates"))
                .body("detail", containsString("?timeZone="));

        market.request()
                .contentType("text/csv")
                .body(file.getBytes(UTF_16))
                .post("/observations?timeZone=Europe/Berlin&encoding=UTF-16")
                .then()
                .statusCode(200)
                .body("from", equalTo("2024-10-26T23:00:00Z"))
                .body("added", equalTo(4));
        stored().body("items.values.wind", contains(1.5f, 2.5f, 3.5f, 4.5f));
    }

    @Test
    void fillsAShortGapUntilItsValueComes() {
        String file = "time,wind\n2030-01-01T00:00Z,1\n2030-01-01T03:00Z,4";
        market.postCsv(file).body("filled", equalTo(2)).body("notes", hasItem(containsString("Filled 2")));
        stored().body("items.values.wind", contains(1f, 1f, 1f, 4f)).body("items[1].filled", contains("wind"));

        market.postCsv("time,wind\n2030-01-01T01:00Z,2").body("added", equalTo(1));
        market.postCsv(file).body("unchanged", equalTo(2)).body("filled", equalTo(0));

        stored().body("items.values.wind", contains(1f, 2f, 2f, 4f)).body("items[1].filled", empty());
    }

    @Test
    void aLongGapStoresNothingUnlessItIsAcceptedOrAlreadyCovered() {
        String sparse = "time,wind\n2030-01-01T00:00Z,1\n2030-01-02T00:00Z,4";
        market.postCsv(sparse).statusCode(422).body("detail", containsString("long gap"));
        stored().body("items", empty());
        market.post("text/csv", sparse, "?longGaps=keep").body("added", equalTo(2));

        market.postCsv(TestMarket.history(market.hour(-59 * 24), 25, "wind").toCsv());

        market.postCsv(sparse).statusCode(200).body("corrected", equalTo(2));
    }

    @Test
    void averagesFineReadingsAcrossRequestsAndRepeats() {
        market.observe(market.hour(-1), "wind", 1);
        market.observe(market.hour(-1).plusSeconds(2400), "wind", 9);
        market.observe(market.hour(-1).plusSeconds(1200), "wind", 2);
        market.observe(market.hour(-1).plusSeconds(1200), "wind", 2).body("unchanged", equalTo(1));
        stored().body("items.values.wind", contains(4f));

        market.observe(market.hour(-1), "wind", 4);

        stored().body("items.values.wind", contains(5f));
    }

    @Test
    void pagesAcrossBlocksAndYearsOfNothing() {
        market.postCsv(TestMarket.history(market.hour(-90_000), 300, "wind").toCsv());
        market.postCsv(TestMarket.history(market.hour(-200), 150, "wind").toCsv());
        List<String> times = new ArrayList<>();
        String cursor = "";
        while (cursor != null) {
            Response page = market.request().queryParam("cursor", cursor).get("/observations?limit=128");
            times.addAll(page.path("items.time"));
            cursor = page.path("next");
        }
        assertThat(times).hasSize(450).isSorted().doesNotHaveDuplicates();

        String csv = market.request()
                .accept("text/csv")
                .queryParams(
                        "from",
                        market.hour(-100).minusSeconds(1).toString(),
                        "until",
                        market.hour(-98).toString())
                .get("/observations")
                .asString();
        assertThat(csv.lines().map(line -> line.split(",", -1)[0]))
                .containsExactly(
                        "time", market.hour(-100).toString(), market.hour(-99).toString());
        market.postCsv(csv).body("unchanged", equalTo(2));
    }

    @Test
    void faultyJsonIsRefusedByField() {
        Map.of(
                        "[{'time': '2030-01-01T00:00Z', 'values': {'wnid': 1}}]", "items[0].values.wnid",
                        "[{'time': '2030-01-01T00:00Z', 'wind': 1}, {'time': 'noon', 'wind': 1}]", "items[1].time",
                        "[{'time': '2030-01-01T00:00Z', 'wind': 'calm'}]", "items[0].wind",
                        "[{'time': '2030-01-01T00:00Z', 'wind': 1e999}]", "body",
                        "{'items': []}", "items",
                        "{'rows': []}", "items")
                .forEach((body, field) -> market.post("application/json", body.replace('\'', '"'), "")
                        .statusCode(422)
                        .body("field", equalTo(field)));
        market.post("application/json", "{\"items\": [{", "").statusCode(400);
        market.post("text/csv", "", "").statusCode(400);
        market.post("text/csv", "time,wind\n2030-01-01,1", "?timeZone=Mars").body("field", equalTo("timeZone"));
        stored().body("items", empty());
    }

    @Test
    void onlyTheOperatorGetsIn() {
        Map<String, List<String>> routes = Map.of(
                "GET", List.of("observations", "scenarios/latest", "scenarios/status", "models", "models/0"),
                "POST", List.of("observations"),
                "PUT", List.of("scenarios/" + START));
        routes.forEach((method, paths) -> paths.forEach(path -> {
            String url = "/v1/markets/" + market.id + "/" + path;
            given().contentType("application/json").request(method, url).then().statusCode(401);
            Map.of(Tokens.participant("acme"), 403, Tokens.expired(), 401, Tokens.wronglySigned(), 401)
                    .forEach((token, status) -> given().auth()
                            .oauth2(token)
                            .contentType("application/json")
                            .request(method, url)
                            .then()
                            .statusCode(status));
        }));
        given().auth()
                .oauth2(Tokens.operator())
                .get("/v1/markets/none/observations")
                .then()
                .statusCode(404);
    }
}
