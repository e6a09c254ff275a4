package gridclear.cli.platform;

import static gridclear.cli.platform.PlatformClient.Service.FORECAST;
import static gridclear.cli.platform.PlatformClient.Service.MARKET;
import static java.nio.charset.StandardCharsets.UTF_8;

import gridclear.cli.Output;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.history.History;
import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.Objects;

/**
 * The demo's two markets. One is a replay that is fed an observation every few seconds, so that days pass in minutes.
 * The other is on the wall clock, and needs no feeding.
 */
final class DemoMarkets {
    static final String REPLAY = "demo";
    static final String WALL = "demo-wall";
    static final Duration PACE = Duration.ofSeconds(5);

    private static final ZoneId ZONE = ZoneId.of("America/Chicago");
    private static final Instant FROM = Instant.parse("2025-03-01T06:00:00Z");
    private static final Instant HISTORY_UNTIL = FROM.plus(Duration.ofDays(2));
    private static final Duration TRAINING = Duration.ofDays(60);
    private static final int SCENARIOS = 8;
    private static final long WEATHER_SEED = 8;

    private final PlatformClient client;
    private final ReplayMarket market;

    DemoMarkets(PlatformClient client) throws IOException {
        this.client = client;
        market = new ReplayMarket(
                REPLAY,
                CaseJson.read(resource("demo.json")),
                FROM,
                HISTORY_UNTIL,
                SCENARIOS,
                Sampler.named(null),
                0,
                ZONE);
    }

    /** Creates whichever is missing, and settles the first two days. What a user has changed stays as it is. */
    ReplayTotals open(Output output) throws IOException {
        Map<String, Object> endless = market.toTree();
        endless.remove("until");
        createIfMissing(REPLAY, Json.write(endless));
        createIfMissing(WALL, resource("demo-wall.json"));
        return new Replay(client, output, market).settle(weather(HISTORY_UNTIL));
    }

    /** Observes the first interval not yet cleared, which clears it. Doing so twice is harmless. */
    void advance() {
        String path = PlatformClient.path(REPLAY);
        Instant next =
                Instant.parse(client.get(MARKET, path).path("nextInterval").asText());
        Instant end = next.plus(market.definition().interval());
        client.send(
                FORECAST,
                "POST",
                path + "/observations",
                "text/csv",
                weather(end).between(next, end).toCsv());
    }

    private History weather(Instant until) {
        return SyntheticHistory.generate(
                FROM.minus(TRAINING), until, market.definition().interval(), WEATHER_SEED);
    }

    private void createIfMissing(String id, String definition) {
        try {
            client.get(MARKET, PlatformClient.path(id));
        } catch (PlatformClient.Refused e) {
            if (e.status() != 404) {
                throw e;
            }
            client.send(MARKET, "PUT", PlatformClient.path(id), "application/json", definition);
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream json = Objects.requireNonNull(DemoMarkets.class.getResourceAsStream(name))) {
            return new String(json.readAllBytes(), UTF_8);
        }
    }
}
