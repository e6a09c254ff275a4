package gridclear.system;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One platform's life: the demo, a launcher that is killed, Ctrl-C, a backup, and a restore elsewhere. */
class LifeCycleIT {
    private static final String LEDGER = "/v1/markets/demo/ledger?until=2025-03-03T00:00:00Z";

    @Test
    void dataOutlivesEveryWayOfStopping(@TempDir Path temporary) throws IOException {
        Path folder = RunningPlatform.newFolder();
        Path backup = temporary.resolve("demo backup.tar.gz");
        List<JsonNode> ledger;
        String token;
        try (RunningPlatform demo = RunningPlatform.start(folder, Map.of(), "demo")) {
            assertDemoRuns(demo);
            ledger = demo.settlement().list(LEDGER);
            token = demo.operatorToken();
            assertThat(ledger).isNotEmpty();

            Collection<Long> orphans = demo.endpoints().pids().values();
            RunningPlatform.signal(demo.pid("up"), "KILL");
            RunningPlatform again = RunningPlatform.start(folder, Map.of(), "demo");
            try {
                assertDemoRuns(again);
                assertThat(orphans).noneMatch(RunningPlatform::isRunning);
                assertThat(again.output()).contains("left behind");
                assertThat(again.settlement().list(LEDGER)).isEqualTo(ledger);

                // A terminal sends Ctrl-C to the whole group. A shell that started the tests in the background
                // has made Java ignore it, so TERM follows for the launcher, which treats both alike.
                Collection<Long> group = again.endpoints().pids().values();
                long launcher = again.pid("up");
                List<Long> family = ProcessHandle.of(launcher)
                        .orElseThrow()
                        .descendants()
                        .map(ProcessHandle::pid)
                        .toList();
                group.forEach(pid -> RunningPlatform.signal(pid, "INT"));
                again.stop();
                assertThat(family).hasSizeGreaterThan(5).noneMatch(RunningPlatform::isRunning);
                assertThat(folder.resolve("endpoints.json")).doesNotExist();
                for (String service : List.of("market", "forecast", "settlement")) {
                    List<String> log = Files.readAllLines(folder.resolve("logs/" + service + ".log"));
                    assertThat(log.get(log.size() - 1)).contains("gridclear-" + service + "-service stopped in");
                }
            } finally {
                again.stop();
            }
            demo.run("backup", backup).text();
            assertThat(demo.run("restore", backup).err()).contains("already holds a platform");
        }

        Path restored = RunningPlatform.newFolder();
        Gridclear.run("restore", backup, "--data", restored).text();
        try (RunningPlatform platform = RunningPlatform.start(restored, Map.of(), "up")) {
            assertThat(platform.settlement().as(token).list(LEDGER)).isEqualTo(ledger);
            // The audit also compares the ledger with the topics.
            platform.run("audit", "--market", "demo").text();
            platform.market()
                    .send("PUT", "/v1/markets/later", WindFarm.replayMarket(8, 1))
                    .json();
            await("observations")
                    .until(() -> platform.forecast()
                                    .send("POST", "/v1/markets/later/observations", WindFarm.csv(1, -200, 4))
                                    .status()
                            == 200);
            await("new work").until(() -> platform.settled("later") == 4);
        }
    }

    /** It prints its summary and links that sign in, and then goes on clearing. */
    private static void assertDemoRuns(RunningPlatform demo) {
        await("the demo's summary")
                .until(() -> demo.output().contains("Ctrl-C") || demo.output().contains("gridclear:"));
        assertThat(demo.output())
                .contains("intervals", "payment", demo.endpoints().market());
        List<String> roles = demo.output()
                .lines()
                .filter(line -> line.contains("/#/") && line.contains("?token="))
                .map(link -> demo.market().as(link.substring(link.indexOf('=') + 1)))
                .map(api -> api.get("/v1/me").json().path("role").asText())
                .toList();
        assertThat(roles).containsExactly("operator", "participant");
        long settled = demo.settled("demo");
        await("the demo to move").until(() -> demo.settled("demo") > settled);
    }
}
