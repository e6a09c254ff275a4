package gridclear.system.ship;

import static gridclear.system.Waiting.await;
import static gridclear.system.WindFarm.time;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridclear.system.Api;
import gridclear.system.Gridclear;
import gridclear.system.RunningPlatform;
import gridclear.system.WindFarm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes this version's {@link Fixture}, with three synthetic markets. "kept" is at rest and fills the tables.
 * "moving" is caught with events on their way at each step. "wall" ran on the wall clock.
 */
public final class FixtureRun {
    static final List<String> MARKETS = List.of("kept", "moving", "wall");
    private static final String KEPT = "/v1/markets/kept";
    private static final String MOVING = "/v1/markets/moving";
    private static final String WALL = "/v1/markets/wall";
    private static final Pattern EMPTY_TABLE = Pattern.compile("(?m)^copy (\\S+) .*\n\\\\\\.$");
    private static final int TRAINING = 96 * 4;
    private static final int READINGS = 18;

    // Every flexible device has a squared cost, so that there is one right dispatch for a later solver to find.
    private static final String NETWORK = """
            {"clock": "replay", "interval": "PT15M", "periods": 4, "scenarioCount": 2, "seed": 7,
             "currency": "EUR", "timeZone": "Europe/Berlin", "forecast": {"wind": {"min": 0, "max": 16}},
             "nets": ["hill", "town"], "devices": [
              {"id": "wind", "type": "renewable", "nets": ["hill"], "owner": "breeze", "available": {"series": "wind"}},
              {"id": "line", "type": "line", "nets": ["hill", "town"], "maxPower": 9},
              {"id": "gas", "type": "generator", "nets": ["town"], "owner": "ember", "maxPower": 30,
               "linearCost": 20, "quadraticCost": 1, "squaredChangeCost": 0.1},
              {"id": "battery", "type": "storage", "nets": ["town"], "owner": "volt", "maxEnergy": 20, "maxCharge": 4,
               "maxDischarge": 4, "initialEnergy": 10, "finalEnergy": 10, "squaredChangeCost": 0.2},
              {"id": "homes", "type": "fixed-load", "nets": ["town"], "owner": "retail", "power": [18, 20, 23, 19]}]}
            """;

    private final RunningPlatform platform;
    private final Exchange standingBid =
            bid("gas", time(2), null, "{\"linearCost\": 27}").by("ember", "first-offer");

    private FixtureRun(RunningPlatform platform) {
        this.platform = platform;
    }

    public static void main(String[] arguments) throws Exception {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        String version = Gridclear.run("--version").text().strip().replace("gridclear ", "");
        Path folder = Fixture.ALL.resolve(version);
        if (Files.exists(folder)) {
            System.err.println(folder + " exists. A release's fixture never changes: raise the project's version,"
                    + " or delete the folder if that version was never released.");
            System.exit(2);
        }
        Map<String, String> files;
        try (RunningPlatform platform =
                RunningPlatform.start(RunningPlatform.newFolder(), Map.of("GRIDCLEAR_SUMMARY_ENTRIES", "20"), "up")) {
            files = new FixtureRun(platform).record();
        }
        Files.createDirectories(folder);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        System.out.println("Wrote " + folder);
    }

    private Map<String, String> record() throws Exception {
        Map<String, String> files = new LinkedHashMap<>();
        fillKept();
        runWall();
        files.put(Fixture.STORED, lines(storedReads()));

        define(MOVING, 8).send(this::api);
        observe(MOVING, -TRAINING, 2).send(this::api);
        await("moving's ledger").until(() -> platform.settled("moving") == 2);
        platform.kafka().await("gridclear.ledger-heads.v1", "moving", 2);
        List<Long> frozen = new ArrayList<>();
        try (Connection superuser = platform.superuser()) {
            freeze("settlement", frozen);
            observe(MOVING, 2, 4).send(this::api);
            platform.kafka().await("gridclear.clearings.v1", "moving", 4);
            platform.kafka().await("gridclear.prices.v1", "moving", 4);
            freeze("market", frozen);
            observe(MOVING, 4, 6).send(this::api);
            platform.kafka().await("gridclear.scenarios.v1", "moving", 6);
            files.put(Fixture.EVENTS, lines(events()));
            freeze("kafka", frozen);
            observe(MOVING, 6, 8).send(this::api);
            String waiting = "select id from forecast.outbox where subject like '" + time(7) + "%'";
            await("the outbox")
                    .until(() -> !DatabaseText.column(superuser, waiting).isEmpty());
            String database = DatabaseText.dump(superuser);
            EMPTY_TABLE
                    .matcher(database)
                    .results()
                    .map(table -> table.group(1))
                    .filter(table -> !table.contains(".outbox"))
                    .forEach(table -> System.err.println(table + " is empty: make FixtureRun fill it"));
            files.put(Fixture.DATABASE, database);
        } finally {
            frozen.forEach(pid -> RunningPlatform.signal(pid, "CONT"));
        }
        files.put(Fixture.LATER, lines(carryOn()));

        StringBuilder checksums = new StringBuilder();
        Fixture.todaysMigrations().forEach((name, checksum) -> checksums.append(checksum + "  " + name + "\n"));
        files.put(Fixture.CHECKSUMS, checksums.toString());
        return files;
    }

