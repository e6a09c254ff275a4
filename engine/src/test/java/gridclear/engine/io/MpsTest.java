package gridclear.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import gridclear.engine.Cases;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.model.Case;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;

class MpsTest {
    private static String mps(Case input) {
        StringWriter text = new StringWriter();
        Mps.write(input, new PrintWriter(text));
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"three-bus", "ramp", "bands", "loop-flow", "elastic-load", "storage-negative-price", "cooling"})
    void anotherReaderAndSolverReachTheSameCost(String name) {
        Case input = CaseJson.read(Path.of("src/test/resources/cases", name + ".json"));
        ExpressionsBasedModel model = ExpressionsBasedModel.parse(
                new ByteArrayInputStream(mps(input).getBytes(StandardCharsets.US_ASCII)),
                ExpressionsBasedModel.FileFormat.MPS);
        Cases.near(model.minimise().getValue(), Clearing.clear(input).orThrow().cost());
    }

    @Test
    void aLossIsAQuadraticRow() {
        assertThat(mps(Cases.of("", "line x nets:['a','b'], loss:0.25")))
                .containsIgnoringWhitespaces("L r2", "x1 r2 -1.0", "FR bound x0", "QCMATRIX r2 x0 x0 0.25 ENDATA");
    }
}
