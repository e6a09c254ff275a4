package gridclear.forecast;

import static gridclear.forecast.TestMarket.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import gridclear.platform.events.MarketEvent;
import gridclear.platform.events.ScenarioEvent;
import gridclear.testing.Infrastructure;
import gridclear.testing.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class WallTest {
    @Inject
    TestClock clock;

    /** Its first interval starts in half an hour, and its gate closes in twenty minutes. */
    private TestMarket market(String... series) {
        return new TestMarket(
                        MarketEvent.WALL,
                        clock.instant().truncatedTo(ChronoUnit.SECONDS).plus(Duration.ofMinutes(30)))
                .define(4, 3, series);
    }

    @Test
    void publishesAheadOfEachGateAndRevisesOnFreshObservations() {
        TestMarket market = market("wind");
        market.observe(market.hour(-2), "wind", 10);
        market.events(1);
        market.observe(market.hour(-1), "wind", 20);
        market.events(2);

        clock.skip(HOUR);

        assertThat(market.events(3))
                .extracting(ScenarioEvent::intervalStart, ScenarioEvent::revision, WallTest::periodZero)
                .containsExactly(
                        tuple(market.hour(0), 0, 10.0), tuple(market.hour(0), 1, 20.0), tuple(market.hour(1), 0, 20.0));
    }

    @Test
    void aHistoryUploadedLaterIsFittedAtOnceAndTheIntervalItselfIsNeverRead() {
        TestMarket market = market("wind");
        market.observe(market.hour(0), "wind", 100);
        market.observe(market.hour(-1), "wind", 50);
        assertThat(periodZero(market.events(1).get(0))).isEqualTo(50);

        market.postCsv(TestMarket.history(market.hour(-400), 399, "wind").toCsv());

        ScenarioEvent fitted = market.events(2).get(1);
        assertThat(fitted.model()).isEqualTo("daily+autoregressive");
        assertThat(periodZero(fitted)).isBetween(35.0, 65.0);
        assertThat(fitted.scenarios()).allMatch(s -> s.series().get("wind")[0] == periodZero(fitted));
        assertThat(fitted.scenarios())
                .extracting(s -> s.series().get("wind")[3])
                .doesNotHaveDuplicates();
    }

    @Test
    void aBroughtSetReplacesTheModelsUntilTheGateCloses() {
        TestMarket market = market("wind");
        market.observe(market.hour(-2), "wind", 10);
        market.events(1);
        market.bring(market.hour(0), Map.of("series", Map.of("wind", List.of(1, 2, 3, 4))))
                .statusCode(201)
                .body("revision", equalTo(1));
        market.observe(market.hour(-1), "wind", 20);
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(
                        () -> market.request().get("/scenarios/latest").then().body("model", equalTo("user")));

        clock.skip(HOUR);

        assertThat(market.events(3)).extracting(WallTest::periodZero).containsExactly(10.0, 1.0, 20.0);
        market.bring(market.hour(0), Map.of("series", Map.of("wind", List.of(4, 3, 2, 1))))
                .statusCode(409);
    }

    @Test
    void aMarketWithoutSeriesTakesNothingUntilItHasOne() {
        TestMarket market = market();
        market.postCsv("time,wind\n2030-03-01T00:00Z,1").statusCode(409);
        market.request().get("/scenarios/latest").then().statusCode(404);

        market.define(4, 3, "wind").observe(market.hour(-1), "wind", 5);

        assertThat(periodZero(market.events(1).get(0))).isEqualTo(5);
    }

    private static double periodZero(ScenarioEvent event) {
        return event.scenarios().get(0).series().get("wind")[0];
    }
}
