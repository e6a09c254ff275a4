package gridclear.engine.io;

import static gridclear.engine.Cases.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridclear.engine.clearing.CaseCheck;
import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variations on a triangle whose plain answer is: gen1 90 MW at 10, gen2 60 MW at 50, and 90 at bus 3. */
class MatpowerTest {
    private static final String PLAIN = read();
    private static final String LAST_GEN = "2 0 0 0 0 1 100 1 300 0;";
    private static final String COSTS = "2 0 0 2 10 0;\n 2 0 0 2 50 0;";

    private static String read() {
        return Text.decode(Text.bytes(Path.of("../examples/four-bus.m"))).text().replace('\t', ' ');
    }

    private static String changed(String... pairs) {
        String text = PLAIN;
        for (int i = 0; i < pairs.length; i += 2) {
            assertThat(text).contains(pairs[i]);
            text = text.replace(pairs[i], pairs[i + 1]);
        }
        return text;
    }

    private static Matpower.Read read(String text) {
        return Matpower.read(text, Matpower.DcModel.MATPOWER);
    }

    private static Cleared clear(String text) {
        Case input = read(text).input();
        assertThat(CaseJson.read(CaseJson.write(input))).isEqualTo(input);
        return Clearing.clear(input).orThrow();
    }

    private static Value parameter(Case input, String device, String name) {
        return input.devices().stream()
                .filter(d -> d.id().equals(device))
                .findFirst()
                .orElseThrow()
                .parameters()
                .get(name);
    }

    @Test
    void rateAOfZeroIsUnlimited() {
        Cleared result = clear(PLAIN);
        near(result.cost(), 900 + 3000);
        near(result.prices("4", 0), 90);
    }

    @Test
    void spellingDoesNotMatter() {
        String text = changed(
                        "mpc",
                        "grid",
                        "grid.baseMVA = 100;",
                        "grid.baseMVA = 1e2 % it's 100\n%{\ngrid.baseMVA = 1;\n%}\ngrid.bus_name = {'a;%}]' 'it''s'; \"x\"};",
                        "3 1 140 0 0",
                        "3, 1, ...\n 280/2, -1, 0",
                        "360;",
                        "360")
                + "end\n";
        assertThat(read(text.replace("\n", "\r\n")).input())
                .isEqualTo(read(PLAIN).input());
    }

    @Test
    void versionOneFilesAreRead() {
        assertThat(read(changed("function mpc", "function [baseMVA, bus, gen, branch, areas, gencost]", "mpc.", ""))
                        .input())
                .isEqualTo(read(PLAIN).input());
    }

    @Test
    void costRowsStayAlignedPastRowsOutOfServiceAndReactiveRows() {
        Cleared result = clear(changed(
                "mpc.gen = [",
                "mpc.gen = [\n 3 0 0 0 0 1 100 0 300 0;",
                COSTS,
                "2 0 0 2 1 0;\n" + COSTS + "\n2 0 0 2 7 0; 2 0 0 2 7 0; 2 0 0 2 7 0;"));
        near(result.cost(), 3900);
        near(result.power("gen2", 0, 0), -90);
    }

    @Test
    void isolatedBusesGoAndIslandsClearAlone() {
        assertThat(clear(changed("4 1 10", "4 4 10")).input().nets()).containsExactly("1", "2", "3");
        Cleared result = clear(changed(
                "3 4 0 0.1 0 0 0 0 0 0 1",
                "3 4 0 0.1 0 0 0 0 0 0 0",
                LAST_GEN,
                LAST_GEN + "4 0 0 0 0 1 100 1 Inf 0;",
                COSTS,
                COSTS + "2 0 0 2 77 0;"));
        near(result.prices("4", 0), 77);
    }

    @Test
    void shuntsAddToLoadsWhichMayBeNegative() {
        assertThat(parameter(read(changed("4 1 10 0 0", "4 1 -10 0 3")).input(), "load4", "power"))
                .isEqualTo(Value.of(-7));
    }

    @Test
    void theTwoModelsTakeReactanceDifferently() {
        String text = changed(
                "baseMVA = 100",
                "baseMVA = 50",
                "1 2 0 0.1 0 0 0 0 0 0",
                "1 2 0.5 0.25 0 0 0 0 2 5",
                "2 3 0 0.1 0 0 0 0 0 0",
                "2 3 0 -0.5 0 0 0 0 0 4");
        Case matpower = read(text).input();
        assertThat(parameter(matpower, "branch1", "reactance")).isEqualTo(Value.of(1));
        assertThat(parameter(matpower, "branch3", "reactance")).isEqualTo(Value.of(-1));
        assertThat(parameter(matpower, "branch3", "phaseShift")).isEqualTo(Value.of(4));
        Case powerModels = Matpower.read(text, Matpower.DcModel.POWERMODELS).input();
        assertThat(parameter(powerModels, "branch1", "reactance")).isEqualTo(Value.of(2.5));
        assertThat(parameter(powerModels, "branch3", "phaseShift")).isNull();
    }

    @Test
    void anAngleLimitBoundsTheFlow() {
        near(
                clear(changed("0 80 0 0 0 0 1 -360 360", "0 0 0 0 0 0 1 -360 4"))
                        .power("branch2", 0, 0),
                1000 * Math.toRadians(4));
    }

