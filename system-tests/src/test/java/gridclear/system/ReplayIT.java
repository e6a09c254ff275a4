package gridclear.system;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.testing.TestKafka;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One run through all three services. */
class ReplayIT {
    private static final int INTERVALS = 96;

    @TempDir
    static Path folder;

    private static RunningPlatform platform;
    private static Path caseFile;
    private static Path history;

    @BeforeAll
    static void start() throws IOException {
        platform = RunningPlatform.shared();
        caseFile = Files.writeString(
                folder.resolve("wind farm.json"), WindFarm.definition(24).toString());
        history = Files.writeString(folder.resolve("wind.csv"), WindFarm.csv(1, -WindFarm.TRAINING, 2 * INTERVALS));
    }

    @Test
    void aReplayEqualsTheBacktestAndCanBeRunAgainOrFurther() {
        JsonNode half = replay("replayed", INTERVALS / 2, 5).json();
        JsonNode replayed = replay("replayed", INTERVALS, 5).json();
        JsonNode backtest = Gridclear.run(
                        "backtest",
                        caseFile,
                        "--history",
                        history,
                        "--from",
                        WindFarm.START,
                        "--until",
                        WindFarm.time(INTERVALS),
                        "--policy",
                        "robust",
                        "--scenarios",
                        5,
                        "--seed",
                        3,
                        "--no-bound",
                        "--format",
                        "json")
                .json();

        // Each interval's amounts are rounded to millionths.
        var rounding = within(INTERVALS * 4e-6);
        assertThat(replayed.path("intervals").asInt()).isEqualTo(INTERVALS);
        assertThat(replayed.path("cost").asDouble())
                .isPositive()
                .isCloseTo(backtest.path("cost").asDouble(), rounding);
        for (String device : List.of("wind", "gas", "battery", "load")) {
            assertThat(replayed.at("/payments/" + device).asDouble())
                    .isNotZero()
                    .isCloseTo(backtest.at("/payments/" + device).asDouble(), rounding);
        }
        assertThat(replay("replayed", INTERVALS / 2, 5).json()).isEqualTo(half);

        Map<String, BigDecimal> sums = new HashMap<>();
        for (JsonNode entry : platform.settlement().list("/v1/markets/replayed/ledger")) {
            sums.merge(
                    entry.path("intervalStart").asText() + entry.path("net"),
                    new BigDecimal(entry.path("amount").asText()),
                    BigDecimal::add);
        }
        assertThat(sums)
                .hasSize(INTERVALS)
                .allSatisfy((net, sum) -> assertThat(sum).isZero());
        assertThat(platform.kafka().await("gridclear.prices.v1", "replayed", INTERVALS).stream()
                        .map(record -> Gridclear.parse(record.value())
                                .path("intervalStart")
                                .asText())
                        .distinct())
                .containsExactlyElementsOf(IntStream.range(0, INTERVALS)
                        .mapToObj(i -> WindFarm.time(i).toString())
                        .toList());

        Gridclear.Result other = replay("replayed", INTERVALS, 6);
        assertThat(other.status()).isEqualTo(2);
        assertThat(other.err()).contains("scenario count", "--market");
    }

    @Test
    void malformedRecordsAreSetAsideAndHoldUpNeitherTheirMarketNorAnother() {
        platform.market()
                .send("PUT", "/v1/markets/littered", WindFarm.replayMarket(8, 1))
                .json();
        List<String> topics = List.of("gridclear.markets.v1", "gridclear.scenarios.v1", "gridclear.clearings.v1");
        for (String topic : topics) {
            platform.kafka().send(topic, "littered", "{\"market\": \"littered\", \"oops");
            platform.kafka().send(topic, "littered", "{\"market\": \"littered\"}");
        }
        platform.market()
                .send("PUT", "/v1/markets/tidy", WindFarm.replayMarket(8, 1))
                .json();
        for (String market : List.of("littered", "tidy")) {
            await("observations")
                    .until(() -> platform.forecast()
                                    .send("POST", "/v1/markets/" + market + "/observations", WindFarm.csv(1, -200, 4))
                                    .status()
                            == 200);
            await(market + " settled").until(() -> platform.settled(market) == 4);
        }

        // Two services read the markets topic.
        var letters = platform.kafka().await("gridclear.dead-letters.v1", "littered", 8);
        assertThat(letters.stream()
                        .map(letter -> TestKafka.header(letter, "topic"))
                        .distinct())
                .hasSameElementsAs(topics);
        assertThat(letters)
                .allSatisfy(letter ->
                        assertThat(TestKafka.header(letter, "reason")).containsAnyOf("not valid JSON", "is required"));
    }

