package gridclear.forecast;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import gridclear.engine.history.History;
import gridclear.platform.events.MarketEvent;
import gridclear.platform.events.ScenarioEvent;
import gridclear.platform.json.Json;
import gridclear.platform.messaging.Topic;
import gridclear.testing.Contract;
import gridclear.testing.TestKafka;
import gridclear.testing.Tokens;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;

/** An hourly market of a test's own, whose series lie between 0 and 100. */
final class TestMarket {
    static final Instant START = Instant.parse("2030-03-01T00:00:00Z");
    static final Duration HOUR = Duration.ofHours(1);

    private static Contract contract;

    final String id = "m-" + UUID.randomUUID();
    final Instant start;
    private final String clock;
    private long version;

    TestMarket(String clock, Instant start) {
        this.clock = clock;
        this.start = start;
    }

    /** The service's own description, which every request is held to. */
    static synchronized Contract contract() {
        if (contract == null) {
            contract = new Contract(given().get("/q/openapi").asString());
        }
        return contract;
    }

    static TestMarket replay(int periods, int scenarios, String... series) {
        return new TestMarket(MarketEvent.REPLAY, START).define(periods, scenarios, series);
    }

    TestMarket define(int periods, int scenarios, String... series) {
        List<MarketEvent.Series> bounded = Arrays.stream(series)
                .map(name -> new MarketEvent.Series(name, 0.0, 100.0))
                .toList();
        MarketEvent event = new MarketEvent(
                id,
                ++version,
                clock,
                start,
                HOUR,
                periods,
                Duration.ofMinutes(10),
                scenarios,
                7,
                null,
                bounded,
                "USD",
                "UTC",
                List.of(),
                List.of());
        TestKafka.get().send(Topic.MARKETS.id(), id, Json.text(event));
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> Arrays.stream(series).sorted().toList().equals(status("series")));
        return this;
    }

    /** Synthetic series that wander around a daily wave. */
    static History history(Instant from, int hours, String... series) {
        Map<String, double[]> columns = new TreeMap<>();
        for (String name : series) {
            Random random = new Random(name.hashCode());
            double[] values = new double[hours];
            double drift = 0;
            for (int t = 0; t < hours; t++) {
                drift = 0.9 * drift + 4 * random.nextGaussian();
                values[t] = Math.max(0, Math.min(100, 50 + 15 * Math.sin(t * Math.PI / 12) + drift));
            }
            columns.put(name, values);
        }
        return History.of(from, HOUR, columns);
    }

    Instant hour(long number) {
        return start.plus(HOUR.multipliedBy(number));
    }

    RequestSpecification request() {
        return given().filter(contract().filter())
                .auth()
                .oauth2(Tokens.operator())
                .basePath("/v1/markets/" + id);
    }

    private Object status(String field) {
        return request().get("/scenarios/status").path(field);
    }

    ValidatableResponse post(String type, String body, String query) {
        return request()
                .contentType(type)
                .body(body.getBytes(UTF_8))
                .post("/observations" + query)
                .then();
    }

    ValidatableResponse postCsv(String csv) {
        return post("text/csv", csv, "");
    }

    ValidatableResponse observe(Instant time, String series, double value) {
        Object body = Map.of("items", List.of(Map.of("time", time, "values", Map.of(series, value))));
        return post("application/json", Json.text(body), "").statusCode(200);
    }

    ValidatableResponse bring(Instant interval, Object... scenarios) {
        return request()
                .contentType("application/json")
                .body(Json.bytes(Map.of("scenarios", scenarios)))
                .put("/scenarios/{interval}", interval.toString())
                .then();
    }

    /** The market's events on Kafka, once there are at least {@code count}. */
    List<ScenarioEvent> events(int count) {
        return TestKafka.get().await(Topic.SCENARIOS.id(), id, count).stream()
                .map(record -> Json.read(record.value(), ScenarioEvent.class))
                .toList();
    }
}