    @Test
    void zeroReactanceTiesTwoAngles() {
        near(clear(changed("1 2 0 0.1", "1 2 0 0")).power("branch2", 0, 0), 75);
    }

    @Test
    void piecewiseCostsRunOnAndMayLieBelowZero() {
        // The load at bus 4 values its first 5 MW at 200 and the next 5 at 60, so at 90 it takes 5.
        Cleared result = clear(changed(
                LAST_GEN,
                LAST_GEN + "4 0 0 0 0 1 100 1 0 -10;",
                COSTS,
                "1 0 0 3 10 105 20 205 30 305; 2 0 0 2 50 0 0 0 0 0; 1 0 0 3 -10 -1300 -5 -1000 0 0"));
        near(result.power("gen3", 0, 0), 5);
        near(result.cost(), 3900 + 5 + 5 * 90 - 1000);
    }

    @Test
    void aSlopeThatFallsByRoundingIsLevelledWithAWarning() {
        Matpower.Read read = read(changed(COSTS, "1 0 0 3 0 0 100 1000 300 2999.98; 2 0 0 2 50 0 0 0 0 0"));
        assertThat(read.warnings()).singleElement().asString().contains("gencost row 1", "0.0001");
        near(Clearing.clear(read.input()).orThrow().cost(), 3900);
    }

    @Test
    void aDcLineCarriesPowerLessItsLosses() {
        Cleared result = clear(PLAIN + "mpc.dcline = [1 3 1 0 0 0 0 1 1 0 10 0 0 0 0 1 0.1];");
        near(result.power("dcline1", 1, 0), -9);
        near(result.cost(), 3900 + 100 - 8 * 90);
    }

    @Test
    void conversionsAfterTheTablesAreApplied() {
        String text = changed(" 140 ", " 280000 ", "4 1 10 ", "4 1 20000 ", "0 0.1 0", "0 52.9 0") + """
                [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
                    VA, BASE_KV] = idx_bus;
                define_constants;
                volts = mpc.bus(1, BASE_KV) * 1e3;
                mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (volts^2 / (mpc.baseMVA * 1e6));
                mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
                mpc.bus(3:end, PD) = mpc.bus(3:end, PD) .* -cos(acos(-0.5));
                """;
        Cleared result = clear(text);
        near(result.cost(), 3900);
        near(((Value.Constant) parameter(result.input(), "branch1", "reactance")).number(), 0.1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "mpc.baseMVA = 100; | mpc.baseMVA = 100; mpc = scale_load(2, mpc); | line 4: setting \"mpc\" as a whole",
                "mpc.baseMVA = 100; | if big, mpc.baseMVA = 100; end | line 4: the statement that starts \"if\"",
                "mpc.baseMVA = 100; | mpc.baseMVA = base; | line 4: \"base\" is not a number",
                "4 1 10 0 0 | 4 1 10 0 | line 11: this row has 12 columns",
                "4 1 10 | 3 1 10 | line 11: bus row 4: bus 3 is listed twice",
                "4 1 10 | 4 1 NaN | line 11: bus row 4: column 3 is NaN",
                "3 4 0 0.1 | 3 9 0 0.1 | line 25: branch row 4: there is no bus 9",
                "2 0 0 2 50 0; | `` | gencost has 1 rows",
                "2 0 0 2 50 0; | 2 0 0 3 50 0; | does not hold that many",
                "mpc.gencost | mpc.other | power flow case with no costs"
            })
    void whatCannotBeReadIsRefusedByLine(String from, String to, String expected) {
        assertThatThrownBy(() -> read(changed(from, to)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(expected);
    }

    @Test
    void costsThatAreNotConvexAreRefused() {
        assertThatThrownBy(() -> read(changed(COSTS, "1 0 0 3 0 0 10 200 20 300; 2 0 0 4 1 0 0 0 0 0")))
                .hasMessageContainingAll("slope falls from 20 to 10", "degree 3");
    }

    @Test
    void aFileCannotComputeWithoutEnd() {
        assertThatThrownBy(() -> read("a = 1:1e12;")).hasMessageContaining("computes more than");
        assertThatThrownBy(() -> read("a = " + "(".repeat(100_000))).hasMessageContaining("nested more than");
    }

    @Test
    void mangledFilesGiveACaseOrAClearError() {
        String sample = PLAIN + "define_constants;\nmpc.bus(:, [PD QD]) = mpc.bus(1:end, [PD, QD]) / 2^-1;\n"
                + "mpc.names = {'a'; 'b'};\nmpc.dcline = [1 3 1 0 0 0 0 1 1 -5 10 0 0 0 0 1 0.1];\n";
        List<String> junk = List.of(
                "", "[", "]", "[]", "(", ")", "{", "'", ";", "\n", ":", "-", "...", "%{\n", "Inf", "-Inf", "NaN",
                "1e400", "0", "1", "-1", "4", "1e-320", ".", "end", "=", "mpc.bus");
        Random random = new Random(2);
        int refused = 0;
        int rounds = 100 * Integer.getInteger("seeds", 60);
        for (int round = 0; round < rounds; round++) {
            StringBuilder text = new StringBuilder(sample);
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), junk.get(random.nextInt(junk.size())));
            }
            try {
                assertThat(CaseCheck.faults(read(text.toString()).input())).isEmpty();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception", "java.");
                refused++;
            }
        }
        assertThat(refused).isBetween(rounds / 4, rounds - 1);
    }
}
