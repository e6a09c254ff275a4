package gridclear.market.scenarios;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gridclear.engine.model.Case;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.SeriesBounds;
import gridclear.market.prices.Flag;
import gridclear.market.registry.Grid;
import gridclear.platform.events.ScenarioEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios that one interval is cleared against.
 *
 * @param scenarios empty for a market with no series
 * @param fallback null if they are the interval's own
 */
public record Outlook(
        List<Scenario> scenarios,
        @Nullable Flag fallback,
        @Nullable String model,
        @Nullable String modelVersion) {

    /** Fits the latest set at or before an interval to the market's horizon and series. */
    public static Outlook of(Case network, Grid grid, Instant interval, @Nullable ScenarioEvent set) {
        if (network.forecast().isEmpty()) {
            return new Outlook(List.of(), null, null, null);
        } else if (set == null) {
            return new Outlook(List.of(flat(network, Map.of())), Flag.NO_FORECAST, null, null);
        }
        Map<String, double[]> first = set.scenarios().get(0).series();
        long age = grid.between(set.intervalStart(), interval);
        int length =
                first.values().stream().mapToInt(values -> values.length).min().orElse(0);
        // A series that the market gained after the set was made is not in it.
        Flag missing = first.keySet().containsAll(network.forecast().keySet()) ? null : Flag.NO_FORECAST;
        if (age >= length) {
            Flag flag = requireNonNullElse(missing, Flag.PERSISTENCE);
            return new Outlook(List.of(flat(network, first)), flag, set.model(), set.modelVersion());
        }
        Flag flag = missing == null && age > 0 ? Flag.SHIFTED_SCENARIOS : missing;
        return new Outlook(shifted(network, set.scenarios(), (int) age), flag, set.model(), set.modelVersion());
    }

    /** The same outlook as one scenario: the probability-weighted mean. */
    public Outlook mean() {
        if (scenarios.size() <= 1) {
            return this;
        }
        Map<String, double[]> means = new HashMap<>();
        scenarios.get(0).series().forEach((name, first) -> {
            // Summing deviations keeps period 0, where there are none, exact.
            double[] mean = first.toArray();
            for (Scenario scenario : scenarios) {
                Profile values = requireNonNull(scenario.series().get(name));
                Arrays.setAll(mean, t -> mean[t] + scenario.probability() * (values.get(t) - first.get(t)));
            }
            means.put(name, mean);
        });
        return new Outlook(List.of(Scenario.of("mean", 1, means)), fallback, model, modelVersion);
    }

    /** Each series in period 0. */
    public Map<String, Double> present() {
        Map<String, Double> values = new TreeMap<>();
        if (!scenarios.isEmpty()) {
            scenarios.get(0).series().forEach((name, profile) -> values.put(name, profile.get(0)));
        }
        return values;
    }

    private static Scenario flat(Case network, Map<String, double[]> lastSeen) {
        Map<String, double[]> series = new HashMap<>();
        network.forecast().forEach((name, bounds) -> {
            double[] seen = lastSeen.get(name);
            series.put(name, constant(network, seen == null ? nearestZero(bounds) : seen[0]));
        });
        return Scenario.of("persistence", 1, series);
    }

    /** Drops the periods that have passed and repeats each trajectory's last value. Period 0 becomes the mean. */
    private static List<Scenario> shifted(Case network, List<ScenarioEvent.Scenario> scenarios, int age) {
        List<Map<String, double[]>> moved = new ArrayList<>();
        scenarios.forEach(scenario -> moved.add(new HashMap<>()));
        network.forecast().forEach((name, bounds) -> {
            double[] first = scenarios.get(0).series().get(name);
            double base = first == null ? nearestZero(bounds) : first[age];
            double present = base;
            List<double[]> trajectories = new ArrayList<>();
            for (ScenarioEvent.Scenario scenario : scenarios) {
                double[] source = scenario.series().get(name);
                double[] values = constant(network, base);
                if (source != null) {
                    Arrays.setAll(values, t -> source[Math.min(t + age, source.length - 1)]);
                }
                present += scenario.probability() * (values[0] - base);
                trajectories.add(values);
            }
            for (int s = 0; s < scenarios.size(); s++) {
                trajectories.get(s)[0] = present;
                moved.get(s).put(name, trajectories.get(s));
            }
        });
        return IntStream.range(0, scenarios.size())
                .mapToObj(s ->
                        Scenario.of(scenarios.get(s).name(), scenarios.get(s).probability(), moved.get(s)))
                .toList();
    }

    private static double nearestZero(SeriesBounds bounds) {
        return Math.max(bounds.min(), Math.min(bounds.max(), 0));
    }

    private static double[] constant(Case network, double value) {
        double[] values = new double[network.periods()];
        Arrays.fill(values, value);
        return values;
    }
}
