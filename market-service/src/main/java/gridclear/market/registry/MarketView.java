package gridclear.market.registry;

import com.fasterxml.jackson.annotation.JsonInclude;
import gridclear.engine.io.CaseJson;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A market as a GET shows it. The network is left out of lists. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record MarketView(
        String id,
        long version,
        @Nullable String description,
        String clock,
        Instant start,
        @Nullable Instant until,
        Duration interval,
        int periods,
        Duration gateClosure,
        Duration solveTimeout,
        int scenarioCount,
        long seed,
        @Nullable String sampler,
        String currency,
        String timeZone,
        @Nullable Double priceCap,
        @Nullable Double priceFloor,
        Instant nextInterval,
        Instant firstOpenInterval,
        @Nullable Instant nextGateClosure,
        @Nullable Object forecast,
        @Nullable Object series,
        @Nullable List<String> nets,
        @Nullable List<Map<String, Object>> devices) {

    enum Detail {
        SUMMARY,
        TOPOLOGY,
        PARAMETERS
    }

    static MarketView of(LiveMarket live, Detail detail) {
        Market market = live.market();
        Settings settings = market.settings();
        Case network = market.latest().network();
        boolean summary = detail == Detail.SUMMARY;
        Map<String, Object> tree = summary ? Map.of() : CaseJson.toTree(network.withDevices(List.of()));
        boolean ended = settings.until() != null && !live.firstOpen().isBefore(settings.until());
        return new MarketView(
                market.id(),
                market.version(),
                network.description(),
                settings.clock(),
                settings.start(),
                settings.until(),
                network.interval(),
                network.periods(),
                settings.gateClosure(),
                settings.solveTimeout(),
                settings.scenarioCount(),
                settings.seed(),
                settings.sampler(),
                settings.currency(),
                settings.timeZone(),
                network.priceCap(),
                network.priceFloor(),
                live.nextInterval(),
                live.firstOpen(),
                settings.wall() && !ended ? live.firstOpen().minus(settings.gateClosure()) : null,
                tree.get("forecast"),
                detail == Detail.PARAMETERS ? tree.get("series") : null,
                summary ? null : network.nets(),
                summary ? null : devices(live, detail));
    }

    private static List<Map<String, Object>> devices(LiveMarket live, Detail detail) {
        return live.market().devices().values().stream()
                .flatMap(timeline -> timeline.at(live.firstOpen()).stream())
                .map(Registration::device)
                .map(device -> detail == Detail.PARAMETERS ? CaseJson.toTree(device) : connections(device))
                .toList();
    }

    private static Map<String, Object> connections(Device device) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("id", device.id());
        tree.put("type", device.type());
        tree.put("nets", device.nets());
        return tree;
    }
}