    /** Six intervals are settled. Scenarios wait for two more, and the operator's own for the tenth. */
    private void fillKept() {
        define(KEPT, 0).send(this::api);
        standingBid.send(this::api);
        JsonNode withdrawn = bid("gas", time(4), null, "{\"maxPower\": 25}")
                .by("ember", null)
                .send(this::api);
        // The battery cannot reach this in time, which earns its owner a notice.
        bid("battery", time(1), time(2), "{\"finalEnergy\": 20}")
                .by("volt", null)
                .send(this::api);
        write("market", "DELETE", "/devices/gas/bids/" + withdrawn.path("id"), "");
        write("market", "PUT", "/devices/mill", """
                {"type": "fixed-load", "nets": ["town"], "owner": "miller", "from": "%s", "parameters": {"power": 1.5}}
                """.formatted(time(3)));
        write(
                "market",
                "POST",
                "/devices/line/outages",
                "{\"from\": \"%s\", \"until\": \"%s\"}".formatted(time(4), time(5)));
        write("market", "PUT", "/suspensions/miller", "");
        write("forecast", "PUT", "/scenarios/" + time(9), """
                {"scenarios": [{"name": "calm", "probability": 0.25, "series": {"wind": [7, 3, 2, 1]}},
                               {"name": "gale", "probability": 0.75, "series": {"wind": [7, 12, 15, 16]}}]}
                """);
        // One interval is left to be filled, and one has a second reading.
        String history = WindFarm.csv(1, -TRAINING, 0).replaceFirst(time(-9) + ".*\n", "");
        write("forecast", "POST", "/observations", history);
        write("forecast", "POST", "/observations", "time,wind\n" + time(-3).plusSeconds(300) + ",5.5\n");
        observe(KEPT, 0, 8).send(this::api);
        platform.kafka().await("gridclear.scenarios.v1", "kept", 8);
        define(KEPT, 6).send(this::api);
        await("kept's ledger").until(() -> platform.settled("kept") == 6);

        String reading = "{\"readings\": [{\"device\": \"homes\", \"intervalStart\": \"%s\", \"energyMwh\": %s}]}";
        // Enough postings for the ledger to sum them up.
        for (int version = 0; version < READINGS; version++) {
            write("settlement", "POST", "/meter-readings", reading.formatted(time(version % 6), 5 + version / 8.0));
        }
        write("settlement", "POST", "/meter-readings", reading.formatted(time(7), 4.5));
        write("market", "POST", "/clearings/" + time(1) + "/corrections", """
                {"reason": "A rating was mistyped: 9 MW – not 90.", "prices": [{"net": "town", "lmp": 35}]}
                """);
        // A clearing that comes again with other content raises an alarm.
        ObjectNode conflicting = (ObjectNode) Gridclear.parse(platform.kafka()
                .await("gridclear.clearings.v1", "kept", 7)
                .get(0)
                .value());
        ((ObjectNode) conflicting.at("/prices/0")).put("lmp", 1234);
        platform.kafka().send("gridclear.clearings.v1", "kept", conflicting.toString());
        platform.kafka().await("gridclear.dead-letters.v1", "kept", 1);
        platform.kafka().await("gridclear.ledger-heads.v1", "kept", 6 + READINGS + 1);
    }

    private void runWall() {
        Instant now = Instant.now().truncatedTo(ChronoUnit.HOURS);
        Exchange.of("market", "PUT", WALL, """
                {"clock": "wall", "start": "%s", "until": "%s", "gateClosure": "PT5M", "nets": ["bus"], "devices": [
                  {"id": "gas", "type": "generator", "nets": ["bus"], "owner": "ember", "maxPower": 9, "linearCost": 40},
                  {"id": "homes", "type": "fixed-load", "nets": ["bus"], "power": 5}]}
                """.formatted(now.minus(2, ChronoUnit.HOURS), now))
                .send(this::api);
        platform.kafka().await("gridclear.ledger-heads.v1", "wall", 2);
    }

