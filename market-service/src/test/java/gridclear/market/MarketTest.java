package gridclear.market;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridclear.platform.events.MarketEvent;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class MarketTest {
    private final Client operator = Client.operator();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'clock': 'sundial'                               | clock
            'clock': 'replay'                                | start
            'clock': 'wall', 'interval': 'PT4S'              | interval
            'clock': 'wall', 'gateClosure': '5 minutes'      | gateClosure
            'clock': 'wall', 'gateClosure': '-PT1S'          | gateClosure
            'clock': 'wall', 'gateclosure': 'PT1S'           | gateclosure
            'clock': 'wall', 'scenarioCount': 2.5            | scenarioCount
            'clock': 'wall', 'sampler': 'tarot'              | sampler
            'clock': 'wall', 'currency': 'doubloon'          | currency
            'clock': 'wall', 'timeZone': 'Mars/Olympus'      | timeZone
            'clock': 'wall', 'start': '2012-01-01T00:00:00Z' | start
            'clock': 'wall', 'until': '2012-01-01T00:00:00Z' | until
            """)
    void refusesABadDefinitionByField(String fields, String field) {
        assertThat(operator.put("/v1/markets/bad", "{" + fields + ", " + TestMarket.TOWN + "}")
                        .faults(422))
                .containsExactly(field);
        operator.get("/v1/markets/bad").expect(404);
    }

    @Test
    void refusesWhatIsNotADefinition() {
        for (String body : List.of("", "[]", "{'clock': ", "{'clock': 'wall', 'clock': 'wall'}")) {
            assertThat(operator.put("/v1/markets/bad", body).faults(400)).containsExactly("body");
        }
        String owned = "{'clock': 'wall', " + TestMarket.TOWN.replace("acme", "operator") + "}";
        assertThat(operator.put("/v1/markets/bad", owned).faults(422)).containsExactly("devices[0].owner");
    }

    @Test
    void aRepeatedPutChangesNothingAndKeepsDevicesRegisteredSince() throws IOException {
        TestMarket market =
                TestMarket.replay("'currency': 'eur', 'forecast': {'wind': {'min': 0}}, " + TestMarket.TOWN);
        market.change(same -> {});
        operator.put(market.path, operator.get(market.path).text()).expect(200);
        assertThat(operator.get(market.path).json().get("version").asInt()).isEqualTo(1);

        operator.put(market.path + "/devices/sink", "{'type': 'dissipator', 'nets': ['town']}")
                .expect(201);
        market.change(
                definition -> definition.put("seed", 7).withArray("devices").remove(1));

        assertThat(operator.get(market.path).json().get("devices").findValuesAsText("id"))
                .containsExactly("gas", "homes", "sink");
        JsonNode event = market.events(MarketEvent.TOPIC, 3).get(2);
        assertThat(event.get("version").asInt()).isEqualTo(3);
        assertThat(event.get("seed").asInt()).isEqualTo(7);
        assertThat(event.get("currency").asText()).isEqualTo("EUR");
        assertThat(event.at("/series/0/name").asText()).isEqualTo("wind");
        assertThat(event.toString()).doesNotContain("linearCost", "acme");
    }

    @Test
    void whatSettlementLeansOnCannotChange() {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        ObjectNode changed =
                market.definition().deepCopy().put("interval", "PT5M").put("currency", "EUR");
        assertThat(operator.put(market.path, changed.toString()).faults(409)).containsExactly("currency", "interval");
        assertThat(operator.put(market.path, market.definition().toString().replace("town", "city"))
                        .faults(409))
                .contains("nets");
    }

    @Test
    void aChangeAppliesFromTheFirstOpenInterval() {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        market.clearUntil(1);
        market.change(definition -> {
            definition.put("periods", 3).withArray("nets").add("island");
            ((ObjectNode) definition.at("/devices/0")).put("linearCost", 45);
        });
        market.clearUntil(2);

        assertThat(market.prices("town")).containsExactly(40.0, 45.0);
        assertThat(market.prices("island")).containsExactly(0.0);
        assertThat(TestMarket.texts(Client.anyone().all("/v1/markets?limit=3"), "id"))
                .contains(market.id)
                .doesNotHaveDuplicates();
    }
}
