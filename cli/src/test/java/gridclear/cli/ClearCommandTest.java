package gridclear.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.io.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClearCommandTest {
    private static final String THREE_BUS = "../examples/three-bus.json";

    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {}

    private static Run run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        assertThat(err.toString()).doesNotContain("\tat ", "Exception");
        return new Run(status, out.toString(), err.toString());
    }

    private String file(String devices) throws IOException {
        return Files.writeString(
                        folder.resolve("case.json"), ("{'nets':['a'],'devices':[" + devices + "]}").replace('\'', '"'))
                .toString();
    }

    @Test
    void printsTablesByDefault() {
        Run run = run("clear", THREE_BUS, "--lost-opportunity");
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .contains("cost 3582.0000", "lostOpportunity")
                .containsPattern("net3 +24.00 +33.60 +-9.60 +0.00");
    }

    @Test
    void printsJson() {
        Map<?, ?> result = (Map<?, ?>) Json.parse(
                run("clear", THREE_BUS, "--format", "JSON", "--repeat", "3").out());
        assertThat((Double) result.get("cost")).isCloseTo(3582, within(1e-4));
        assertThat((Double) ((Map<?, ?>) result.get("solve")).get("seconds")).isPositive();
        assertThat(Json.write(result.get("scenarios"))).contains("\"net2\":[33.6]", "\"shadowPrice\":9.6");
    }

    @Test
    void writesTidyCsv() throws IOException {
        Run run = run(
                "clear",
                THREE_BUS,
                "--format",
                "csv",
                "--out",
                folder.resolve("new").toString());
        assertThat(run.out().lines())
                .hasSize(4)
                .startsWith(
                        "scenario,probability,period,net,lmp,energy,congestion,loss",
                        "base,1.0,0,net1,33.6,33.6,0.0,0.0");
        assertThat(Files.readString(folder.resolve("new/prices.csv"))).isEqualTo(run.out());
        assertThat(Files.readString(folder.resolve("new/power.csv")))
                .isEqualTo(
                        run("clear", THREE_BUS, "--format=csv", "--table=power").out());
    }

    @Test
    void badInputExitsTwoAndNamesTheFile() throws IOException {
        Run run = run("clear", file("{'id':'g','type':'generator','nets':['a'],'maxpower':1,'linearCost':'x'}"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines()).hasSize(2).allMatch(line -> line.contains("case.json: devices[0]."));
        assertThat(run("clear", "absent.json"))
                .isEqualTo(new Run(2, "", "gridclear: absent.json: no such file" + System.lineSeparator()));
        assertThat(run("clear", THREE_BUS, "--repeat", "0").status()).isEqualTo(2);
        assertThat(run("claer").err()).contains("Did you mean", "clear");
    }

    @Test
    void noOptimumExitsThree() throws IOException {
        Run run = run("clear", file("{'id':'l','type':'fixed-load','nets':['a'],'power':2}"), "--format", "json");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).contains("\"status\": \"infeasible\"");
        assertThat(run.err()).contains("net a, period 0: 2 MW short");
        run = run(
                "clear",
                file(
                        "{'id':'g','type':'generator','nets':['a'],'linearCost':-1},{'id':'d','type':'dissipator','nets':['a']}"));
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("unbounded", "g, d");
    }

    @Test
    void aLikelySlipGetsAWarning() throws IOException {
        Run run = run(
                "clear", file("{'id':'car','type':'deferrable-load','nets':['a'],'energy':1,'maxPower':1,'until':9}"));
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("warning: car: its window ends after the horizon");
    }

    @Test
    void aConvertedFileClearsAsItsSourceDoes() {
        String json = folder.resolve("four.json").toString();
        assertThat(run("convert", "../examples/four-bus.m", json).status()).isZero();
        assertThat(run("clear", json, "--format", "csv"))
                .isEqualTo(run("clear", "../examples/four-bus.m", "--format", "csv"));
        assertThat(run("convert", json, "--format", "mps").out())
                .contains("ROWS")
                .endsWith("ENDATA\n");
        assertThat(run("convert", json, json).status()).isEqualTo(2);
    }
}
