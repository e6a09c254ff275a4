package gridclear.engine.forecast;

import static gridclear.engine.forecast.Synthetic.FIRST;
import static gridclear.engine.forecast.Synthetic.HOUR;
import static gridclear.engine.forecast.Synthetic.fit;
import static gridclear.engine.forecast.Synthetic.history;
import static gridclear.engine.forecast.Synthetic.hour;
import static gridclear.engine.forecast.Synthetic.series;
import static gridclear.engine.forecast.Synthetic.wander;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.history.History;
import gridclear.engine.model.SeriesBounds;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ModelTest {
    private static final SeriesBounds FREE = new SeriesBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final SeriesBounds POSITIVE = new SeriesBounds(0, Double.POSITIVE_INFINITY);

    private static double wave(int t, double period) {
        return Math.sin(2 * Math.PI * t / period);
    }

    @Test
    void theRegressionLeavesErrorsOrthogonalToEveryLag() {
        double[] r = wander(500, 1);
        Autoregression regression = Autoregression.fit(r, 7, 5);
        double[][] products = new double[7][5];
        for (int origin = 6; origin + 5 < r.length; origin++) {
            double[] ahead = regression.predict(r, origin);
            for (int lag = 0; lag < 7; lag++) {
                for (int k = 0; k < 5; k++) {
                    products[lag][k] += r[origin - lag] * (r[origin + 1 + k] - ahead[k]);
                }
            }
        }
        assertThat(Arrays.stream(products).flatMapToDouble(Arrays::stream)).allMatch(p -> Math.abs(p) < 1e-5);
    }

    @ParameterizedTest
    @EnumSource
    void scoresAKnownProcessAtItsTheoreticalErrors(Sampler sampler) {
        double[] noise = wander(30_000, 2);
        History history =
                history(Map.of("x", series(30_000, t -> 20 + 5 * wave(t, 24) + 3 * wave(t, 8766) + noise[t])));

        Score score = Score.of(fit(history, 20_000, 40, sampler, FREE), history).get(0);

        double stationary = 1 / Math.sqrt(1 - 0.81);
        assertThat(score.kind()).isEqualTo("daily+annual+autoregressive");
        assertThat(score.trainBaselineRmse()).isCloseTo(stationary, within(0.12));
        assertThat(score.testBaselineRmse()).isCloseTo(stationary, within(0.12));
        for (int lead : new int[] {1, 4, 23}) {
            double expected = stationary * Math.sqrt(1 - Math.pow(0.81, lead));
            assertThat(score.rmse().get(lead - 1)).isCloseTo(expected, within(0.05 * expected));
            assertThat(score.persistenceRmse().get(lead - 1))
                    .isGreaterThan(score.rmse().get(lead - 1));
        }
        assertThat(score.coverage80()).isCloseTo(0.8, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({
        "0, persistence",
        "30, persistence",
        "70, autoregressive",
        "100, daily+autoregressive",
        "2000, daily+weekly+autoregressive",
        "9000, daily+weekly+annual+autoregressive"
    })
    void fallsBackByStepsAndSaysSo(int hours, String kind) {
        double[] noise = wander(hours + 1, 3);
        History history = history(Map.of("load", series(hours + 1, t -> (t % 168 < 120 ? 60 : 45) + noise[t])));
        for (Sampler sampler : Sampler.values()) {
            Model model = fit(history, hours, 5, sampler, FREE);
            assertThat(model.kind()).isEqualTo(kind);
            assertThat(model.forecast(history, hour(hours)).orElseThrow().mean("load"))
                    .hasSize(24)
                    .satisfies(mean -> assertThat(Arrays.stream(mean)).allMatch(v -> v > 25 && v < 80));
        }
    }

    @ParameterizedTest
    @EnumSource
    void constantsStayAndSolarIsZeroByNight(Sampler sampler) {
        double[] cloud = wander(3000, 4);
        double[] solar = series(3000, t -> t % 24 < 6 || t % 24 > 18 ? 0 : 30 + cloud[t]);
        History history = history(Map.of(
                "solar",
                solar,
                "flat",
                series(3000, t -> 7.123456789),
                "zero",
                new double[3000],
                "exact",
                series(3000, t -> 5 + wave(t, 24))));
        Model model = fit(history, 2400, 10, sampler, POSITIVE);
        assertThat(model.kinds()).containsEntry("flat", "constant").containsEntry("zero", "constant");

        for (int origin = 2400; origin < 2424; origin++) {
            for (Fan.Trajectory t :
                    model.forecast(history, hour(origin)).orElseThrow().trajectories()) {
                assertThat(t.values("flat")).containsOnly(7.123456789);
                assertThat(t.values("zero")).containsOnly(0);
                for (int p = 0; p < 24; p++) {
                    assertThat(t.values("solar")[p] == 0).isEqualTo(solar[origin + p] == 0);
                    assertThat(t.values("exact")[p]).isCloseTo(5 + wave(origin + p, 24), within(1e-3));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void correlatedFarmsFallTogether(Sampler sampler) {
        double[] weather = wander(5000, 5);
        double[] local = wander(5000, 6);
        History history = history(Map.of(
                "east", weather, "west", series(5000, t -> weather[t] + 0.3 * local[t]), "far", wander(5000, 7)));
        Fan fan = fit(history, 4900, 200, sampler, FREE)
                .forecast(history, hour(4950))
                .orElseThrow();
        assertThat(correlation(fan, "east", "west")).isGreaterThan(0.9);
        assertThat(correlation(fan, "east", "far")).isCloseTo(0, within(0.3));
    }

    private static double correlation(Fan fan, String a, String b) {
        return covariance(fan, a, b) / Math.sqrt(covariance(fan, a, a) * covariance(fan, b, b));
    }

    private static double covariance(Fan fan, String a, String b) {
        double means = fan.mean(a)[12] * fan.mean(b)[12];
        return fan.trajectories().stream()
                .mapToDouble(t -> t.probability() * (t.values(a)[12] * t.values(b)[12] - means))
                .sum();
    }

    @Test
    void analogsSpreadAsErrorsDidInLikeMoments() {
        // Steady while low and wild while high, which one covariance cannot tell apart.
        Random random = new Random(8);
        double[] values =
                series(8000, t -> t / 100 % 2 == 0 ? 0.1 * random.nextGaussian() : 20 + 3 * random.nextGaussian());
        History history = history(Map.of("x", values));
        Model model = fit(history, 7000, 50, Sampler.ANALOG, FREE);
        double[][] low = model.forecast(history, hour(7050)).orElseThrow().quantiles("x", 0.25, 0.75);
        double[][] high = model.forecast(history, hour(7150)).orElseThrow().quantiles("x", 0.25, 0.75);
        assertThat(high[1][1] - high[0][1]).isGreaterThan(5 * (low[1][1] - low[0][1]));
    }

    /** Random lengths, holes, horizons, clocks and samplers. */
    @Test
    void everyFanIsFitToClearRepeatableAndBlindToTheFuture() {
        Random random = new Random(9);
        for (int trial = 0; trial < 150; trial++) {
            int start = random.nextInt(600);
            int now = start + random.nextInt(100);
            int delay = random.nextBoolean() ? 0 : 1 + random.nextInt(5);
            double[][] values = {wander(now + 50, trial), wander(now + 50, -trial - 1)};
            int hole = random.nextInt(now + 1);
            Arrays.fill(values[0], hole, Math.min(now + 50, hole + random.nextInt(40)), Double.NaN);
            Arrays.fill(values[1], 0, random.nextInt(now + 1), Double.NaN);
            SeriesBounds bounds = new SeriesBounds(-2, 3);
            ForecastSpec spec = new ForecastSpec(
                    hour(start),
                    HOUR,
                    1 + random.nextInt(30),
                    Map.of("a", bounds, "b", bounds),
                    1 + random.nextInt(12),
                    random.nextBoolean() ? Sampler.ANALOG : Sampler.GAUSSIAN,
                    trial,
                    delay);
            List<Fan.Trajectory> fan = forecast(spec, values, hour(now));
            for (double[] series : values) {
                Arrays.fill(series, delay == 0 ? now + 1 : now, series.length, 99);
            }
            assertThat(forecast(spec, values, hour(now)))
                    .usingRecursiveComparison()
                    .isEqualTo(fan);
            if (fan.isEmpty()) {
                assertThat(Arrays.stream(values))
                        .anyMatch(series -> Double.isNaN(series[Math.max(0, now - 1)]) || now == 0);
                continue;
            }
            assertThat(fan).hasSize(spec.scenarioCount());
            assertThat(fan.stream().mapToDouble(Fan.Trajectory::probability).sum())
                    .isCloseTo(1, within(1e-12));
            for (Fan.Trajectory trajectory : fan) {
                assertThat(trajectory.probability()).isPositive();
                trajectory.series().forEach((name, path) -> {
                    assertThat(path)
                            .hasSize(spec.periods())
                            .startsWith(fan.get(0).values(name)[0]);
                    assertThat(Arrays.stream(path)).allMatch(v -> v >= -2 && v <= 3);
                });
            }
        }
    }

    private static List<Fan.Trajectory> forecast(ForecastSpec spec, double[][] values, Instant time) {
        History history = history(Map.of("a", values[0], "b", values[1]));
        return Model.fit(spec, history, spec.training(time, history.firstObserved(history.names())))
                .forecast(history, time)
                .map(Fan::trajectories)
                .orElse(List.of());
    }

    @Test
    void withoutItsOwnObservationPeriodZeroIsThePointForecastOfItsLead() {
        double[] values = wander(20_000, 10);
        values[19_997] = 10;
        History history = history(Map.of("x", Arrays.copyOf(values, 19_998)));
        ForecastSpec spec = new ForecastSpec(hour(19_990), HOUR, 4, Map.of("x", FREE), 1, Sampler.ANALOG, 0, 4);
        Model model = Model.fit(spec, history, spec.training(hour(20_000), FIRST));
        assertThat(model.forecast(history, hour(20_000)).orElseThrow().mean("x"))
                .containsExactly(series(4, p -> 10 * Math.pow(0.9, 3 + p)), within(0.5));
    }

    @Test
    void refitsAsTheHistoryGrowsByAQuarterAndAtLeastEveryFourWeeks() {
        ForecastSpec spec = new ForecastSpec(hour(64), HOUR, 24, Map.of("x", FREE), 1, Sampler.ANALOG, 0, 0);
        List<Long> refits = IntStream.range(64, 6000)
                .mapToObj(t -> Duration.between(
                                FIRST, spec.training(hour(t), FIRST).until())
                        .toHours())
                .distinct()
                .toList();
        assertThat(refits).startsWith(64L, 80L, 100L, 125L, 156L);
        assertThat(refits.get(refits.size() - 1) - refits.get(refits.size() - 2))
                .isEqualTo(28 * 24);
    }
}
