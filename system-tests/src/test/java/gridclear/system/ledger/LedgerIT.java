package gridclear.system.ledger;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.system.Gridclear;
import gridclear.system.RunningPlatform;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

/** The commands {@code ledger}, {@code report} and {@code audit}, on clearings of the real market service. */
class LedgerIT {
    /** Gas at 20 fills the line, so the peaker sets the south's price at 50. The day starts at 06:00 UTC. */
    private static final String TOWN = """
            {"clock": "replay", "start": "2030-01-01T04:00:00Z", "until": "2030-01-01T08:00:00Z",
             "timeZone": "America/Chicago", "nets": ["north", "south"], "devices": [
              {"id": "gas", "type": "generator", "nets": ["north"], "owner": "acme", "maxPower": 100, "linearCost": 20},
              {"id": "peaker", "type": "generator", "nets": ["south"], "owner": "acme", "maxPower": 100, "linearCost": 50},
              {"id": "homes", "type": "fixed-load", "nets": ["south"], "owner": "city", "power": 40},
              {"id": "link", "type": "line", "nets": ["north", "south"], "maxPower": 30}]}
            """;

    private final RunningPlatform platform = RunningPlatform.shared();

    @Test
    void aCorrectionAndAReadingShowInTheCommandsAndAuditClean() {
        open("corrected");
        String path = "/v1/markets/corrected";
        String before = platform.settlement()
                .list(path + "/postings")
                .get(3)
                .path("postedAt")
                .asText();
        platform.market()
                .send(
                        "POST",
                        path + "/clearings/2030-01-01T06:00:00Z/corrections",
                        "{\"reason\": \"a wrong offer\", \"prices\": [{\"net\": \"south\", \"lmp\": 45}]}")
                .json();
        platform.settlement()
                .send(
                        "POST",
                        path + "/meter-readings",
                        "device,intervalStart,energyMwh\ngas,2030-01-01T07:00:00Z,-29\n")
                .json();
        await("the correction")
                .until(() -> platform.settlement().list(path + "/postings").size() == 6);

        assertThat(platform.run("ledger", "--market", "corrected", "--kind", "correction", "--device", "homes")
                        .text())
                .containsPattern(
                        "2030-01-01T06:00:00Z +south +homes +city +correction +1 .* 45.00 +-(200.000|199.999)");
        assertThat(platform.run("ledger", "--market", "corrected", "--as-of", before, "--format", "csv")
                        .text())
                .isEqualTo(platform.run("ledger", "--market", "corrected", "--kind", "energy", "--format", "csv")
                        .text())
                .hasLineCount(1 + 4 * 5);
        assertThat(platform.run("ledger", "--market", "corrected", "--totals", "--format", "json")
                        .json()
                        .findValuesAsText("amount"))
                .containsExactly("0.000000", "0.000000");
        JsonNode rent = platform.run(
                        "report", "--market", "corrected", "--by", "line", "--from", "2030-01-01", "--format", "json")
                .json();
        assertThat(rent.at("/items/0/congestionRent").asDouble()).isCloseTo(30 * 25 + 30 * 30, within(1e-3));
        assertThat(platform.run("report", "shortfalls", "--market", "corrected").text())
                .containsPattern("06:00:00Z +peaker .* -50.000000")
                // Gas is paid for the 29 MWh that it delivered, against the bid cost of the 30 dispatched.
                .containsPattern("07:00:00Z +gas .* -20.000000")
                .hasLineCount(3);
        assertThat(platform.run(
                                "report",
                                "statements",
                                "--market",
                                "corrected",
                                "--participant",
                                "city",
                                "--period",
                                "2030-01")
                        .text())
                .containsPattern("homes +fixed-load +80.000000 +3780.00");
        assertThat(platform.run("audit", "--market", "corrected", "--resolve", "--format", "json")
                        .json()
                        .path("resolved")
                        .asInt())
                .isEqualTo(4);

        Gridclear.Result unknown = platform.run("report", "--market", "nowhere", "--format", "json");
        assertThat(unknown.status()).isEqualTo(2);
        assertThat(unknown.out()).isEmpty();
        assertThat(unknown.err()).contains("no market nowhere");
    }

    @Test
    void theAuditNamesTheFirstBadIntervalAndExits1() throws SQLException, IOException {
        open("tampered");
        sql(
                "update settlement.entry set amount_micros = amount_micros + 1 where market = 'tampered' and sequence >= 3 and line = 0");

        Gridclear.Result audit = platform.run("audit", "--market", "tampered");
        assertThat(audit.status()).isEqualTo(1);
        assertThat(audit.out())
                .contains("The first bad interval is 2030-01-01T06:00:00Z", "net north sums to 0.000001");

        sql(
                "update settlement.entry set amount_micros = amount_micros - 1 where market = 'tampered' and sequence >= 3 and line = 0");
        assertThat(platform.run("audit", "--market", "tampered").text()).contains("is clean");
    }

    @Test
    void clearingAgainCatchesAnInputThatDoesNotGiveTheSettledPrices() throws SQLException, IOException {
        open("honest");
        open("swapped", TOWN.replace("\"linearCost\": 50", "\"linearCost\": 70"));
        sql("""
                update market.clearing swapped set input_gzip = honest.input_gzip from market.clearing honest
                where swapped.market = 'swapped' and honest.market = 'honest'
                  and swapped.interval_start = '2030-01-01T05:00:00Z' and honest.interval_start = swapped.interval_start
                """);

        Gridclear.Result audit = platform.run("audit", "--market", "swapped", "--resolve", "--format", "json");
        assertThat(audit.status()).isEqualTo(1);
        JsonNode report = Gridclear.parse(audit.out());
        assertThat(report.path("firstBadInterval").asText()).isEqualTo("2030-01-01T05:00:00Z");
        assertThat(report.findValuesAsText("check")).containsExactly("resolve");
        assertThat(report.at("/findings/0/detail").asText()).contains("the price at net south");
    }

    private void open(String market) {
        open(market, TOWN);
    }

    private void open(String market, String definition) {
        platform.market().send("PUT", "/v1/markets/" + market, definition).json();
        await("four settled intervals").until(() -> platform.settled(market) == 4);
    }

    private void sql(String sql) throws SQLException, IOException {
        try (Connection connection = platform.superuser();
                Statement statement = connection.createStatement()) {
            assertThat(statement.executeUpdate(sql)).isPositive();
        }
    }
}
