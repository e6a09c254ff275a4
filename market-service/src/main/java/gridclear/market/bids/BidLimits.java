package gridclear.market.bids;

import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import gridclear.market.http.Body;
import java.util.Map;
import java.util.stream.Stream;

/** What a bid may not hold although a case may. */
final class BidLimits {
    /** Every band is a variable in each period and scenario of everyone's clearing. */
    private static final int MAX_BANDS = 100;

    private BidLimits() {}

    static void check(Body body, Case network, Device registered, Map<String, Value> parameters) {
        parameters.forEach((name, value) -> {
            if (value instanceof Value.Bands bands && bands.bands().size() > MAX_BANDS) {
                body.fault("parameters." + name, "has more than " + MAX_BANDS + " bands");
            } else if (parts(value).anyMatch(Value.Pieces.class::isInstance)) {
                body.fault("parameters." + name, "cannot be given in pieces; place one bid for each range");
            }
            // A fixed series may be another participant's parameter, which dispatch or a refusal would give away.
            series(value)
                    .filter(series -> !network.forecast().containsKey(series))
                    .filter(series -> series(registered).noneMatch(series::equals))
                    .findFirst()
                    .ifPresent(series -> body.fault(
                            "parameters." + name,
                            Words.quote(series) + " is not one of the market's forecast series"
                                    + Words.suggestion(
                                            series, network.forecast().keySet())));
        });
    }

    private static Stream<String> series(Device device) {
        return Stream.concat(
                device.parameters().values().stream().flatMap(BidLimits::series),
                device.devices().stream().flatMap(BidLimits::series));
    }

    private static Stream<String> series(Value value) {
        return parts(value)
                .flatMap(part -> part instanceof Value.Series series ? Stream.of(series.name()) : Stream.empty());
    }

    private static Stream<Value> parts(Value value) {
        return value instanceof Value.Bands bands
                ? bands.bands().stream().flatMap(band -> Stream.of(band.power(), band.price()))
                : Stream.of(value);
    }
}
