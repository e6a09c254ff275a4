package gridclear.engine;

import static gridclear.engine.Cases.near;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.io.CaseJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
    private static final Path EXAMPLES = Path.of("..", "examples");

    @Test
    void threeBusGivesThePapersDispatchAtThePriceRulesPrices() {
        Cleared result = Clearing.clear(CaseJson.read(EXAMPLES.resolve("three-bus.json")))
                .orThrow();
        near(result.power("gen1", 0, 0), -90);
        near(result.power("gen2", 0, 0), -60);
        near(result.prices("net2", 0), 33.6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"home.json", "wind-farm.json"})
    void examplesClearToAnEquilibrium(String name) {
        Cleared result = Clearing.clear(CaseJson.read(EXAMPLES.resolve(name))).orThrow();
        assertThat(result.lostOpportunity().values())
                .hasSize(4)
                .allSatisfy(lost -> assertThat(lost).isLessThan(1e-3));
    }

    @Test
    void theLibraryExampleRunsAndIsTheOneInTheDocs() throws IOException, InterruptedException {
        Path source = EXAMPLES.resolve("Library.java");
        Process run = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .start();
        String printed = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(run.waitFor()).isZero();
        assertThat(printed.lines()).containsExactly("north 20.0", "south 45.0");
        assertThat(Files.readString(Path.of("..", "docs", "library.md"))).contains(Files.readString(source));
    }
}
