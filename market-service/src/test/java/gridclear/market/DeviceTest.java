package gridclear.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DeviceTest {
    private final Client operator = Client.operator();

    @Test
    void devicesComeAndGoFromAFutureInterval() {
        TestMarket market = TestMarket.replay("'periods': 3, " + TestMarket.TOWN);
        String sun =
                "{'type': 'renewable', 'nets': ['town'], 'owner': 'acme', 'from': '%s', 'parameters': {'available': 25}}";
        operator.put(market.path + "/devices/sun", sun.formatted(market.at(1))).expect(201);
        operator.put(market.path + "/devices/sun", sun.formatted(market.at(1))).expect(200);
        JsonNode retired = operator.delete(market.path + "/devices/coal?from=" + market.at(3))
                .expect(200)
                .json();
        assertThat(retired.get("until").asText()).isEqualTo(market.at(3).toString());
        Client.participant("acme")
                .post(market.path + "/devices/sun/bids", market.bidBody(0, null, ""))
                .expect(422);
        market.clearUntil(4);
        operator.put(
                        market.path + "/devices/coal",
                        "{'type': 'generator', 'nets': ['town'], 'maxPower': 50, 'linearCost': 22}")
                .expect(200);
        market.clearUntil(5);

        assertThat(market.prices("town")).containsExactly(40.0, 20.0, 20.0, 40.0, 22.0);
        assertThat(TestMarket.numbers(market.dispatch("coal"), "powerMw")).containsExactly(-50.0, -35.0, -35.0, -35.0);
        assertThat(market.dispatch("sun")).hasSize(4);
        assertThat(operator.delete(market.path + "/devices/gas?from=" + market.at(4))
                        .faults(409))
                .containsExactly("from");
    }

    @Test
    void aBadRegistrationIsRefusedByField() {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        String path = market.path + "/devices/new";
        assertThat(operator.put(path, "{'type': 'generator', 'nets': ['city']}").faults(422))
                .singleElement()
                .asString()
                .startsWith("nets");
        assertThat(operator.put(path, "{'type': 'generator', 'nets': ['town'], 'maxPowr': 1}")
                        .faults(422))
                .containsExactly("maxPowr");
        assertThat(operator.put(path, "{'id': 'old', 'type': 'generator', 'nets': ['town']}")
                        .faults(422))
                .containsExactly("id");
        assertThat(operator.put(market.path + "/devices/gas", "{'type': 'dissipator', 'nets': ['town']}")
                        .faults(409))
                .containsExactly("type");
        assertThat(operator.put(market.path + "/devices/shortage@town", "{'type': 'dissipator', 'nets': ['town']}")
                        .faults(422))
                .containsExactly("id");
        operator.get(path).expect(404);
    }

    @Test
    void anOutageBeatsTheOwnersBidAndCanBeEnded() {
        TestMarket market = TestMarket.replay("'periods': 2, " + TestMarket.TWO_NETS);
        String outages = market.path + "/devices/tie/outages";
        long id = operator.post(outages, "{'from': '" + market.at(1) + "'}")
                .expect(201)
                .json()
                .get("id")
                .asLong();
        market.bid("acme", "tie", 0, null, "'inService': 1");
        market.clearUntil(3);
        operator.delete(outages + "/" + id).expect(204);
        market.clearUntil(4);

        assertThat(TestMarket.numbers(market.dispatch("dam"), "powerMw")).containsExactly(-30.0, 0.0, 0.0, -30.0);
        assertThat(market.clearing(0).at("/bindingLines/0/shadowPrice").asDouble())
                .isCloseTo(30, within(1e-3));
        assertThat(TestMarket.texts(operator.get(outages).items(), "until"))
                .containsExactly(market.at(3).toString());
        assertThat(operator.all(market.path + "/devices/tie/dispatch?limit=3&order=desc"))
                .hasSize(8)
                .doesNotHaveDuplicates();
        operator.post(outages, "{'from': '" + market.at(2) + "'}").expect(409);
        operator.post(market.path + "/devices/gas/outages", "{}").expect(422);
    }

    @Test
    void aLoweredRatingSetsAsideTheBidThatExceedsIt() {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        market.bid("acme", "gas", 0, null, "'maxPower': 90, 'linearCost': 30");
        String lowered =
                "{'type': 'generator', 'nets': ['town'], 'owner': 'acme', 'maxPower': 80, 'linearCost': 41, 'from': '%s'}";
        operator.put(market.path + "/devices/gas", lowered.formatted(market.at(1)))
                .expect(200);
        market.clearUntil(2);

        assertThat(market.prices("town")).containsExactly(30.0, 41.0);
        assertThat(market.dispatch("gas").get(1).at("/notices/0").asText()).contains("maxPower");
    }

    @Test
    void aNewOwnerInheritsNoBidsAndSeesNoHistory() {
        TestMarket market = TestMarket.replay("'periods': 2, " + TestMarket.TOWN);
        long bid = market.bid("acme", "gas", 0, null, "'linearCost': 30");
        String sold =
                "{'type': 'generator', 'nets': ['town'], 'owner': 'bolt', 'maxPower': 100, 'linearCost': 44, 'from': '%s'}";
        String gas = market.path + "/devices/gas";
        operator.put(gas, sold.formatted(market.at(1))).expect(200);
        Client acme = Client.participant("acme");
        Client bolt = Client.participant("bolt");
        acme.post(gas + "/bids", market.bidBody(1, null, "")).expect(403);
        bolt.post(gas + "/bids", market.bidBody(0, null, "")).expect(403);
        bolt.delete(gas + "/bids/" + bid).expect(404);
        market.clearUntil(2);

        assertThat(market.prices("town")).containsExactly(30.0, 44.0);
        assertThat(bolt.get(gas + "/bids").items()).isEmpty();
        assertThat(TestMarket.numbers(acme.get(gas + "/dispatch").items(), "lmp"))
                .containsExactly(30.0);
        assertThat(TestMarket.numbers(bolt.get(gas + "/dispatch").items(), "lmp"))
                .containsExactly(44.0);
        assertThat(acme.get(gas).json().at("/parameters/linearCost").asInt()).isEqualTo(40);
    }
}
