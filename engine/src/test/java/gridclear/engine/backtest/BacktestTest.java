package gridclear.engine.backtest;

import static gridclear.engine.forecast.Synthetic.history;
import static gridclear.engine.forecast.Synthetic.hour;
import static gridclear.engine.forecast.Synthetic.series;
import static gridclear.engine.forecast.Synthetic.wander;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.history.History;
import gridclear.engine.io.CaseJson;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.rolling.CarriedState;
import gridclear.engine.rolling.Executed;
import gridclear.engine.rolling.RollingMarket;
import gridclear.solver.InteriorPointSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BacktestTest {
    private static final Case FARM = market(
            8,
            "'forecast': {'wind': {'min': 0, 'max': 16}},",
            "{'id': 'wind', 'type': 'renewable', 'nets': ['n'], 'available': {'series': 'wind'}}",
            "{'id': 'gas', 'type': 'generator', 'nets': ['n'], 'linearCost': 20, 'quadraticCost': 0.5}",
            "{'id': 'battery', 'type': 'storage', 'nets': ['n'], 'maxEnergy': 12, 'maxCharge': 4, 'maxDischarge': 4,"
                    + " 'initialEnergy': 6, 'finalEnergy': 12}",
            "{'id': 'load', 'type': 'fixed-load', 'nets': ['n'], 'power': 8}");
    private static final History NONE = history(Map.of());

    private final List<Executed> executed = new ArrayList<>();

    private static Case market(int periods, String fields, String... devices) {
        String json = "{'periods': " + periods + ", 'nets': ['n'], " + fields + " 'devices': ["
                + String.join(",", devices) + "]}";
        return CaseJson.read(json.replace('\'', '"'));
    }

    private static double[] wind() {
        double[] noise = wander(400, 1);
        return series(400, t -> 8 + 2 * noise[t]);
    }

    private Outcome run(Case market, History history, int from, int until, Policy policy, Sampler sampler) {
        executed.clear();
        return new Backtest(market, history, hour(from), hour(until))
                .run(new Backtest.Settings(policy, 4, sampler, 1, true), executed::add);
    }

    private Outcome run(Case market, int intervals, Policy policy) {
        return run(market, NONE, 0, intervals, policy, Sampler.ANALOG);
    }

    private double[] power(String device) {
        return executed.stream()
                .flatMap(interval -> interval.devices().stream())
                .filter(dispatch -> dispatch.device().equals(device))
                .mapToDouble(dispatch -> dispatch.powerMw().get(0))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"1, 1000", "3, 1000", "2, 30"})
    void scoutsChangeNoBitOfAnyResult(int count, int stretch) {
        RollingMarket market = RollingMarket.of(FARM, hour(100));
        ForecastSpec spec = new ForecastSpec(hour(100), FARM.interval(), 8, FARM.forecast(), 4, Sampler.ANALOG, 1, 0);
        History history = history(Map.of("wind", wind()));
        Roller alone = new Roller(market, spec, history);
        CarriedState state = CarriedState.INITIAL;
        try (Scouts scouts = new Scouts(() -> new Roller(market, spec, history), 280, count, stretch, 8)) {
            for (int i = 0; i < 280; i++) {
                Roller.Rolled rolled = scouts.next(state);
                assertThat(rolled).isEqualTo(alone.roll(i, state, new InteriorPointSolver()));
                state = rolled.executed().next();
            }
            assertThat(scouts.adopted()).isPositive();
        }
    }

    /** The run passes two refits, so training is covered as well as forecasting. */
    @ParameterizedTest
    @CsvSource({"MPC, ANALOG", "ROBUST, ANALOG", "ROBUST, GAUSSIAN"})
    void changingTheFutureChangesNoEarlierDecision(Policy policy, Sampler sampler) {
        double[] wind = wind();
        Outcome outcome = run(FARM, history(Map.of("wind", wind)), 100, 170, policy, sampler);
        List<Executed> before = List.copyOf(executed);
        assertThat(outcome.fits()).extracting(Outcome.Fit::from).containsExactly(hour(100), hour(125), hour(156));

        for (int changed : new int[] {157, 126, 101}) {
            Arrays.fill(wind, changed, wind.length, changed % 2);
            run(FARM, history(Map.of("wind", wind)), 100, 170, policy, sampler);
            assertThat(executed.subList(0, changed - 100)).isEqualTo(before.subList(0, changed - 100));
            assertThat(executed.get(changed - 100)).isNotEqualTo(before.get(changed - 100));
        }
    }

    @ParameterizedTest
    @EnumSource
    void noPolicyBeatsItsBoundAndPaymentsSumToZero(Policy policy) {
        Outcome outcome = run(FARM, history(Map.of("wind", wind())), 300, 348, policy, Sampler.ANALOG);

        double bound = outcome.bound().orElseThrow();
        assertThat(outcome.intervals()).isEqualTo(48).isEqualTo(executed.size());
        assertThat(outcome.cost()).isGreaterThan(bound - 1e-4);
        assertThat(outcome.regret().orElseThrow()).isCloseTo(outcome.cost() / bound - 1, within(1e-12));
        assertThat(outcome.payments().values().stream().mapToDouble(p -> p).sum())
                .isCloseTo(0, within(1e-3));
        assertThat(outcome.cost())
                .isCloseTo(
                        Arrays.stream(power("gas"))
                                .map(p -> -20 * p + 0.5 * p * p)
                                .sum(),
                        within(1e-4));
        assertThat(executed.get(47).next().devices().get("battery").get("energy"))
                .isCloseTo(6 + Arrays.stream(power("battery")).sum(), within(1e-5));
    }

    @Test
    void prescientMeetsTheEndConditionButTheBoundEndsAsThePolicyDid() {
        Case market = market(
                2,
                "",
                "{'id': 'gas', 'type': 'generator', 'nets': ['n'], 'quadraticCost': 1}",
                "{'id': 'b', 'type': 'storage', 'nets': ['n'], 'maxEnergy': 8, 'finalEnergy': 8}");
        // Four even steps of 2.
        assertThat(run(market, 4, Policy.PRESCIENT).cost()).isCloseTo(16, within(1e-5));

        // Each plan takes half of what is left: 4, 2, 1 and 0.5, which four even steps would also have stored.
        Outcome mpc = run(market, 4, Policy.MPC);
        assertThat(mpc.cost()).isCloseTo(21.25, within(1e-5));
        assertThat(mpc.bound().orElseThrow()).isCloseTo(7.5 * 7.5 / 4, within(1e-5));
    }

    @Test
    void aDeferrableLoadTakesNowWhatWillNotFitLater() {
        Case market = market(
                2,
                "'start': '2030-01-01T00:00:00Z',",
                "{'id': 'grid', 'type': 'generator', 'nets': ['n'], 'linearCost': 10, 'quadraticCost': 1}",
                "{'id': 'car', 'type': 'deferrable-load', 'nets': ['n'], 'energy': 9, 'maxPower': 2,"
                        + " 'from': '2030-01-01T00:00:00Z', 'until': '2030-01-01T06:00:00Z'}");
        run(market, 7, Policy.MPC);
        // Of 9 MWh, 8 fit after the first horizon, so it plans 1 and takes half; and so on.
        assertThat(power("car"))
                .containsExactly(new double[] {0.5, 1.25, 1.625, 1.8125, 1.90625, 1.90625, 0}, within(1e-4));
    }

    @Test
    void temperatureAndLastPowerCarryOver() {
        Case market = market(
                1,
                "",
                "{'id': 'cheap', 'type': 'generator', 'nets': ['n'], 'linearCost': 1, 'rampUp': 1, 'initialPower': 0}",
                "{'id': 'dear', 'type': 'generator', 'nets': ['n'], 'linearCost': 50}",
                "{'id': 'base', 'type': 'fixed-load', 'nets': ['n'], 'power': 10}",
                "{'id': 'room', 'type': 'thermal-load', 'nets': ['n'], 'maxPower': 9, 'heatCapacity': 2,"
                        + " 'conductance': 1, 'coolingEfficiency': 1, 'ambientTemperature': 30,"
                        + " 'initialTemperature': 14, 'maxTemperature': 27}");
        run(market, 4, Policy.MPC);
        assertThat(power("cheap")).containsExactly(new double[] {-1, -2, -3, -4}, within(1e-5));
        // Left alone it would reach 22, 26 and 28.
        assertThat(power("room")).containsExactly(new double[] {0, 0, 2, 3}, within(1e-5));
    }

    @Test
    void refusesARangeThatTheHistoryOrTheIntervalDoesNotFit() {
        History history = history(Map.of("wind", wind()));
        assertThatThrownBy(() -> new Backtest(FARM, history, hour(390), hour(401)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("\"wind\" has no value at " + hour(400));
        assertThatThrownBy(() -> new Backtest(FARM, history, hour(10), hour(20).plusSeconds(60)))
                .hasMessageContaining("whole number of intervals");
    }
}
