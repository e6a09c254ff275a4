package gridclear.market;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridclear.platform.events.ScenarioEvent;
import gridclear.platform.json.Json;
import gridclear.testing.Contract;
import gridclear.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A market of a test's own, whose intervals go by number. */
public final class TestMarket {
    /** Acme's gas at 40 sets the price, with Bolt's coal at 20 full and the operator's load of 60. */
    public static final String TOWN = """
            'nets': ['town'], 'devices': [
              {'id': 'gas', 'type': 'generator', 'nets': ['town'], 'owner': 'acme', 'maxPower': 100, 'linearCost': 40},
              {'id': 'coal', 'type': 'generator', 'nets': ['town'], 'owner': 'bolt', 'maxPower': 50, 'linearCost': 20},
              {'id': 'homes', 'type': 'fixed-load', 'nets': ['town'], 'power': 60}]
            """;

    /** A line of 30 keeps the hill at 10 and the town at 40. */
    public static final String TWO_NETS = """
            'nets': ['hill', 'town'], 'devices': [
              {'id': 'dam', 'type': 'generator', 'nets': ['hill'], 'owner': 'bolt', 'maxPower': 100, 'linearCost': 10},
              {'id': 'gas', 'type': 'generator', 'nets': ['town'], 'owner': 'acme', 'maxPower': 100, 'linearCost': 40},
              {'id': 'tie', 'type': 'line', 'nets': ['hill', 'town'], 'owner': 'acme', 'maxPower': 30},
              {'id': 'homes', 'type': 'fixed-load', 'nets': ['town'], 'power': 60}]
            """;

    private static final AtomicInteger COUNT = new AtomicInteger();
    private static Contract events;

    public final String id = "m" + COUNT.incrementAndGet();
    public final String path = "/v1/markets/" + id;
    private final ObjectNode definition;
    private final Instant start;

    private TestMarket(Instant start, String clock, int until, String fields) {
        this.start = start;
        definition = (ObjectNode) Client.parse(("{'interval': 'PT1H', " + fields + "}").replace('\'', '"'));
        definition
                .put("clock", clock)
                .put("start", start.toString())
                .put("until", at(until).toString());
        Client.operator().put(path, definition.toString()).expect(201);
    }

    /** A replay that clears nothing until {@link #clearUntil} lets it. */
    public static TestMarket replay(String fields) {
        return new TestMarket(Instant.parse("2020-01-01T00:00:00Z"), "replay", 0, fields);
    }

    /** Ends after a number of intervals, so that it does not run on when other tests move the clock. */
    public static TestMarket wall(Instant start, int intervals, String fields) {
        return new TestMarket(start, "wall", intervals, fields);
    }

    public static synchronized Contract eventContract() throws IOException {
        if (events == null) {
            events = new Contract(Files.readString(java.nio.file.Path.of("../docs/asyncapi.yaml")));
        }
        return events;
    }

    public Instant at(int interval) {
        return start.plus(Duration.parse(definition.get("interval").asText()).multipliedBy(interval));
    }

    public ObjectNode definition() {
        return definition;
    }

    public void change(Consumer<ObjectNode> edit) {
        edit.accept(definition);
        Client.operator().put(path, definition.toString()).expect(200);
    }

    public void allowUntil(int interval) {
        change(market -> market.put("until", at(interval).toString()));
    }

    public void clearUntil(int interval) {
        allowUntil(interval);
        awaitNext(interval);
    }

    public void awaitNext(int interval) {
        await().pollInterval(Duration.ofMillis(40))
                .atMost(Duration.ofSeconds(40))
                .untilAsserted(() -> assertThat(next()).isEqualTo(at(interval)));
    }

    public Instant next() {
        return Instant.parse(
                Client.anyone().get(path).json().get("nextInterval").asText());
    }

    public String bidBody(int from, Integer until, String parameters) {
        return "{'from': '%s', %s 'parameters': {%s}}"
                .formatted(at(from), until == null ? "" : "'until': '" + at(until) + "',", parameters);
    }

    @com.google.errorprone.annotations.CanIgnoreReturnValue
    public long bid(String participant, String device, int from, Integer until, String parameters) {
        return Client.participant(participant)
                .post(path + "/devices/" + device + "/bids", bidBody(from, until, parameters))
                .expect(201)
                .json()
                .get("id")
                .asLong();
    }

    /** A net's prices, to the cent. */
    public List<Double> prices(String net) {
        return numbers(Client.anyone().get(path + "/prices?net=" + net).items(), "lmp");
    }

    public List<String> statuses() {
        String net = definition.get("nets").get(0).asText();
        return texts(Client.anyone().get(path + "/prices?net=" + net).items(), "status");
    }

    public List<JsonNode> dispatch(String device) {
        return Client.operator().get(path + "/devices/" + device + "/dispatch").items();
    }

    public JsonNode clearing(int interval) {
        return Client.operator()
                .get(path + "/clearings/" + at(interval))
                .expect(200)
                .json();
    }

    /** Publishes equally likely trajectories of the series "wind". */
    public void publish(int interval, int revision, double[]... winds) {
        List<ScenarioEvent.Scenario> scenarios = IntStream.range(0, winds.length)
                .mapToObj(s -> new ScenarioEvent.Scenario("s" + s, 1.0 / winds.length, Map.of("wind", winds[s])))
                .toList();
        ScenarioEvent set = new ScenarioEvent(id, at(interval), revision, "user", "", scenarios);
        TestKafka.get().send("gridclear.scenarios.v1", id, Json.text(set));
    }

    /** The market's records on a topic, once there are so many, each held to the AsyncAPI document. */
    public List<JsonNode> events(String topic, int count) throws IOException {
        List<JsonNode> values = new ArrayList<>();
        for (ConsumerRecord<String, String> record : TestKafka.get().await(topic, id, count)) {
            Map<String, String> headers = new HashMap<>();
            record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
            eventContract().checkRecord(topic, headers, record.value());
            values.add(Client.parse(record.value()));
        }
        return values;
    }

    public static List<Double> numbers(List<JsonNode> items, String field) {
        return items.stream()
                .map(item -> Math.round(item.get(field).asDouble() * 100) / 100.0)
                .toList();
    }

    public static List<String> texts(List<JsonNode> items, String field) {
        return items.stream().map(item -> item.get(field).asText()).toList();
    }
}
