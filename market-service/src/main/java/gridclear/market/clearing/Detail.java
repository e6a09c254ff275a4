package gridclear.market.clearing;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why an interval's prices are what they are, as it is stored.
 *
 * @param series each forecast series in period 0
 */
public record Detail(List<Binding> bindingLines, Map<String, Double> series, Solve solve) {
    public record Binding(String line, double flowMw, double shadowPrice) {}

    /** Its {@code failures} say why each earlier attempt gave no prices. */
    public record Solve(
            double seconds,
            int scenarios,
            @Nullable String model,
            @Nullable String modelVersion,
            List<String> failures) {}
}
