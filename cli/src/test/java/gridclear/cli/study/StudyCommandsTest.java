package gridclear.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridclear.cli.Main;
import gridclear.engine.io.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandsTest {
    private static final String MARKET = """
            {"periods": 6, "nets": ["n"], "forecast": {"wind": {"min": 0, "max": 16}}, "devices": [
              {"id": "wind", "type": "renewable", "nets": ["n"], "available": {"series": "wind"}},
              {"id": "<script>gas", "type": "generator", "nets": ["n"], "linearCost": 20, "quadraticCost": 0.1},
              {"id": "battery", "type": "storage", "nets": ["n"], "maxEnergy": 10, "maxCharge": 5, "maxDischarge": 5},
              {"id": "car", "type": "deferrable-load", "nets": ["n"], "energy": 9, "maxPower": 1,
               "from": "2030-02-01T03:00:00Z", "until": "2030-02-01T20:00:00Z"},
              {"id": "load", "type": "fixed-load", "nets": ["n"], "power": 9}]}
            """;

    @TempDir
    Path folder;

    private String out;
    private String err;

    @BeforeEach
    void writeSyntheticFiles() throws IOException {
        Files.writeString(folder.resolve("market.json"), MARKET);
        StringBuilder csv = new StringBuilder("time,wind\n");
        Random random = new Random(1);
        double drift = 0;
        for (int t = 0; t < 40 * 24; t++) {
            drift = 0.8 * drift + random.nextGaussian();
            double wind = Math.max(0, Math.min(16, 8 + 5 * Math.sin(t * Math.PI / 12) + drift));
            Instant time = Instant.parse("2030-01-01T00:00:00Z").plusSeconds(3600L * t);
            csv.append(t == 50 ? "" : time + "," + wind + "\n");
        }
        Files.writeString(folder.resolve("history.csv"), csv);
    }

    private int run(String line) {
        List<String> args = new ArrayList<>();
        for (String word : line.split(" ", -1)) {
            args.add(word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
        }
        StringWriter stdout = new StringWriter();
        StringWriter stderr = new StringWriter();
        int status = Main.run(new PrintWriter(stdout), new PrintWriter(stderr), args.toArray(String[]::new));
        out = stdout.toString();
        err = stderr.toString();
        return status;
    }

    private int backtest(String options) {
        return run("backtest @market.json --history @history.csv --from 2030-02-01 " + options);
    }

    private double number(String... path) {
        Object node = Json.parse(out);
        for (String key : path) {
            node = ((Map<?, ?>) node).get(key);
        }
        return (Double) node;
    }

    @Test
    void backtestPrintsTotalsThatItsFilesAddUpTo() throws IOException {
        assertThat(backtest("--until 2030-02-02 --policy robust --scenarios 3 --format json --out @out"))
                .isZero();

        assertThat(number("intervals")).isEqualTo(24);
        assertThat(number("regret")).isCloseTo(number("cost") / number("bound") - 1, within(1e-9));
        assertThat(err).contains("Filled 1 missing value");
        List<List<String>> rows = Files.readAllLines(folder.resolve("out/intervals.csv")).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        assertThat(rows).hasSize(25);
        assertThat(rows.get(0)).contains("price:n", "power:wind", "energy:battery");
        Map.of("cost", number("cost"), "payment:load", number("payments", "load"))
                .forEach((column, total) -> assertThat(rows.stream()
                                .skip(1)
                                .mapToDouble(row ->
                                        Double.parseDouble(row.get(rows.get(0).indexOf(column))))
                                .sum())
                        .isCloseTo(total, within(1e-6)));
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains("var uPlot", "Stored energy", "\\u003cscript>gas")
                .doesNotContain("<script>gas", " src=", "<link");
    }

    @Test
    void oneScenarioIsMpc() {
        backtest("--until 2030-02-02 --policy mpc --format json");
        double mpc = number("cost");
        backtest("--until 2030-02-02 --policy robust --scenarios 1 --format json");
        assertThat(number("cost")).isEqualTo(mpc);
    }

    @Test
    void badInputExitsWithTwoAndNamesItsPlace() {
        Map.of(
                        "--until 2030-03-01 --policy mpc", "history.csv: \"wind\" has no value at 2030-02-10T00:00:00Z",
                        "--until 2030-01-01 --policy mpc", "whole number of intervals",
                        "--until soon --policy mpc", "--until: \"soon\" is not a time",
                        "--until 2030-02-02 --policy mpc --max-gap PT0S", "long gap",
                        "--until 2030-02-02 --policy mpc --time-zone Mars", "unknown time zone",
                        "--until 2030-02-02 --policy mpc --out @market.json", "--out",
                        "--until 2030-02-02 --policy robust --scenarios 0", "--scenarios",
                        "--until 2030-02-02 --policy robust --sampler best", "--sampler")
                .forEach((options, message) -> {
                    assertThat(backtest(options)).as(options).isEqualTo(2);
                    assertThat(err).contains(message).doesNotContain("Exception");
                });
        assertThat(run("forecast --history @history.csv --train-until 2031-01-01"))
                .isEqualTo(2);
        assertThat(err).contains("nothing to score");
    }

    @Test
    void forecastScoresByLeadAgainstPersistence() {
        assertThat(run("forecast --history @history.csv --train-until 2030-01-28 --format json"))
                .isZero();
        assertThat(number("series", "wind", "rmse", "1")).isCloseTo(1, within(0.15));
        assertThat(number("series", "wind", "persistenceRmse", "12"))
                .isGreaterThan(3 * number("series", "wind", "rmse", "12"));
        assertThat(number("series", "wind", "baselineRmse", "test")).isCloseTo(1 / 0.6, within(0.4));
        assertThat(number("series", "wind", "coverage80")).isBetween(0.6, 0.95);

        assertThat(run("forecast --history @history.csv --train-until 2030-01-28 --case @market.json"))
                .isZero();
        assertThat(out).contains("daily+autoregressive", "PT5H").doesNotContain("PT6H");
    }
}
