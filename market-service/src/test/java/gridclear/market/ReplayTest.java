package gridclear.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.io.CaseJson;
import gridclear.engine.model.Scenario;
import gridclear.engine.rolling.CarriedState;
import gridclear.engine.rolling.Executed;
import gridclear.engine.rolling.RollingMarket;
import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.PriceEvent;
import gridclear.testing.Infrastructure;
import gridclear.testing.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class ReplayTest {
    private static final String FARM = """
            'interval': 'PT15M', 'periods': 6, 'forecast': {'wind': {'min': 0, 'max': 16}}, 'nets': ['bus'], 'devices': [
              {'id': 'wind', 'type': 'renewable', 'nets': ['bus'], 'available': {'series': 'wind'}},
              {'id': 'gas', 'type': 'generator', 'nets': ['bus'], 'owner': 'acme', 'maxPower': 12, 'quadraticCost': 0.1,
               'linearCost': 20},
              {'id': 'battery', 'type': 'storage', 'nets': ['bus'], 'maxEnergy': 5, 'maxCharge': 5, 'maxDischarge': 5,
               'initialEnergy': 2, 'finalEnergy': 3},
              {'id': 'load', 'type': 'fixed-load', 'nets': ['bus'], 'power': 8}]
            """;

    @Test
    void clearsOnceAndInOrderWhatTheEngineWouldWhateverOrderTheSetsComeIn() throws IOException {
        int count = 24;
        Random random = new Random(5);
        double[][][] winds = new double[count][3][];
        for (double[][] set : winds) {
            Arrays.setAll(set, s -> random.doubles(6, 0, 16).toArray());
            set[1][0] = set[0][0];
            set[2][0] = set[0][0];
        }
        TestMarket market = TestMarket.replay(FARM);
        market.allowUntil(count);
        List<Integer> deliveries = new ArrayList<>(
                IntStream.range(0, 2 * count).map(i -> i % count).boxed().toList());
        Collections.shuffle(deliveries, random);
        deliveries.forEach(t -> market.publish(t, 0, winds[t]));
        market.awaitNext(count);

        List<JsonNode> clearings = market.events(ClearingEvent.TOPIC, count);
        List<JsonNode> prices = market.events(PriceEvent.TOPIC, count);
        assertThat(clearings).hasSize(count);
        assertThat(prices).hasSize(count);
        RollingMarket engine = RollingMarket.of(CaseJson.read(("{" + FARM + "}").replace('\'', '"')), market.at(0));
        CarriedState state = CarriedState.INITIAL;
        for (int t = 0; t < count; t++) {
            double[][] set = winds[t];
            List<Scenario> scenarios = IntStream.range(0, 3)
                    .mapToObj(s -> Scenario.of("s" + s, 1.0 / 3, Map.of("wind", set[s])))
                    .toList();
            Executed expected =
                    engine.step(market.at(t), scenarios, state).clear().execute();
            state = expected.next();
            assertThat(prices.get(t).get("intervalStart").asText())
                    .isEqualTo(market.at(t).toString());
            assertThat(prices.get(t).at("/prices/0/lmp").asDouble())
                    .isEqualTo(expected.prices().get(0).lmp());
            assertThat(clearings.get(t).findValues("powerMw").stream().map(JsonNode::asDouble))
                    .containsExactlyElementsOf(expected.devices().stream()
                            .map(device -> device.powerMw().get(0))
                            .toList());
        }
        assertThat(prices.toString()).doesNotContain("acme", "gas", "battery");

        double energy = 2;
        for (JsonNode item : market.dispatch("battery")) {
            energy += item.get("powerMw").asDouble() / 4;
            assertThat(item.get("state").asDouble()).isCloseTo(energy, within(1e-5));
        }
        String input = Client.operator()
                .get(market.path + "/clearings/" + market.at(7) + "/case")
                .expect(200)
                .text();
        assertThat(Clearing.clear(CaseJson.read(input)).orThrow().prices("bus", 0)[0])
                .isEqualTo(prices.get(7).at("/prices/0/lmp").asDouble());
    }

    @Test
    void aMalformedSetIsADeadLetterAndHoldsNothingUp() throws IOException {
        TestMarket market = TestMarket.replay(FARM);
        market.allowUntil(1);
        market.publish(0, 0, new double[] {1, 2}, new double[] {3, 2});
        TestKafka.get().send("gridclear.scenarios.v1", market.id, "{\"market\": ");
        market.publish(0, 0, new double[] {1, 2, 3, 4, 5, 6});
        market.awaitNext(1);

        assertThat(market.statuses()).containsExactly("optimal");
        assertThat(TestKafka.get().await("gridclear.dead-letters.v1", market.id, 2))
                .hasSize(2);
    }
}
