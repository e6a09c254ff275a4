package gridclear.system.console;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.system.RunningPlatform;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A browser on the shared platform. Any script error, or breach of the page's policy, fails the test that caused it. */
abstract class ConsoleTestBase {
    /**
     * Four hours in which the town takes 30, 70, 130 and 70 MW over a line of 50. Its price is 20, 40, the cap of 500,
     * and 40.
     */
    private static final String VALLEY = """
            {"clock": "replay", "start": "2030-01-01T00:00:00Z", "until": "2030-01-01T04:00:00Z", "periods": 4,
             "timeZone": "Asia/Tokyo", "currency": "EUR", "priceCap": 500, "nets": ["hill", "town"],
             "devices": [
              {"id": "coal", "type": "generator", "nets": ["hill"], "owner": "bolt", "maxPower": 100, "linearCost": 20},
              {"id": "gas", "type": "generator", "nets": ["town"], "owner": "acme", "maxPower": 60, "linearCost": 40},
              {"id": "tie", "type": "line", "nets": ["hill", "town"], "maxPower": 50},
              {"id": "homes", "type": "fixed-load", "nets": ["town"], "owner": "retail", "power": [30, 70, 130, 70]}]}
            """;

    @TempDir
    static Path downloads;

    static Browser browser;
    static RunningPlatform platform;

    @BeforeAll
    static void start() {
        browser = Browser.start(downloads);
        platform = RunningPlatform.shared();
    }

    @BeforeEach
    void openTab() {
        browser.reset(1400);
    }

    @AfterEach
    void pageHadNoErrors() {
        assertThat(browser.errors()).isEmpty();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
            browser = null;
        }
    }

    static void open(String fragment) {
        browser.open(platform.endpoints().market() + "/#" + fragment);
    }

    static void define(String market, String definition) {
        platform.market().send("PUT", "/v1/markets/" + market, definition).json();
    }

    static void settleValley(String market) {
        define(market, VALLEY);
        await("the ledger").until(() -> platform.settled(market) == 4);
    }
}
