package gridclear.market.scenarios;

import gridclear.market.registry.Market;
import gridclear.platform.events.ScenarioEvent;
import gridclear.platform.messaging.Rejected;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses a scenario set that no clearing could use. */
final class ScenarioCheck {
    private static final double TOLERANCE = 1e-6;

    private ScenarioCheck() {}

    static void require(ScenarioEvent set, Market market) {
        if (!set.market().equals(market.id())) {
            throw new Rejected("market: is not the record's key, " + market.id());
        } else if (!market.grid().contains(set.intervalStart())) {
            throw new Rejected("intervalStart: " + market.grid().offGrid(set.intervalStart()));
        } else if (set.scenarios().isEmpty()) {
            throw new Rejected("scenarios: is empty");
        }
        Map<String, double[]> first = set.scenarios().get(0).series();
        Set<String> names = new HashSet<>();
        double total = 0;
        for (ScenarioEvent.Scenario scenario : set.scenarios()) {
            String path = "scenarios[" + names.size() + "]";
            if (scenario.name().isBlank() || !names.add(scenario.name())) {
                throw new Rejected(path + ".name: is empty or repeated");
            } else if (!(scenario.probability() > 0)) {
                throw new Rejected(path + ".probability: must be positive");
            } else if (!scenario.series().keySet().equals(first.keySet())) {
                throw new Rejected(path + ".series: must name the same series as the first scenario");
            }
            scenario.series().forEach((name, values) -> require(path + ".series." + name, values, first.get(name)));
            total += scenario.probability();
        }
        if (!(Math.abs(total - 1) <= TOLERANCE)) {
            throw new Rejected("scenarios: the probabilities sum to " + total + ", not 1");
        }
    }

    private static void require(String path, double @Nullable [] values, double @Nullable [] first) {
        if (values == null || values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new Rejected(path + ": must be one or more finite numbers");
        } else if (first == null || values.length != first.length || values[0] != first[0]) {
            throw new Rejected(path + ": must have the first scenario's length and its value in period 0");
        }
    }
}
