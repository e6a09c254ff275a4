package gridclear.market.bids;

import static java.util.Objects.requireNonNull;

import gridclear.engine.model.Case;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import gridclear.market.http.Body;
import java.util.Arrays;
import java.util.Map;

/** What a bid may not hold although a case may, because everyone shares its clearing. */
final class BidLimits {
    /** Every band is a variable in each period and scenario. */
    private static final int MAX_BANDS = 100;
    /** Far larger numbers defeat the solver, and their payments overflow the ledger. */
    private static final double LARGEST = 1e6;

    private BidLimits() {}

    static void check(Body body, Case network, Map<String, Value> parameters) {
        double largest = Math.max(LARGEST, 100 * requireNonNull(network.priceCap()));
        parameters.forEach((name, value) -> {
            if (value instanceof Value.Bands curve && curve.bands().size() > MAX_BANDS) {
                body.fault("parameters." + name, "has more than " + MAX_BANDS + " bands");
            } else if (size(value) > largest) {
                body.fault(
                        "parameters." + name,
                        "must lie between -" + Words.number(largest) + " and " + Words.number(largest));
            }
        });
    }

    private static double size(Value value) {
        if (value instanceof Value.Constant constant) {
            return Math.abs(constant.number());
        } else if (value instanceof Profile profile) {
            return Arrays.stream(profile.toArray()).map(Math::abs).max().orElse(0);
        } else if (value instanceof Value.Series series) {
            return Math.abs(series.scale());
        } else if (value instanceof Value.Bands curve) {
            return curve.bands().stream()
                    .mapToDouble(band -> Math.max(size(band.power()), size(band.price())))
                    .max()
                    .orElse(0);
        }
        return 0;
    }
}
