package gridclear.engine.clearing;

import gridclear.engine.model.Case;
import gridclear.engine.model.Profile;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The nodes of a case: node 0 is the period that all scenarios share, and each scenario's later periods follow. */
final class Fan {
    final Case input;
    final int periods;
    final int scenarios;
    final int nodes;
    final double hours;
    final int[] period;
    final double[] chance;

    private final Map<String, double[]> series = new HashMap<>();

    Fan(Case input) {
        this.input = input;
        periods = input.periods();
        scenarios = input.scenariosOrBase().size();
        nodes = 1 + scenarios * (periods - 1);
        hours = input.hours();
        period = new int[nodes];
        chance = new double[nodes];
        chance[0] = 1;
        for (int s = 0, n = 1; s < scenarios; s++) {
            double probability = input.scenariosOrBase().get(s).probability();
            for (int t = 1; t < periods; t++, n++) {
                period[n] = t;
                chance[n] = probability;
            }
        }
    }

    int node(int scenario, int t) {
        Objects.checkIndex(scenario, scenarios);
        return Objects.checkIndex(t, periods) == 0 ? 0 : scenario * (periods - 1) + t;
    }

    /** Not for node 0. */
    int before(int node) {
        return period[node] == 1 ? 0 : node - 1;
    }

    /** What a cost per hour at this node counts for in the expected total. */
    double weight(int node) {
        return chance[node] * hours;
    }

    /** A series by node, NaN where it is not given. */
    double[] series(String name) {
        double[] known = series.get(name);
        if (known == null) {
            known = new double[nodes];
            for (int s = scenarios - 1; s >= 0; s--) {
                fill(known, s, profile(name, s));
            }
            series.put(name, known);
        }
        return known;
    }

    @Nullable
    Profile profile(String name, int scenario) {
        Profile own = input.scenariosOrBase().get(scenario).series().get(name);
        return own != null ? own : input.series().get(name);
    }

    /** The same profile in every scenario, by node. */
    double[] spread(Profile profile) {
        double[] byNode = new double[nodes];
        for (int s = 0; s < scenarios; s++) {
            fill(byNode, s, profile);
        }
        return byNode;
    }

    private void fill(double[] byNode, int scenario, @Nullable Profile profile) {
        for (int t = 0, offset = scenario * (periods - 1); t < periods; t++) {
            byNode[t == 0 ? 0 : offset + t] = profile == null || t >= profile.length() ? Double.NaN : profile.get(t);
        }
    }

    /** One scenario's part of an array that holds a value for each node from {@code offset} on. */
    double[] path(double[] byNode, int offset, int scenario) {
        double[] byPeriod = new double[periods];
        for (int t = 0; t < periods; t++) {
            byPeriod[t] = byNode[offset + node(scenario, t)];
        }
        return byPeriod;
    }

    /** Such as "period 3, scenario calm". */
    String describe(int node) {
        Instant start = input.start();
        String when = "period " + period[node]
                + (start == null ? "" : " (" + start.plus(input.interval().multipliedBy(period[node])) + ")");
        return node == 0 || input.scenarios().isEmpty()
                ? when
                : when + ", scenario "
                        + input.scenarios().get((node - 1) / (periods - 1)).name();
    }
}
