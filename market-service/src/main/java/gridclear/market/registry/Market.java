package gridclear.market.registry;

import gridclear.engine.model.Case;
import gridclear.engine.model.Words;
import gridclear.platform.auth.Caller;
import gridclear.platform.events.MarketEvent;
import gridclear.platform.http.Problem;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the operator has said of a market, at one version. Immutable.
 *
 * @param definitions oldest first
 * @param devices in the order they were first registered; no timeline is empty
 * @param suspended since when, by participant
 */
public record Market(
        String id,
        long version,
        List<Definition> definitions,
        Map<String, Timeline> devices,
        List<Outage> outages,
        Map<String, Instant> suspended) {

    public Definition latest() {
        return definitions.get(definitions.size() - 1);
    }

    public Settings settings() {
        return latest().settings();
    }

    public Grid grid() {
        return latest().grid();
    }

    public Definition definitionAt(Instant interval) {
        for (int i = definitions.size() - 1; i > 0; i--) {
            if (!definitions.get(i).from().isAfter(interval)) {
                return definitions.get(i);
            }
        }
        return definitions.get(0);
    }

    /** The first interval whose gate the wall clock has not passed. */
    public Instant openByClock(Instant now) {
        return settings().wall()
                ? grid().after(now.plus(settings().gateClosure()))
                : settings().start();
    }

    public Timeline timeline(String device) {
        return devices.getOrDefault(device, Timeline.EMPTY);
    }

    /** Throws a 404 for an unknown device, and a 403 for one that was never the caller's. */
    public Registration deviceOf(Caller caller, String device) {
        if (!devices.containsKey(device)) {
            throw Problem.notFound("Market " + id + " has no device " + Words.quote(device) + ".");
        }
        return timeline(device)
                .latestFor(caller)
                .orElseThrow(() -> Problem.forbidden("Device " + Words.quote(device) + " is not yours."));
    }

    MarketEvent event() {
        Settings settings = settings();
        Case network = latest().network();
        List<MarketEvent.Series> series = new ArrayList<>();
        network.forecast()
                .forEach((name, bounds) ->
                        series.add(new MarketEvent.Series(name, finite(bounds.min()), finite(bounds.max()))));
        return new MarketEvent(
                id,
                version,
                settings.clock(),
                settings.start(),
                network.interval(),
                network.periods(),
                settings.gateClosure(),
                settings.scenarioCount(),
                settings.seed(),
                settings.sampler(),
                series,
                settings.currency(),
                settings.timeZone(),
                suspended.keySet().stream().sorted().toList(),
                devices.values().stream()
                        .map(Timeline::latest)
                        .map(device -> new MarketEvent.Device(device.id(), device.nets()))
                        .toList());
    }

    private static @Nullable Double finite(double bound) {
        return Double.isFinite(bound) ? bound : null;
    }
}
