package gridclear.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridclear.engine.clearing.Clearing;
import gridclear.engine.io.CaseJson;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
    @Test
    void bothSolversReachTheSameCost() {
        String[] row = rows("--case", "grid").get(0);
        assertThat(Double.parseDouble(row[4])).isCloseTo(Double.parseDouble(row[1]), withinPercentage(1e-4));
    }

    @Test
    void writtenCasesClearAtTheCostShown(@TempDir Path folder) {
        List<String[]> rows = rows("--alone", "--scale", "3", "--out", folder.toString());
        assertThat(rows).hasSize(3);
        for (String[] row : rows) {
            double cost = Clearing.clear(CaseJson.read(folder.resolve(row[0] + ".json")))
                    .orThrow()
                    .cost();
            assertThat(cost).isCloseTo(Double.parseDouble(row[1]), withinPercentage(1e-4));
        }
    }

    private static List<String[]> rows(String... options) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(Stream.of("bench", "--seconds", "0", "--format", "csv"), Stream.of(options))
                .toArray(String[]::new);
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), args))
                .as("%s", err)
                .isZero();
        return out.toString().lines().skip(1).map(line -> line.split(",", -1)).toList();
    }
}
