package gridclear.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.platform.events.ClearingEvent;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AlwaysClearsTest {
    @Test
    void shortageAndSurplusPriceAtCapAndFloor() throws IOException {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        market.bid("acme", "gas", 0, 1, "'maxPower': 4");
        market.bid("acme", "gas", 1, 2, "'minPower': 70");
        market.clearUntil(2);

        assertThat(market.prices("town")).containsExactly(10_000.0, -1000.0);
        assertThat(market.statuses()).containsExactly("shortage", "surplus");
        JsonNode shortage = market.events(ClearingEvent.TOPIC, 2).get(0).at("/devices/3");
        assertThat(shortage.get("id").asText()).isEqualTo("shortage@town");
        assertThat(shortage.at("/terminals/0/powerMw").asDouble()).isCloseTo(-6, within(1e-5));
    }

    @Test
    void anImpossibleLimitIsRelaxedAndOnlyItsOwnerIsTold() {
        TestMarket market =
                TestMarket.replay(TestMarket.TOWN.replace("'maxPower': 50,", "'maxPower': 50, 'rampDown': 5,"));
        Client.operator().put(market.path + "/devices/battery", """
                {'type': 'storage', 'nets': ['town'], 'owner': 'acme', 'maxEnergy': 10, 'maxCharge': 2, 'maxDischarge': 2}
                """).expect(201);
        market.bid("acme", "battery", 0, 1, "'finalEnergy': 10");
        market.bid("bolt", "coal", 2, null, "'maxPower': 10");
        market.clearUntil(3);

        assertThat(market.statuses()).containsExactly("relaxed", "optimal", "relaxed");
        assertThat(market.dispatch("battery").get(0).get("powerMw").asDouble()).isCloseTo(2, within(1e-3));
        assertThat(market.dispatch("battery").get(0).at("/notices/0").asText()).contains("finalEnergy");
        String notices = market.path + "/notices?limit=1";
        assertThat(TestMarket.texts(Client.participant("acme").all(notices), "device"))
                .containsExactly("battery");
        assertThat(TestMarket.texts(Client.participant("bolt").all(notices), "device"))
                .containsExactly("coal");
        assertThat(TestMarket.texts(Client.operator().all(notices + "&order=desc"), "device"))
                .containsExactly("coal", "battery");
    }

    @Test
    void anOverrunHoldsTheLastPricesAndSchedulesNothing() throws IOException {
        TestMarket market =
                TestMarket.replay(TestMarket.TOWN.replace("'linearCost'", "'quadraticCost': 0.1, 'linearCost'"));
        market.clearUntil(1);
        market.change(definition -> definition.put("solveTimeout", "PT0.000000001S"));
        market.bid("acme", "gas", 1, null, "'linearCost': 50");
        market.clearUntil(3);
        market.change(definition -> definition.remove("solveTimeout"));
        market.clearUntil(4);

        assertThat(market.statuses()).containsExactly("optimal", "held", "held", "optimal");
        assertThat(market.prices("town")).containsExactly(42.0, 42.0, 42.0, 52.0);
        assertThat(market.events(ClearingEvent.TOPIC, 4).get(1).findValuesAsText("powerMw"))
                .containsExactly("0.0", "0.0", "0.0");
        assertThat(market.clearing(1).at("/solve/failures")).hasSize(2);
        assertThat(Client.anyone().unchecked("GET", "/q/metrics", null).text())
                .contains("gridclear_solve_seconds_count")
                .containsPattern("gridclear_fallbacks_total\\{status=\"held\",?} [1-9]");
    }

    @Test
    void bidsThatTradeWithoutLimitAreSetAside() {
        TestMarket market = TestMarket.replay("""
                'nets': ['town'], 'devices': [
                  {'id': 'gas', 'type': 'generator', 'nets': ['town'], 'linearCost': 40},
                  {'id': 'mine', 'type': 'load', 'nets': ['town'], 'owner': 'acme', 'linearValue': 10},
                  {'id': 'homes', 'type': 'fixed-load', 'nets': ['town'], 'power': 60}]
                """);
        market.bid("acme", "mine", 0, null, "'linearValue': 50");
        market.clearUntil(1);

        assertThat(market.prices("town")).containsExactly(40.0);
        assertThat(TestMarket.texts(
                        Client.participant("acme").get(market.path + "/notices").items(), "kind"))
                .containsExactly("bid-set-aside");
    }

    @Test
    void aSeriesThatContradictsADevicesLimitsStopsNoOtherDevice() {
        TestMarket market = TestMarket.replay("'forecast': {'wind': {'min': 0, 'max': 16}}, " + TestMarket.TOWN);
        market.bid("bolt", "coal", 0, null, "'minPower': 10, 'maxPower': {'series': 'wind'}");
        market.publish(0, 0, new double[] {3});
        market.clearUntil(1);

        assertThat(market.prices("town")).containsExactly(40.0);
        assertThat(Client.participant("bolt").get(market.path + "/notices").items())
                .isNotEmpty();
    }
}
