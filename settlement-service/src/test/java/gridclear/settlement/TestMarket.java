package gridclear.settlement;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.MarketEvent;
import gridclear.platform.events.PriceEvent;
import gridclear.platform.json.Json;
import gridclear.testing.Contract;
import gridclear.testing.TestDatabase;
import gridclear.testing.TestKafka;
import gridclear.testing.Tokens;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** One market of the running service, driven from outside: events through Kafka, the rest over HTTP. */
final class TestMarket {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static Contract contract;

    final Clearings events;
    final String id;

    TestMarket() {
        this(Clearings.hourly(nextId()));
    }

    TestMarket(Clearings events) {
        this.events = events;
        id = events.market();
    }

    static String nextId() {
        return "m" + COUNT.incrementAndGet();
    }

    static TestMarket town(int intervals) {
        TestMarket market = new TestMarket();
        for (int index = 0; index < intervals; index++) {
            market.publish(market.events.town(index));
        }
        return market.awaitPostings(intervals);
    }

    void define(long version, String... suspended) {
        MarketEvent definition = new MarketEvent(
                id,
                version,
                "replay",
                events.start(),
                events.interval(),
                1,
                Duration.ZERO,
                1,
                0,
                null,
                List.of(),
                events.currency(),
                events.timeZone(),
                List.of(suspended),
                events.town(0).devices().stream()
                        .map(device -> new MarketEvent.Device(
                                device.id(),
                                device.terminals().stream()
                                        .map(ClearingEvent.Terminal::net)
                                        .toList()))
                        .toList());
        TestKafka.get().send(MarketEvent.TOPIC, id, Json.text(definition));
        eventually(() -> request("/status").statusCode() == 200);
    }

    /** As the market service does: the public prices, and the clearing. */
    void publish(ClearingEvent clearing) {
        TestKafka.get().send(PriceEvent.TOPIC, id, Json.text(Clearings.prices(clearing, clearing.publishedAt())));
        send(clearing);
    }

    void send(ClearingEvent clearing) {
        TestKafka.get().send(ClearingEvent.TOPIC, id, Json.text(clearing));
    }

    TestMarket awaitPostings(int count) {
        eventually(() -> request("/status").statusCode() != 404
                && get("/status").get("postings").asInt() >= count);
        return this;
    }

    /** The verdict, once every head has reached Kafka. */
    JsonNode assertClean() {
        JsonNode[] report = new JsonNode[1];
        eventually(() -> {
            report[0] = get("/audit");
            return report[0].get("unchecked").asInt() == 0;
        });
        assertThat(report[0].get("findings")).isEmpty();
        assertThat(report[0].get("ok").asBoolean()).isTrue();
        return report[0];
    }

    Response meter(int index, String device, double energyMwh) {
        return post(Map.of("intervalStart", events.at(index), "device", device, "energyMwh", energyMwh));
    }

    Response post(Object... readings) {
        return as(Tokens.operator())
                .contentType("application/json")
                .body(Json.text(Map.of("readings", List.of(readings))))
                .post(url("/meter-readings"));
    }

    static RequestSpecification as(String token) {
        RequestSpecification request = given().filter(contract().filter());
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    /** Every request of these tests is held to the document that the service serves. */
    static synchronized Contract contract() {
        if (contract == null) {
            contract = new Contract(given().get("/q/openapi").asString());
        }
        return contract;
    }

    String url(String path) {
        return "/v1/markets/" + id + path;
    }

    Response request(String path) {
        return as(Tokens.operator()).get(url(path));
    }

    JsonNode get(String path) {
        Response response = request(path);
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(200);
        return json(response);
    }

    String csv(String path) {
        return as(Tokens.operator())
                .accept("text/csv")
                .get(url(path))
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }

    /** Every page of a list. */
    List<JsonNode> items(String path) {
        List<JsonNode> items = new ArrayList<>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = get(cursor.isEmpty() ? path : path + (path.contains("?") ? "&" : "?") + "cursor=" + cursor);
            page.get("items").forEach(items::add);
            cursor = page.path("next").textValue();
        }
        return items;
    }

    /** Some fields of each item, with spaces between. */
    List<String> rows(String path, String... fields) {
        return items(path).stream()
                .map(item -> Arrays.stream(fields)
                        .map(field -> item.get(field).asText())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    /** Runs SQL as the superuser with every trigger off. {@code $m} stands for this market's rows. */
    void tamper(String sql) throws SQLException {
        try (Connection connection = TestDatabase.superuser();
                Statement statement = connection.createStatement()) {
            statement.execute("set session_replication_role = replica");
            statement.execute(sql.replace("$m", "market = '" + id + "'").replace("$id", "'" + id + "'"));
        }
    }

    static JsonNode json(Response response) {
        return Json.read(response.asByteArray(), JsonNode.class);
    }

    static void eventually(Callable<Boolean> condition) {
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(40))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }
}
