package gridclear.market;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.PriceEvent;
import io.quarkus.test.junit.QuarkusTest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PriceTest {
    private final Client anyone = Client.anyone();
    private final Client operator = Client.operator();

    @Test
    void listsByRangeNetAndOrderInPagesAndAsCsv() {
        TestMarket market = TestMarket.replay(TestMarket.TWO_NETS);
        market.clearUntil(9);
        String prices = market.path + "/prices?";
        List<JsonNode> whole = anyone.get(prices).items();
        assertThat(whole).hasSize(18);
        for (JsonNode price : whole) {
            double parts = Stream.of("energy", "congestion", "loss")
                    .mapToDouble(part -> price.get(part).asDouble())
                    .sum();
            assertThat(parts).isCloseTo(price.get("lmp").asDouble(), within(1e-6));
        }
        assertThat(anyone.all(prices + "limit=1")).isEqualTo(whole);
        assertThat(anyone.all(prices + "limit=5")).isEqualTo(whole);
        assertThat(anyone.all(prices + "limit=2&net=town&order=desc&from=" + market.at(2) + "&until=" + market.at(5)))
                .containsExactly(whole.get(9), whole.get(7), whole.get(5));
        assertThat(anyone.get(prices + "net=twon").faults(400)).containsExactly("net");
        assertThat(anyone.get(prices + "order=up").faults(400)).containsExactly("order");
        assertThat(operator.all(market.path + "/clearings?limit=4")).hasSize(9).doesNotHaveDuplicates();

        List<String> csv = anyone.get(prices, "Accept", "text/csv")
                .expect(200)
                .text()
                .lines()
                .toList();
        assertThat(csv).hasSize(19);
        assertThat(csv.get(0)).startsWith("Interval Start,Interval End,Market,Location,LMP,Energy,Congestion,Loss");
        assertThat(csv.get(2)).startsWith(market.at(0) + "," + market.at(1) + "," + market.id + ",town,");
        for (String list : List.of(
                "clearings", "devices", "devices/gas/dispatch", "devices/gas/bids", "notices", "prices/advisory")) {
            operator.get(market.path + "/" + list, "Accept", "text/csv").expect(200);
        }
    }

    @Test
    void theHorizonIsPublishedAsAdvice() {
        TestMarket market = TestMarket.replay("'periods': 3, " + TestMarket.TOWN);
        assertThat(anyone.get(market.path + "/prices/advisory").items()).isEmpty();
        anyone.get(market.path + "/prices/latest").expect(404);
        market.bid("acme", "gas", 2, null, "'linearCost': 55");
        market.clearUntil(1);

        List<JsonNode> advice = anyone.all(market.path + "/prices/advisory?limit=1");
        assertThat(TestMarket.numbers(advice, "lmp")).containsExactly(40.0, 55.0);
        assertThat(advice.get(1).get("intervalStart").asText())
                .isEqualTo(market.at(2).toString());
    }

    @Test
    @org.junit.jupiter.api.Timeout(value = 90, threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
    void theStreamFollowsTheMarketAndResumesWithoutAGap() throws Exception {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        market.clearUntil(2);
        try (BufferedReader live = stream(market, "")) {
            assertThat(next(live)).containsEntry("id", "2");
            market.clearUntil(3);
            assertThat(Client.parse(next(live).get("data")))
                    .isEqualTo(market.events(PriceEvent.TOPIC, 3).get(2));
        }
        market.clearUntil(40);
        operator.post(
                        market.path + "/clearings/" + market.at(0) + "/corrections",
                        "{'reason': 'Typo.', 'prices': [{'net': 'town', 'lmp': 1}]}")
                .expect(201);
        try (BufferedReader resumed = stream(market, "3")) {
            for (int t = 3; t < 40; t++) {
                Map<String, String> event = next(resumed);
                assertThat(event).containsEntry("id", String.valueOf(t + 1));
                assertThat(event.get("data")).contains("\"intervalStart\":\"" + market.at(t));
            }
            assertThat(next(resumed).get("data")).contains("corrected");
        }
        assertThat(anyone.get(market.path + "/prices/stream", "Last-Event-ID", "x")
                        .faults(400))
                .containsExactly("Last-Event-ID");
        anyone.get("/v1/markets/none/prices/stream").expect(404);
    }

    @Test
    void aCorrectionIsANewRevisionOnBothTopics() throws IOException {
        TestMarket market = TestMarket.replay(TestMarket.TWO_NETS);
        market.clearUntil(2);
        String path = market.path + "/clearings/" + market.at(0) + "/corrections";
        String body = "{'reason': 'A rating was mistyped.', 'revision': 1, 'prices': [{'net': 'town', 'lmp': 25}]}";
        JsonNode answer = operator.post(path, body).expect(201).json();
        assertThat(operator.post(path, body).expect(200).json()).isEqualTo(answer);
        assertThat(operator.post(path, body.replace("25", "26")).faults(409)).containsExactly("revision");
        assertThat(operator.post(path, "{'reason': ' ', 'prices': [{'net': 'twon', 'lmp': 1e9}]}")
                        .faults(422))
                .containsExactly("reason", "prices[0].net", "prices[0].lmp");
        assertThat(operator.post(path, "{'reason': 'x', 'prices': [{'net': 'town'}]}")
                        .faults(422))
                .containsExactly("prices[0].lmp");
        operator.post(market.path + "/clearings/" + market.at(2) + "/corrections", body)
                .expect(404);

        assertThat(market.prices("town")).containsExactly(25.0, 40.0);
        assertThat(market.prices("hill")).containsExactly(10.0, 10.0);
        assertThat(TestMarket.numbers(anyone.all(market.path + "/prices?net=town&revision=all&limit=1"), "lmp"))
                .containsExactly(40.0, 25.0, 40.0);
        List<JsonNode> prices = market.events(PriceEvent.TOPIC, 3);
        assertThat(prices).hasSize(3).endsWith(answer);
        assertThat(anyone.get(market.path + "/prices/" + market.at(0) + "?revision=0")
                        .json())
                .isEqualTo(prices.get(0));
        List<JsonNode> clearings = market.events(ClearingEvent.TOPIC, 3);
        assertThat(clearings.get(2).get("revision").asInt()).isEqualTo(1);
        assertThat(clearings.get(2).get("prices")).isEqualTo(answer.get("prices"));
        assertThat(clearings.get(2).get("devices")).isEqualTo(clearings.get(0).get("devices"));
    }

    private static BufferedReader stream(TestMarket market, String lastId) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(Client.uri(market.path + "/prices/stream"));
        if (!lastId.isEmpty()) {
            request.header("Last-Event-ID", lastId);
        }
        return new BufferedReader(new InputStreamReader(
                Client.HTTP
                        .send(request.build(), HttpResponse.BodyHandlers.ofInputStream())
                        .body(),
                UTF_8));
    }

    private static Map<String, String> next(BufferedReader stream) throws IOException {
        Map<String, String> fields = new HashMap<>();
        for (String line = stream.readLine();
                !line.isEmpty() || !fields.containsKey("data");
                line = stream.readLine()) {
            String[] parts = line.split(":", 2);
            fields.put(parts[0], parts[parts.length - 1].strip());
        }
        return fields;
    }
}
