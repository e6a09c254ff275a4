package gridclear.platform.events;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The trajectories that one interval is cleared against, on {@code gridclear.scenarios.v1}.
 *
 * @param market the market's id
 * @param intervalStart the start of period 0
 * @param revision 0 for an interval's first set; a higher one replaces a lower until the interval is cleared
 * @param model the kind of model that made the set, or {@code user} for a set that was brought
 * @param modelVersion names the stored model; empty for a set that was brought
 * @param scenarios at least one; their probabilities sum to 1 and they agree on period 0
 */
public record ScenarioEvent(
        String market,
        Instant intervalStart,
        int revision,
        String model,
        String modelVersion,
        List<Scenario> scenarios) {

    /** One trajectory: for each of the market's series, a value for each period of its horizon. */
    public record Scenario(String name, double probability, Map<String, double[]> series) {}
}
