package gridclear.engine.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small cases whose answers came from a separate model of the case format, solved by HiGHS or ECOS. */
class ReferenceCasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    static Stream<Named<Map<?, ?>>> answers() throws IOException {
        return Files.readAllLines(CASES.resolve("answers.jsonl")).stream()
                .map(line -> (Map<?, ?>) Json.parse(line))
                .map(answer -> Named.of((String) answer.get("case"), answer));
    }

    @ParameterizedTest
    @MethodSource("answers")
    void costAndPricesMatch(Map<?, ?> answer) {
        Case input = CaseJson.read(CASES.resolve(answer.get("case") + ".json"));
        Cleared result = Clearing.clear(input).orThrow();
        double cost = (Double) answer.get("cost");
        assertThat(result.cost()).isCloseTo(cost, within(1e-5 + 1e-6 * Math.abs(cost)));
        ((Map<?, ?>) answer.get("prices")).forEach((net, byScenario) -> {
            for (int s = 0; s < ((List<?>) byScenario).size(); s++) {
                double[] expected = ((List<?>) ((List<?>) byScenario).get(s))
                        .stream().mapToDouble(Double.class::cast).toArray();
                assertThat(result.prices((String) net, s)).containsExactly(expected, within(0.01));
            }
        });
        assertThat(result.proof().imbalanceMw()).isLessThan(1e-6);
        assertThat(result.lostOpportunity().values())
                .allSatisfy(lost -> assertThat(lost).isLessThan(0.01));
        assertThat(CaseJson.read(CaseJson.write(input))).isEqualTo(input);
    }
}
