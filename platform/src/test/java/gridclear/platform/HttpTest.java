package gridclear.platform;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import gridclear.testing.Infrastructure;
import gridclear.testing.TestDatabase;
import gridclear.testing.Tokens;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class HttpTest {
    private static final String MARKET = "/v1/markets/m";
    private static final String OFFER = "{\"from\": \"2030-01-01T00:00:00Z\", \"bands\": []}";

    @Test
    void onlyAGoodTokenOfTheRightRolePasses() {
        secret(Tokens.operator()).then().statusCode(200).body(equalTo("42"));
        problem(given().get(MARKET + "/secret"), 401).header("WWW-Authenticate", "Bearer");
        for (String bad : List.of(Tokens.expired(), Tokens.unsigned(), Tokens.wronglySigned(), "nonsense")) {
            problem(secret(bad), 401).body("field", equalTo("Authorization"));
        }
        problem(secret(Tokens.participant("ann")), 403);
        problem(secret(Tokens.withRole("operator", "visitor")), 403);
        problem(given().auth().oauth2(Tokens.operator()).get(MARKET + "/forgotten"), 403);
        offer(Tokens.participant("ann"), OFFER).then().body("by", equalTo("ann"));
        problem(offer(Tokens.participant("suspended"), OFFER), 403).body("detail", containsString("suspended"));
    }

    @Test
    void aTokenIsVerifiedOnceButStillExpires() {
        Function<String, Response> parsing =
                token -> given().auth().oauth2(token).get(MARKET + "/parsing");
        String first = parsing.apply(Tokens.operator())
                .then()
                .statusCode(200)
                .extract()
                .asString();
        // The memory of it may have ended between two requests, but not between three.
        String second = parsing.apply(Tokens.operator()).asString();
        assertThat(second).isIn(first, parsing.apply(Tokens.operator()).asString());

        String brief = Tokens.lasting(Duration.ofSeconds(1));
        parsing.apply(brief).then().statusCode(200);
        await().atMost(Duration.ofSeconds(20)).until(() -> parsing.apply(brief).statusCode() == 401);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"from": "noon", "bands": []}                                      | 422 | from           | RFC 3339
            {"bands": []}                                                      | 422 | from           | is required
            {"from": "2030-01-01T00:00:00Z", "bands": [{"power": 1}]}          | 422 | bands[0].name  | is required
            {"from": "2030-01-01T00:00:00Z", "bands": [{"power": "a lot"}]}    | 422 | bands[0].power | a number
            {"from": "2030-01-01T00:00:00Z", "bands": [], "count": 1.5}        | 422 | count          | whole number
            {"from": "2030-01-01T00:00:00Z", "bands": [], "form": 1}           | 422 | form           | bands, count, from
            {"count": 1, "count": 2}                                           | 400 | body           | Duplicate
            {"from":                                                           | 400 | body           | line 1
            {"from": "2030-01-01T00:00:00Z", "bands": []} []                   | 400 | body           | more text
            []                                                                 | 422 | body           | an object
            ''                                                                 | 400 | body           | is required
            """)
    void badBodiesNameTheirField(String body, int status, String field, String detail) {
        problem(offer(Tokens.operator(), body), status)
                .body("field", equalTo(field))
                .body("detail", containsString(detail));
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/markets/m/rows?from=yesterday, 400, from",
        "/v1/markets/m/rows?from=2031-01-01T00:00Z&until=2030-01-01T00:00Z, 400, until",
        "/v1/markets/m/rows?limit=0, 400, limit",
        "/v1/markets/m/rows?limit=many, 400, limit",
        "/v1/markets/m/rows?cursor=abc, 400, cursor",
        "/v1/markets/-m/rows, 400, market",
        "/v1/nothing, 404,",
        "/v1/markets/m/offers, 405,"
    })
    void badRequestsAreProblems(String path, int status, String field) {
        problem(given().get(path), status).body("field", equalTo(field));
    }

    @Test
    void aFaultRevealsNothing() {
        problem(given().get(MARKET + "/fault"), 500).body(not(containsString("confidential")));
    }

    @Test
    void participantsAreLimitedInSizeAndRate() throws Exception {
        String large = OFFER + " ".repeat(1000);
        problem(offer(Tokens.participant("large"), large), 413);
        offer(Tokens.operator(), large).then().statusCode(200);
        HttpRequest chunked = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + RestAssured.port + MARKET + "/offers"))
                .header("Authorization", "Bearer " + Tokens.participant("large"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large.getBytes(UTF_8))))
                .build();
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        assertThat(client.send(chunked, HttpResponse.BodyHandlers.ofString()).body())
                .contains("413", "1000 bytes");

        Response refused = Stream.generate(() -> offer(Tokens.participant("hasty"), OFFER))
                .limit(200)
                .filter(response -> response.statusCode() != 200)
                .findFirst()
                .orElseThrow();
        problem(refused, 429).header("Retry-After", "1");
        offer(Tokens.participant("calm"), OFFER).then().statusCode(200);
    }

    @Test
    void pagesAndCsvHoldEveryRowOnce() {
        String next = given().get(MARKET + "/rows?limit=24999").path("next");
        given().get(MARKET + "/rows?limit=1&cursor=" + next)
                .then()
                .body("items.number", equalTo(List.of(25000)))
                .body("next", nullValue());
        List<String> lines = given().accept("text/csv")
                .get(MARKET + "/rows")
                .asString()
                .lines()
                .toList();
        assertThat(lines).hasSize(25001).startsWith("Number,Text", "1,'=A1").endsWith("25000,'=A25000");
        assertThat(new HashSet<>(lines)).hasSize(25001);
        problem(given().accept("text/csv").get(MARKET + "/rows?from=x"), 400);
    }

    @Test
    void aDownloadThatFailsDoesNotLookComplete() {
        assertThatThrownBy(() -> given().accept("text/csv")
                        .get("/v1/markets/broken/rows")
                        .asString())
                .isInstanceOf(IOException.class);
    }

    @Test
    void aDatabaseOutageIs503AndThenOver() throws Exception {
        secret(Tokens.operator()).then().statusCode(200);
        AutoCloseable outage = TestDatabase.outage();
        try (outage) {
            for (int i = 0; i < 3; i++) {
                problem(secret(Tokens.operator()), 503).header("Retry-After", "1");
            }
            await().until(() -> given().get("/q/health/ready").statusCode() == 503);
            given().get("/q/health/live").then().statusCode(200);
        }
        await().until(() -> secret(Tokens.operator()).statusCode() == 200);
        await().until(() -> given().get("/q/health/ready").statusCode() == 200);
    }

    @Test
    void browsersAndMonitorsAreServed() {
        given().header("Origin", "http://127.0.0.1:1")
                .header("Access-Control-Request-Method", "GET")
                .header("Access-Control-Request-Headers", "authorization")
                .options(MARKET + "/secret")
                .then()
                .header("Access-Control-Allow-Origin", "http://127.0.0.1:1")
                .header("Access-Control-Allow-Credentials", "false");
        given().get("/q/metrics").then().body(containsString("gridclear_outbox_age_seconds"));
        given().get("/q/openapi").then().body(containsString("/v1/markets/{market}/rows"));
        given().get("/q/swagger-ui").then().statusCode(200);
    }

    private static Response secret(String token) {
        return given().header("Authorization", "Bearer " + token).get(MARKET + "/secret");
    }

    private static Response offer(String token, String body) {
        return given().auth()
                .oauth2(token)
                .contentType("application/json")
                .body(body)
                .post(MARKET + "/offers");
    }

    private static ValidatableResponse problem(Response response, int status) {
        return response.then()
                .log()
                .ifValidationFails()
                .statusCode(status)
                .contentType("application/problem+json")
                .body("status", equalTo(status));
    }
}
