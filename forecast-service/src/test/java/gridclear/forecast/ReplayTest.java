package gridclear.forecast;

import static gridclear.forecast.TestMarket.HOUR;
import static gridclear.forecast.TestMarket.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;

import gridclear.engine.forecast.Fan;
import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.forecast.Model;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.history.History;
import gridclear.engine.model.SeriesBounds;
import gridclear.platform.events.ScenarioEvent;
import gridclear.platform.messaging.Events;
import gridclear.platform.messaging.Topic;
import gridclear.testing.Infrastructure;
import gridclear.testing.TestDatabase;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class ReplayTest {
    private static final SeriesBounds BOUNDS = new SeriesBounds(0, 100);

    @Inject
    Events events;

    @Test
    void publishesTheEnginesOwnSetsHoweverObservationsAreBatched() {
        TestMarket market = TestMarket.replay(6, 4, "load", "wind");
        History history = TestMarket.history(market.hour(-200), 350, "load", "wind");
        market.postCsv(history.between(history.start(), START).toCsv()).statusCode(200);
        List<History> pieces = new ArrayList<>();
        for (int from = 0; from < 150; from += 13) {
            pieces.add(history.between(market.hour(from), market.hour(from + 13)));
        }
        Collections.shuffle(pieces, new Random(1));
        pieces.forEach(piece -> market.postCsv(piece.toCsv()).statusCode(200));

        List<ScenarioEvent> published = market.events(150);

        assertThat(published).hasSize(150);
        ForecastSpec spec =
                new ForecastSpec(START, HOUR, 6, Map.of("load", BOUNDS, "wind", BOUNDS), 4, Sampler.named(null), 7, 0);
        for (int i = 0; i < published.size(); i++) {
            Instant time = market.hour(i);
            Model model = Model.fit(spec, history, spec.training(time, history.start()));
            Fan expected = model.forecast(history, time).orElseThrow();
            assertThat(published.get(i).intervalStart()).isEqualTo(time);
            assertThat(published.get(i).modelVersion()).isEqualTo(model.version());
            assertThat(published.get(i).scenarios()).usingRecursiveComparison().isEqualTo(expected.trajectories());
        }
        List<String> versions =
                published.stream().map(ScenarioEvent::modelVersion).distinct().toList();
        assertThat(versions).hasSize(3);
        market.request().get("/models").then().body("items.version", equalTo(versions));
        String next = market.request().get("/models?limit=2").path("next");
        market.request().queryParam("cursor", next).get("/models").then().body("items", hasSize(1));
        market.request()
                .get("/models/{version}/series/wind", versions.get(0))
                .then()
                .body("kind", equalTo("daily+autoregressive"))
                .body("baseline", hasSize(9))
                .body("autoregression[0]", hasSize(5));
        market.request().get("/models/0123456789abcdef").then().statusCode(404);
    }

    @Test
    void waitsForALateObservationAndSaysSo() {
        TestMarket market = TestMarket.replay(2, 1, "load", "wind");
        market.postCsv("time,load,wind\n2030-03-01T00:00Z,1,2\n2030-03-01T01:00Z,3,")
                .statusCode(200);
        market.postCsv("time,load,wind\n2030-03-01T02:00Z,5,6").statusCode(200);
        market.events(1);
        market.request()
                .get("/scenarios/status")
                .then()
                .body("nextInterval", equalTo(market.hour(1).toString()))
                .body("waitingFor", contains("wind"));

        market.observe(market.hour(1), "wind", 4);

        assertThat(market.events(3))
                .extracting(event -> event.scenarios().get(0).series().get("wind")[0])
                .containsExactly(2.0, 4.0, 6.0);
        assertThat(market.events(3).get(0).model()).isEqualTo("persistence");
    }

    @Test
    void aCorrectedTrainingValueMakesANewModelAndRepublishesNothing() {
        TestMarket market = TestMarket.replay(4, 2, "wind");
        market.postCsv(TestMarket.history(market.hour(-200), 201, "wind").toCsv());
        market.events(1);

        market.observe(market.hour(-50), "wind", 99).body("corrected", equalTo(1));
        market.observe(market.hour(1), "wind", 40);

        List<ScenarioEvent> published = market.events(2);
        assertThat(published).extracting(ScenarioEvent::intervalStart).containsExactly(START, market.hour(1));
        assertThat(published.get(1).modelVersion())
                .isNotEqualTo(published.get(0).modelVersion());
    }

    @Test
    void aBroughtSetWaitsItsTurnAndStandsInForTheObservation() {
        TestMarket market = TestMarket.replay(2, 3, "wind");
        Object calm = Map.of("name", "calm", "probability", 0.25, "series", Map.of("wind", List.of(5, 0)));
        Object gale = Map.of("name", "gale", "probability", 0.75, "series", Map.of("wind", List.of(5, 80)));
        market.bring(market.hour(1), calm, gale).statusCode(201);

        market.observe(START, "wind", 4);

        assertThat(market.events(2)).extracting(ScenarioEvent::model).containsExactly("persistence", "user");
        market.request()
                .get("/scenarios/latest")
                .then()
                .body("scenarios.name", contains("calm", "gale"))
                .body("fan.wind.mean", contains(5f, 60f))
                .body("fan.wind.p10", contains(5f, 0f))
                .body("fan.wind.p50", contains(5f, 80f));
        market.bring(market.hour(1), calm, gale).statusCode(200);
        market.bring(market.hour(1), gale, calm)
                .statusCode(409)
                .body("firstOpenInterval", equalTo(market.hour(2).toString()));
    }

    @Test
    void aFaultySetIsRefusedByField() {
        TestMarket market = TestMarket.replay(2, 3, "wind");
        Object good = Map.of("series", Map.of("wind", List.of(5, 0)));
        Map<Object, String> faults = Map.of(
                Map.of("series", Map.of("wind", List.of(6, 0))), "scenarios[1].series.wind[0]",
                Map.of("series", Map.of("wind", List.of(5, 101))), "scenarios[1].series.wind[1]",
                Map.of("series", Map.of("wind", new Double[] {5.0, null})), "scenarios[1].series.wind[1]",
                Map.of("series", Map.of("wind", List.of(5))), "scenarios[1].series.wind",
                Map.of("series", Map.of("wnid", List.of(5, 0))), "scenarios[1].series.wnid",
                Map.of("name", "s1", "series", Map.of("wind", List.of(5, 0))), "scenarios[1].name",
                Map.of("probability", 1, "series", Map.of("wind", List.of(5, 0))), "scenarios[0].probability");
        faults.forEach(
                (bad, field) -> market.bring(START, good, bad).statusCode(422).body("field", equalTo(field)));
        market.bring(START.plusSeconds(60), good).statusCode(422).body("field", equalTo("interval"));
        market.bring(START).statusCode(422);
        market.request().get("/scenarios/latest").then().statusCode(404);
    }

    @Test
    void aSetFarAboveKafkasRecordSizeArrivesWhole() {
        String[] series = IntStream.range(0, 100).mapToObj(i -> "s" + i).toArray(String[]::new);
        TestMarket market = TestMarket.replay(288, 50, series);
        History history = TestMarket.history(market.hour(-1000), 1001, series);
        market.postCsv(history.toCsv()).statusCode(200);

        List<ScenarioEvent> arrived = new ArrayList<>();
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(500))
                .until(() -> {
                    events.scan(Topic.SCENARIOS, market.id, ScenarioEvent.class, arrived::add);
                    return !arrived.isEmpty();
                });

        assertThat(arrived.get(0).scenarios()).hasSize(50).allSatisfy(scenario -> {
            assertThat(scenario.series()).containsOnlyKeys(series);
            scenario.series()
                    .forEach((name, values) -> assertThat(values).hasSize(288).startsWith(history.values(name)[1000]));
        });
    }

    @Test
    void refusesWhileTheDatabaseIsDownAndThenCarriesOn() throws Exception {
        TestMarket market = TestMarket.replay(2, 1, "wind");
        AutoCloseable outage = TestDatabase.outage();
        try (outage) {
            market.postCsv("time,wind\n2030-03-01T00:00Z,1").statusCode(503);
        }
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> market.observe(START, "wind", 2));
        assertThat(market.events(1).get(0).scenarios().get(0).series().get("wind"))
                .containsExactly(2, 2);
    }
}
