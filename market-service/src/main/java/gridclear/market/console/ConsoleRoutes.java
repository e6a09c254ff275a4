package gridclear.market.console;

import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Puts the console's headers on its files, and tells the page where the other services are. */
@Singleton
class ConsoleRoutes {
    private static final String FILES = "/|/index\\.html|/(console|webjars)/.*";

    private final Map<String, ServiceUrl> services = new TreeMap<>();
    private final Clock clock;
    private final String policy;

    ConsoleRoutes(
            @ConfigProperty(name = "gridclear.forecast.url") Optional<String> forecast,
            @ConfigProperty(name = "gridclear.settlement.url") Optional<String> settlement,
            Clock clock) {
        this.clock = clock;
        forecast.ifPresent(url -> services.put("forecast", ServiceUrl.parse("GRIDCLEAR_FORECAST_URL", url)));
        settlement.ifPresent(url -> services.put("settlement", ServiceUrl.parse("GRIDCLEAR_SETTLEMENT_URL", url)));
        String sources = Stream.concat(
                        Stream.of("'self'"), services.values().stream().map(ServiceUrl::source))
                .distinct()
                .collect(Collectors.joining(" "));
        // With no Trusted Types policy allowed, the browser refuses to turn any string into markup or script.
        policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src " + sources
                + "; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
                + "; require-trusted-types-for 'script'; trusted-types 'none'";
    }

    void register(@Observes Router router) {
        router.routeWithRegex(FILES).order(Integer.MIN_VALUE).handler(this::addHeaders);
        router.get("/console/settings.json").order(0).handler(this::settings);
    }

    private void addHeaders(RoutingContext request) {
        // At the end, to replace the day of caching that would mix two releases' modules after an upgrade.
        request.addHeadersEndHandler(ended -> request.response()
                .putHeader("Content-Security-Policy", policy)
                .putHeader("Referrer-Policy", "no-referrer")
                .putHeader("Cache-Control", "no-cache")
                .headers()
                .remove("Last-Modified"));
        request.next();
    }

    /** With the time, since a gate closes by the server's clock and not the browser's. */
    private void settings(RoutingContext request) {
        JsonObject settings = new JsonObject().put("now", clock.instant().toString());
        services.forEach((name, url) -> settings.put(name, url.base()));
        request.response().putHeader("Content-Type", "application/json").end(settings.encode());
    }
}
