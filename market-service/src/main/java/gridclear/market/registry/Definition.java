package gridclear.market.registry;

import gridclear.engine.model.Case;
import gridclear.engine.rolling.RollingMarket;
import java.time.Instant;

/**
 * One PUT of a market.
 *
 * @param from the first interval that it applies to
 * @param network the case, with its default cap and floor filled in
 */
public record Definition(Instant from, Settings settings, Case network, RollingMarket rolling) {
    static Definition of(Instant from, Settings settings, Case network) {
        RollingMarket rolling = RollingMarket.of(network, settings.start());
        return new Definition(from, settings, rolling.definition(), rolling);
    }

    Grid grid() {
        return new Grid(settings.start(), network.interval());
    }

    /** A replay with nothing to forecast is driven by its {@code until}, if it has one. */
    public boolean waitsForScenarios() {
        return !settings.wall() && (!network.forecast().isEmpty() || settings.until() == null);
    }
}