    private List<Exchange> storedReads() {
        String model = read("forecast", KEPT + "/scenarios/latest")
                .answer()
                .path("modelVersion")
                .asText();
        List<Exchange> reads = new ArrayList<>();
        Stream.of(
                        "",
                        "/devices",
                        "/devices/gas/bids",
                        "/devices/battery/bids",
                        "/devices/battery/dispatch",
                        "/devices/line/outages",
                        "/suspensions",
                        "/notices",
                        "/prices?revision=all",
                        "/prices/advisory",
                        "/clearings",
                        "/clearings/" + time(5) + "/case")
                .forEach(route -> reads.add(read("market", KEPT + route)));
        Stream.of(
                        "/observations",
                        "/scenarios/latest",
                        "/scenarios/status",
                        "/models",
                        "/models/" + model,
                        "/models/" + model + "/series/wind")
                .forEach(route -> reads.add(read("forecast", KEPT + route)));
        Stream.of(
                        "/status",
                        "/ledger",
                        "/ledger/totals",
                        "/postings",
                        "/postings/25",
                        "/meter-readings",
                        "/reports/profit",
                        "/reports/shortfalls",
                        "/statements",
                        "/statements/ember",
                        "/alarms")
                .forEach(route -> reads.add(read("settlement", KEPT + route)));
        reads.add(read("market", WALL + "/prices"));
        reads.add(read("settlement", WALL + "/ledger"));
        // An answer that depends on when it is asked for would fail in every later release.
        reads.forEach(read -> read.check(this::api, 0));
        return reads;
    }

    /** A later release may forecast otherwise, so numbers are kept only where the scenarios were already drawn. */
    private List<Exchange> carryOn() {
        List<Exchange> later = new ArrayList<>();
        later.add(keep(standingBid, "id"));
        later.add(keep(define(KEPT, 10), "until"));
        later.add(keep(observe(KEPT, 8, 10), "added"));
        await("the ledgers").until(() -> platform.settled("kept") == 10 && platform.settled("moving") == 8);
        for (String market : List.of(KEPT, MOVING)) {
            String range = "?until=" + time(8);
            later.add(keep(get("settlement", market + "/status"), "intervals", "missing", "alarms"));
            later.add(keep(get("market", market + "/prices" + range), "intervalStart", "net", "lmp", "status"));
            for (String device : List.of("gas", "battery")) {
                later.add(keep(
                        get("market", market + "/devices/" + device + "/dispatch" + range),
                        "powerMw",
                        "state",
                        "bids"));
            }
        }
        later.add(keep(get("settlement", KEPT + "/ledger?device=homes&from=" + time(6)), "intervalStart", "kind"));
        later.add(keep(get("forecast", KEPT + "/scenarios/latest"), "intervalStart", "model", "scenarios"));
        return later;
    }

    private List<Fixture.Event> events() {
        List<Fixture.Event> events = new ArrayList<>();
        for (String topic : List.of("markets", "scenarios", "prices", "clearings", "ledger-heads", "dead-letters")) {
            for (String market : MARKETS) {
                platform.kafka().read("gridclear." + topic + ".v1", market).forEach(record -> {
                    Map<String, String> headers = new LinkedHashMap<>();
                    record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
                    events.add(new Fixture.Event(record.topic(), market, headers, record.value()));
                });
            }
        }
        return events;
    }

    private void freeze(String name, List<Long> frozen) {
        frozen.add(platform.pid(name));
        RunningPlatform.signal(platform.pid(name), "STOP");
    }

    private Api api(String service, String who) {
        Api api = platform.api(service);
        return who.equals(Exchange.OPERATOR) ? api : api.as(platform.participantToken(who));
    }

    private static Exchange define(String market, int until) {
        ObjectNode definition = (ObjectNode) Gridclear.parse(NETWORK);
        definition.put("start", time(0).toString()).put("until", time(until).toString());
        return Exchange.of("market", "PUT", market, definition.toString());
    }

    private static Exchange bid(String device, Instant from, Instant until, String parameters) {
        ObjectNode bid = Gridclear.JSON.createObjectNode().put("from", from.toString());
        if (until != null) {
            bid.put("until", until.toString());
        }
        bid.set("parameters", Gridclear.parse(parameters));
        return Exchange.of("market", "POST", KEPT + "/devices/" + device + "/bids", bid.toString());
    }

    private static Exchange observe(String market, int from, int until) {
        return Exchange.of("forecast", "POST", market + "/observations", WindFarm.csv(1, from, until));
    }

    private static Exchange get(String service, String path) {
        return Exchange.of(service, "GET", path, "");
    }

    private void write(String service, String method, String route, String body) {
        Exchange.of(service, method, KEPT + route, body).send(this::api);
    }

    private Exchange read(String service, String path) {
        Exchange request = get(service, path);
        return request.answered(request.send(this::api));
    }

    /** Sends the request, and keeps these fields of its answer or of each item. */
    private Exchange keep(Exchange request, String... fields) {
        JsonNode answer = request.send(this::api);
        for (JsonNode part : answer.has("items") ? answer.path("items") : List.of(answer)) {
            assertThat(((ObjectNode) part).retain(fields)).as(request.path()).isNotEmpty();
        }
        return request.answered(answer);
    }

    private static String lines(List<?> values) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Object value : values) {
            text.append(Gridclear.JSON.writeValueAsString(value)).append('\n');
        }
        return text.toString();
    }
}
