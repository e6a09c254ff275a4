package gridclear.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TableTest {
    private final Client operator = Client.operator();

    @Test
    void pricesComeByIntervalAtTheirLatestRevision() {
        TestMarket market = TestMarket.replay(TestMarket.TWO_NETS);
        market.clearUntil(5);
        operator.post(
                        market.path + "/clearings/" + market.at(2) + "/corrections",
                        "{'reason': 'Typo.', 'prices': [{'net': 'town', 'lmp': 25}]}")
                .expect(201);

        List<JsonNode> rows = Client.anyone().all(market.path + "/tables/prices?limit=2&from=" + market.at(1));
        assertThat(rows)
                .extracting(row -> Math.rint(row.at("/lmp/town").asDouble()))
                .containsExactly(40.0, 25.0, 40.0, 40.0);
        assertThat(rows)
                .extracting(row -> Math.rint(row.at("/lmp/hill").asDouble()))
                .containsOnly(10.0);
        assertThat(rows).extracting(row -> row.get("revision").asInt()).containsExactly(0, 1, 0, 0);
    }

    @Test
    void dispatchComesByIntervalWithoutTheLines() {
        TestMarket market = TestMarket.replay(TestMarket.TWO_NETS);
        market.clearUntil(5);

        List<JsonNode> rows = operator.all(market.path + "/tables/dispatch?limit=2&until=" + market.at(3));
        assertThat(rows).hasSize(3).doesNotHaveDuplicates().allSatisfy(row -> {
            assertThat(row.get("powerMw").fieldNames()).toIterable().containsExactlyInAnyOrder("dam", "gas", "homes");
            assertThat(row.at("/powerMw/dam").asDouble()).isCloseTo(-30, within(1e-4));
            assertThat(row.at("/powerMw/homes").asDouble()).isCloseTo(60, within(1e-4));
        });
    }
}
