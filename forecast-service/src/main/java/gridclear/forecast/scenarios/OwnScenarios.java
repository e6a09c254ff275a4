package gridclear.forecast.scenarios;

import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.model.SeriesBounds;
import gridclear.engine.model.Words;
import gridclear.platform.events.ScenarioEvent.Scenario;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Problem.Fault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The body of a set that the operator brings. */
public record OwnScenarios(@Nullable List<@Nullable Given> scenarios) {
    private static final int MAX_SCENARIOS = 1000;
    private static final int MAX_FAULTS = 50;

    /** Names default to s1, s2 and so on, and probabilities to equal ones. */
    public record Given(
            @Nullable String name,
            @Nullable Double probability,
            @Nullable Map<String, @Nullable List<@Nullable Double>> series) {}

    /** The scenarios as the market will take them, or a 422 that lists what it could not take. */
    List<Scenario> check(ForecastSpec spec) {
        long most = Math.min(
                MAX_SCENARIOS,
                ForecastSpec.MAX_VALUES / spec.periods() / spec.series().size());
        if (scenarios == null || scenarios.isEmpty() || scenarios.size() > most) {
            throw Problem.invalid("scenarios", "must be a list of 1 to " + most + " scenarios");
        }
        List<Fault> faults = new ArrayList<>();
        List<Scenario> checked = new ArrayList<>();
        Set<String> names = new HashSet<>();
        boolean weighted = scenarios.stream().anyMatch(given -> given != null && given.probability() != null);
        for (int k = 0; k < scenarios.size() && faults.size() < MAX_FAULTS; k++) {
            String path = "scenarios[" + k + "]";
            Given given = Objects.requireNonNullElse(scenarios.get(k), new Given(null, null, null));
            String name = Objects.requireNonNullElse(given.name(), "s" + (k + 1));
            if (!name.matches("\\P{Cc}{1,64}") || name.isBlank() || !names.add(name)) {
                faults.add(new Fault(path + ".name", "must be 1 to 64 characters, and unlike the others"));
            }
            double probability =
                    weighted ? Objects.requireNonNullElse(given.probability(), 0.0) : 1.0 / scenarios.size();
            if (!(probability > 0 && probability <= 1)) {
                faults.add(new Fault(path + ".probability", "must lie above 0 and up to 1, or be left out of all"));
            }
            checked.add(new Scenario(name, probability, series(given, spec, path + ".series", faults)));
        }
        double total = checked.stream().mapToDouble(Scenario::probability).sum();
        if (faults.isEmpty()) {
            if (Math.abs(total - 1) > 1e-6) {
                faults.add(new Fault("scenarios", "the probabilities must sum to 1, not " + Words.number(total)));
            }
            checkPeriodZero(checked, faults);
        }
        if (!faults.isEmpty()) {
            throw Problem.invalid(faults.subList(0, Math.min(MAX_FAULTS, faults.size())));
        }
        double scale = Math.abs(total - 1) < 1e-12 ? 1 : total;
        return checked.stream()
                .map(s -> new Scenario(s.name(), s.probability() / scale, s.series()))
                .toList();
    }

    private static Map<String, double[]> series(Given given, ForecastSpec spec, String path, List<Fault> faults) {
        Map<String, @Nullable List<@Nullable Double>> brought = given.series() != null ? given.series() : Map.of();
        Set<String> known = spec.series().keySet();
        brought.keySet().stream()
                .filter(name -> !known.contains(name))
                .limit(MAX_FAULTS)
                .forEach(name -> faults.add(new Fault(
                        path + "." + name, "is not one of this market's series" + Words.suggestion(name, known))));
        Map<String, double[]> series = new TreeMap<>();
        spec.series().forEach((name, bounds) -> {
            List<@Nullable Double> values = brought.get(name);
            if (values == null || values.size() != spec.periods()) {
                faults.add(new Fault(path + "." + name, "must be a list of " + spec.periods() + " numbers"));
            } else {
                series.put(name, numbers(values, bounds, path + "." + name, faults));
            }
        });
        return series;
    }

    private static double[] numbers(
            List<@Nullable Double> values, SeriesBounds bounds, String path, List<Fault> faults) {
        double min = Math.max(bounds.min(), -1e12);
        double max = Math.min(bounds.max(), 1e12);
        double[] numbers = new double[values.size()];
        for (int period = 0; period < numbers.length; period++) {
            numbers[period] = Objects.requireNonNullElse(values.get(period), Double.NaN);
            if (!(numbers[period] >= min && numbers[period] <= max)) {
                faults.add(new Fault(
                        path + "[" + period + "]",
                        "must be a number from " + Words.number(min) + " to " + Words.number(max)));
                break;
            }
        }
        return numbers;
    }

    private static void checkPeriodZero(List<Scenario> checked, List<Fault> faults) {
        checked.get(0).series().forEach((name, first) -> {
            for (int k = 1; k < checked.size(); k++) {
                if (checked.get(k).series().getOrDefault(name, first)[0] != first[0]) {
                    faults.add(new Fault(
                            "scenarios[" + k + "].series." + name + "[0]",
                            "must equal the first scenario's, " + first[0] + ": period 0 is shared"));
                }
            }
        });
    }
}
