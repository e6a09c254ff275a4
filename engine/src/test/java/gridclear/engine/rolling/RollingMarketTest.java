package gridclear.engine.rolling;

import static gridclear.engine.Cases.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.Cases;
import gridclear.engine.RandomCases;
import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.clearing.Price;
import gridclear.engine.clearing.Relaxation;
import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Scenario;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RollingMarketTest {
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
    private static final String DEAR = "generator dear linearCost:50";
    private static final String LOAD = "fixed-load load power:10";

    private static Instant hour(int hour) {
        return START.plus(Duration.ofHours(hour));
    }

    private static RollingMarket market(String fields, String... devices) {
        return RollingMarket.of(Cases.of(fields, devices), START);
    }

    private static Change bid(String device, int from, Integer until, String parameters) {
        return new Change.SetParameters(
                device,
                hour(from),
                until == null ? null : hour(until),
                CaseJson.parametersFromTree(Json.parse(Cases.json("{" + parameters + "}"))));
    }

    /** Clears as a service does: through stored text. */
    private static Step.Attempt attempt(RollingMarket market, int hour, List<Scenario> scenarios, CarriedState state) {
        assertThat(CarriedState.fromJson(state.toJson())).isEqualTo(state);
        Step.Attempt attempt = market.step(hour(hour), scenarios, state).clear();
        Case stored = CaseJson.read(CaseJson.write(attempt.step().input()));
        assertThat(stored).isEqualTo(attempt.step().input());
        assertThat(Clearing.clear(stored).orThrow().cost())
                .isEqualTo(attempt.result().orThrow().cost());
        return attempt;
    }

    private static Cleared plan(RollingMarket market) {
        return attempt(market, 0, List.of(), CarriedState.INITIAL).result().orThrow();
    }

    private static List<Executed> run(RollingMarket market, int hours) {
        List<Executed> run = new ArrayList<>();
        CarriedState state = CarriedState.INITIAL;
        for (int hour = 0; hour < hours; hour++) {
            run.add(attempt(market, hour, List.of(), state).execute());
            state = run.get(hour).next();
        }
        return run;
    }

    private static double[] power(List<Executed> run, String device) {
        return run.stream()
                .mapToDouble(interval -> interval.devices().stream()
                        .filter(d -> d.device().equals(device))
                        .mapToDouble(d -> d.powerMw().get(0))
                        .sum())
                .toArray();
    }

    @Test
    void arraysRepeatAndStoredEnergyCarries() {
        List<Executed> run = run(
                market(
                        "periods:2, series:{p:[10,40]}",
                        "grid-tie grid buyPrice:{series:'p'}, sellPrice:[10,40]",
                        "composite site ports:['p'], devices:[{id:'cell', type:'storage', nets:['p'], maxEnergy:3, maxCharge:5, maxDischarge:5, cycleCost:1}]"),
                4);
        near(power(run, "site"), 3, -3, 3, -3);
        near(run.get(0).next().devices().get("site/cell").get("energy"), 3);
        near(run.get(1).cost(), -120 + 3);
        assertThat(run.get(3).end()).isEqualTo(hour(4));
    }

    @Test
    void lastPowerAndTemperatureCarry() {
        List<Executed> run = run(
                market(
                        "",
                        DEAR,
                        LOAD,
                        "generator slow linearCost:5, rampUp:4, initialPower:0",
                        "thermal-load room maxPower:0, heatCapacity:2, conductance:1, coolingEfficiency:1, ambientTemperature:16, initialTemperature:0"),
                3);
        near(power(run, "slow"), -4, -8, -10);
        near(run.get(2).next().devices().get("room").get("temperature"), 14);
    }

    @Test
    void aWindowPastTheHorizonTakesWhatWillNotFitLaterAndIsServedOnce() {
        List<Executed> run = run(
                market(
                        "periods:2",
                        "generator g linearCost:[10,20]",
                        "deferrable-load car energy:9, maxPower:[4,2], from:1, until:5"),
                8);
        assertThat(Arrays.stream(power(run, "car")).sum()).isCloseTo(9, within(1e-6));
        near(power(run, "car"), 0, 0, 4, 1, 4, 0, 0, 0);
    }

    @Test
    void aBidWithANewWindowStartsANewJob() {
        RollingMarket market = market(
                        "periods:2", "generator g linearCost:[10,20]", "deferrable-load car energy:3, maxPower:4")
                .with(List.of(bid("car", 3, null, "energy:5, from:0, until:'2030-01-01T05:00:00Z'")));
        near(power(run(market, 7), "car"), 3, 0, 0, 1, 4, 0, 0);
    }

    @Test
    void shortageIsListedOnlyInTheIntervalsThatUseIt() {
        List<Executed> run = run(market("periods:2", "generator g maxPower:8", "fixed-load load power:[5,10]"), 2);
        assertThat(run.get(0).devices()).extracting(Executed.Dispatch::device).containsExactly("g", "load");
        near(power(run, "shortage@a"), 0, -2);
        near(run.get(1).prices().get(0).lmp(), 10_000);
        near(run.get(1).cost(), 20_000);
    }

    @Test
    void bidsStartAndEndInsideTheHorizonAndTheLatestWins() {
        RollingMarket market = market("periods:5", LOAD, "generator g linearCost:20")
                .with(List.of(
                        bid("g", 1, 4, "linearCost:[1,2,3,4,5]"),
                        bid("g", 2, 3, "linearCost:0, offer:[{power:4,price:7},{power:9,price:33}]")));
        near(plan(market).prices("a", 0), 20, 1, 33, 3, 20);
        near(
                run(market, 5).stream()
                        .mapToDouble(interval -> interval.prices().get(0).lmp())
                        .toArray(),
                20,
                1,
                33,
                3,
                20);
    }

    @Test
    void aBidMayNameAForecastSeriesForPartOfTheHorizon() {
        RollingMarket market = market("periods:3, forecast:{w:{min:0,max:9}}", DEAR, LOAD, "generator g")
                .with(List.of(bid("g", 1, 2, "maxPower:{series:'w'}")));
        List<Scenario> fan = List.of(
                Scenario.of("x", 0.5, Map.of("w", new double[] {1, 2, 3})),
                Scenario.of("y", 0.5, Map.of("w", new double[] {1, 6, 3})));
        near(attempt(market, 0, fan, CarriedState.INITIAL).result().orThrow().power("g", 0, 1), -10, -6, -10);
    }

    @Test
    void devicesComeAndGoAndLinesGoOut() {
        Device cheap = Device.of("cheap", "generator", "b").with("linearCost", 5);
        RollingMarket market = market("periods:5", DEAR, LOAD, "line ab nets:['a','b']")
                .with(List.of(
                        new Change.Add(cheap, hour(1)),
                        new Change.Retire("cheap", hour(4)),
                        bid("ab", 2, 3, "inService:0"),
                        new Change.Add(cheap, hour(5))));
        near(plan(market).prices("a", 0), 50, 5, 50, 5, 50);
        List<Executed> run = run(market, 6);
        near(power(run, "cheap"), 0, -10, 0, -10, 0, -10);
        assertThat(run.get(4).devices()).extracting(Executed.Dispatch::device).doesNotContain("cheap");
    }

    @Test
    void aMarketWithNoDevicesClears() {
        assertThat(run(market("nets:['a']"), 1).get(0).prices()).containsExactly(new Price("a", 0, 0, 0, 0));
    }

    @Test
    void aFinalEnergyOutOfReachGivesWayBeforeARamp() {
        Step.Attempt attempt = attempt(
                market(
                        "periods:2",
                        DEAR,
                        "storage s maxEnergy:50, maxCharge:9, finalEnergy:40, rampUp:2, initialPower:0"),
                0,
                List.of(),
                CarriedState.INITIAL);
        assertThat(attempt.step().relaxations()).singleElement().satisfies(relaxation -> {
            assertThat(relaxation.parameter()).isEqualTo("finalEnergy");
            assertThat(relaxation.amount()).isCloseTo(34, within(1e-3));
        });
        near(attempt.result().orThrow().power("s", 0, 0), 2, 4);
    }

    @Test
    void aRampGivesWayToALoweredMaximum() {
        RollingMarket market = market(
                "periods:2",
                DEAR,
                LOAD,
                "composite plant ports:['p'], devices:[{id:'unit', type:'generator', nets:['p'], maxPower:10, rampDown:1}]");
        CarriedState state = run(market, 1).get(0).next();
        Step.Attempt attempt =
                attempt(market.with(List.of(bid("plant", 1, null, "'unit/maxPower':4"))), 1, List.of(), state);
        assertThat(attempt.step().relaxations()).singleElement().satisfies(relaxation -> {
            assertThat(relaxation.device()).isEqualTo("plant");
            assertThat(relaxation.parameter()).isEqualTo("unit/rampDown");
            assertThat(relaxation.message()).contains("raised by 5");
        });
        near(attempt.result().orThrow().power("plant", 0, 0), -4, -4);
    }

    @Test
    void aTemperatureGivesWayOnlyInTheScenarioThatNeedsIt() {
        RollingMarket market = market(
                "periods:2, forecast:{air:{}}",
                DEAR,
                "thermal-load room maxPower:1, heatCapacity:1, conductance:1, coolingEfficiency:2, ambientTemperature:{series:'air'}, initialTemperature:20, maxTemperature:20");
        List<Scenario> fan = List.of(
                Scenario.of("mild", 0.5, Map.of("air", new double[] {21, 21})),
                Scenario.of("hot", 0.5, Map.of("air", new double[] {21, 30})));
        Cleared result = attempt(market, 0, fan, CarriedState.INITIAL).result().orThrow();
        near(result.states(0).get("room"), 20, 20);
        near(result.states(1).get("room"), 20, 28);
    }

    @Test
    void forecastsOutOfRangeAreMendedAndFlagged() {
        RollingMarket market = market(
                "periods:2, forecast:{w:{}}",
                DEAR,
                LOAD,
                "renewable r available:{series:'w'}",
                "generator g minPower:2, maxPower:{series:'w'}",
                "generator o offer:[{power:1,price:0},{power:1,price:{series:'w'}}]");
        Step.Attempt attempt = attempt(
                market, 0, List.of(Scenario.of("x", 1, Map.of("w", new double[] {3, -1}))), CarriedState.INITIAL);
        assertThat(attempt.step().relaxations())
                .extracting(Relaxation::parameter)
                .containsExactlyInAnyOrder("available", "minPower", "maxPower", "offer");
        near(attempt.result().orThrow().power("dear", 0, 0), -2, -8);
    }

    @Test
    void aMissingForecastIsBadInput() {
        Step step = market("forecast:{w:{}}", "renewable r available:{series:'w'}")
                .step(START, List.of(), CarriedState.INITIAL);
        assertThatThrownBy(step::clear).isInstanceOf(BadInputException.class).hasMessageContaining("\"w\"");
    }

    @Test
    void theWholeRangeHasTheEndConditionsAtItsEndUnlessItIsPinned() {
        RollingMarket market = market(
                "periods:2, forecast:{p:{}}",
                "grid-tie grid buyPrice:{series:'p'}, sellPrice:{series:'p'}",
                "storage s maxEnergy:4, maxCharge:4, maxDischarge:4, finalEnergy:4");
        Map<String, double[]> prices = Map.of("p", new double[] {10, 50, 20, 30});
        Step free = market.wholeRange(4, prices);
        near(power(free.executeAll(free.clear().result().orThrow()), "s"), 4, -4, 4, 0);
        Step pinned = market.wholeRangeEndingIn(4, prices, new CarriedState(Map.of("s", Map.of("energy", 1.0))));
        near(pinned.clear().result().orThrow().power("s", 0, 0), 4, -4, 4, -3);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 60) / 2);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyMarketKeepsClearingAndNeverBeatsHindsight(int seed) {
        Case random = RandomCases.of(seed);
        RollingMarket market = RollingMarket.of(
                random.withSeries(random.scenarios().get(0).series())
                        .withScenarios(List.of())
                        .withHorizon(null, Duration.ofHours(1), random.periods()),
                START);
        List<Executed> run = run(market, 6);
        Step.Attempt bound =
                market.wholeRangeEndingIn(6, Map.of(), run.get(5).next()).clear();
        assertThat(bound.step().relaxations()).isEmpty();
        assertThat(bound.result().orThrow().cost())
                .isLessThan(run.stream().mapToDouble(Executed::cost).sum() + 1e-2);
    }
}