    @Test
    void routesCheckTheTokensThatTheCommandPrints() {
        String participant =
                platform.run("token", "--participant", "ember").text().strip();
        String operator = platform.run("token", "--operator").text().strip();
        String definition = WindFarm.replayMarket(8, 1);
        assertThat(platform.market()
                        .as(null)
                        .send("PUT", "/v1/markets/guarded", definition)
                        .status())
                .isEqualTo(401);
        assertThat(platform.market()
                        .as(participant)
                        .send("PUT", "/v1/markets/guarded", definition)
                        .status())
                .isEqualTo(403);
        assertThat(platform.market()
                        .as(operator)
                        .send("PUT", "/v1/markets/guarded", definition)
                        .status())
                .isEqualTo(201);
        assertThat(platform.forecast()
                        .as(null)
                        .get("/v1/markets/guarded/scenarios/latest")
                        .status())
                .isEqualTo(401);
        assertThat(platform.settlement()
                        .as(null)
                        .get("/v1/markets/guarded/ledger")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void everyServiceCanBeMonitored() {
        for (Api service : List.of(platform.market(), platform.forecast(), platform.settlement())) {
            assertThat(service.as(null)
                            .get("/q/health/live")
                            .json()
                            .path("status")
                            .asText())
                    .isEqualTo("UP");
            assertThat(service.as(null).get("/q/health/ready").body()).contains("Database", "UP");
            assertThat(service.metric("gridclear_consumer_lag")).isNotNaN();
            assertThat(service.metric("gridclear_outbox_age_seconds")).isNotNaN();
        }
        assertThat(platform.market().metric("gridclear_solve_seconds_count")).isNotNaN();
        assertThat(platform.market().metric("gridclear_fallbacks_total")).isNotNaN();
        assertThat(platform.settlement().metric("gridclear_ledger_imbalance_micros"))
                .isZero();
    }

    @Test
    void aFolderInUseOrATakenPortIsExplained() {
        Gridclear.Result folderInUse = platform.run("up", "--port", 0);
        assertThat(folderInUse.status()).isEqualTo(2);
        assertThat(folderInUse.err())
                .contains("is in use", "process " + platform.pid("up"))
                .hasLineCount(1);
        assertThat(platform.run("backup", folder.resolve("hot.tar.gz")).err()).contains("is in use");

        int port = URI.create(platform.endpoints().market()).getPort();
        Gridclear.Result portTaken = Gridclear.run("up", "--port", port, "--data", folder.resolve("second"));
        assertThat(portTaken.status()).isEqualTo(2);
        assertThat(portTaken.err()).contains("port " + port, "--port 0").hasLineCount(1);

        Gridclear.Result nothing = Gridclear.run("token", "--operator", "--data", folder.resolve("nothing"));
        assertThat(nothing.status()).isEqualTo(2);
        assertThat(nothing.err()).contains("gridclear up");
    }

    @Test
    void theDatabaseIsDurableAndAsksForAPassword() throws Exception {
        assertThatThrownBy(
                        () -> DriverManager.getConnection(platform.endpoints().postgres(), "postgres", "postgres"))
                .hasMessageContaining("password authentication failed");
        try (Connection superuser = platform.superuser();
                Statement sql = superuser.createStatement();
                ResultSet row = sql.executeQuery("""
                        select concat_ws(' ', current_setting('fsync'), current_setting('synchronous_commit'),
                            current_setting('listen_addresses'),
                            has_schema_privilege('gridclear_forecast', 'market', 'usage'),
                            has_table_privilege('gridclear_settlement', 'settlement.entry', 'update, delete, truncate'))
                        """)) {
            assertThat(row.next()).isTrue();
            assertThat(row.getString(1)).isEqualTo("on on 127.0.0.1 f f");
        }
    }

    private static Gridclear.Result replay(String market, int intervals, int scenarios) {
        return platform.run(
                "replay",
                caseFile,
                "--history",
                history,
                "--from",
                WindFarm.START,
                "--until",
                WindFarm.time(intervals),
                "--market",
                market,
                "--scenarios",
                scenarios,
                "--seed",
                3,
                "--format",
                "json");
    }
}
