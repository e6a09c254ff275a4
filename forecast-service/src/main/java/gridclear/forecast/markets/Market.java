package gridclear.forecast.markets;

import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.forecast.ForecastSpec.Window;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.model.SeriesBounds;
import gridclear.platform.events.MarketEvent;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A market's row, whose migration explains the counts. */
public record Market(
        MarketEvent definition,
        ForecastSpec spec,
        @Nullable Instant firstObservation,
        @Nullable Instant lastObservation,
        long inputCount,
        long trainingCount,
        long outputCount,
        Instant nextReplayInterval) {

    private static final int MAX_DELAY = 1024;

    static ForecastSpec specOf(MarketEvent event) {
        Map<String, SeriesBounds> series = new HashMap<>();
        event.series()
                .forEach(s -> series.put(
                        s.name(),
                        new SeriesBounds(
                                Objects.requireNonNullElse(s.min(), Double.NEGATIVE_INFINITY),
                                Objects.requireNonNullElse(s.max(), Double.POSITIVE_INFINITY))));
        // A set is first made an interval before its gate closes, when the latest whole interval is a further one
        // back; one more allows for a late observation.
        long gate = -Math.floorDiv(
                -event.gateClosure().toMillis(), Math.max(1, event.interval().toMillis()));
        int delay = event.clock().equals(MarketEvent.WALL) ? (int) Math.min(MAX_DELAY, gate + 3) : 0;
        return new ForecastSpec(
                event.start(),
                event.interval(),
                event.periods(),
                series,
                event.scenarioCount(),
                Sampler.named(event.sampler()),
                event.seed(),
                delay);
    }

    public String id() {
        return definition.market();
    }

    public boolean isWall() {
        return definition.clock().equals(MarketEvent.WALL);
    }

    /** The first interval for which scenarios can still be of use. */
    public Instant nextInterval(Instant now) {
        return isWall() ? time(Math.max(0, index(now.plus(definition.gateClosure())) + 1)) : nextReplayInterval;
    }

    /** What the model for that interval is trained on. */
    public Window training(Instant interval) {
        return spec.training(interval, firstObservation != null ? firstObservation : interval);
    }

    /** The number of the interval that holds {@code time}, counted from the market's start. */
    public long index(Instant time) {
        return Math.floorDiv(
                time.toEpochMilli() - spec.start().toEpochMilli(),
                spec.interval().toMillis());
    }

    public Instant time(long index) {
        return spec.start().plusMillis(index * spec.interval().toMillis());
    }
}
