package gridclear.engine.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridclear.engine.Cases;
import gridclear.engine.model.Case;
import gridclear.solver.OjAlgoSolver;
import gridclear.solver.Outcome;
import gridclear.solver.Solver;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureTest {
    private static final Case SIMPLE = Cases.of(
            "",
            "generator x maxPower:10, linearCost:20",
            "generator y maxPower:10, linearCost:30",
            "fixed-load l power:4");

    private static List<String> infeasible(String fields, String... devices) {
        Result result = Clearing.clear(Cases.of(fields, devices));
        assertThat(result).isInstanceOf(Result.Infeasible.class);
        return result.reasons();
    }

    @Test
    void aShortfallIsToldByNetPeriodAndScenario() {
        assertThat(infeasible(
                        "periods:4, scenarios:[{name:'windy',series:{w:[20,20,20,20]}},{name:'calm',series:{w:[20,20,20,7.5]}}]",
                        "renewable w available:{series:'w'}",
                        "line ab nets:['a','b'], maxPower:50",
                        "fixed-load l nets:['b'], power:20"))
                .containsExactly("net b, period 3, scenario calm: 12.5 MW short");
    }

    @Test
    void soIsASurplus() {
        assertThat(infeasible("start:'2030-01-01T06:00:00Z'", "generator g minPower:9", "fixed-load l power:4"))
                .containsExactly("net a, period 0 (2030-01-01T06:00:00Z): 5 MW in surplus");
    }

    @Test
    void anInnerNetHasNoShortageToFallBackOn() {
        assertThat(infeasible("priceCap:100", """
                composite home ports:['p'], innerNets:['hall'], devices:[
                  {id:'fuse', type:'line', nets:['p','hall'], maxPower:2}, {id:'oven', type:'fixed-load', nets:['hall'], power:3}]""")).containsExactly("net home/hall, period 0: 1 MW short");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "storage d maxEnergy:50, maxCharge:5, finalEnergy:22 | finalEnergy is missed by 12 MWh in period 1",
                "storage d maxEnergy:50, finalEnergy:60 | finalEnergy is 60 MWh, above maxEnergy of 50 MWh",
                "generator d maxPower:10, rampDown:5, initialPower:18 | rampDown is missed by 3 MW/h in period 0",
                "generator d minPower:[1,30], maxPower:10 | minPower is 30 MW, above maxPower of 10 MW in period 1",
                "generator d minPower:6, offer:[{power:5,price:1}] | minPower is 6 MW, above the whole offer of 5 MW",
                "deferrable-load d energy:9, maxPower:4 | energy is missed by 1 MWh in period 1",
                "thermal-load d maxPower:1, heatCapacity:1, conductance:0, coolingEfficiency:1, ambientTemperature:0, initialTemperature:8, maxTemperature:6 | maxTemperature is missed by 1 degrees in period 0"
            })
    void aDeviceWhoseOwnLimitsConflictIsNamed(String device, String detail) {
        assertThat(infeasible("periods:2, priceCap:100, priceFloor:0", device))
                .containsExactly("device d: its own limits conflict: " + detail);
    }

    @Test
    void aPhaseShiftThatNoFlowCanAbsorbNamesItsLoop() {
        assertThat(infeasible(
                        "priceCap:100, priceFloor:0",
                        "line x nets:['a','b'], reactance:0.1, maxPower:1, phaseShift:30",
                        "line y nets:['a','b'], reactance:0.1, maxPower:1"))
                .singleElement()
                .asString()
                .contains("x", "y", "voltage law");
    }

    @Test
    void anUnboundedCaseNamesTheDevicesThatTrade() {
        Result result = Clearing.clear(Cases.of(
                "",
                "generator cheap linearCost:10",
                "generator small maxPower:5",
                "grid-tie grid buyPrice:40, sellPrice:30"));
        assertThat(result).isEqualTo(new Result.Unbounded(List.of("cheap", "grid")));
    }

    @Test
    void aSolverThatGivesUpIsAFailure() {
        Result result = Clearing.clear(SIMPLE, program -> new Outcome.Failed("out of time"));
        assertThat(result.status()).isEqualTo("failed");
        assertThatThrownBy(result::orThrow)
                .isInstanceOf(NotClearedException.class)
                .hasMessageContaining("out of time");
    }

    @ParameterizedTest
    @CsvSource({
        "4, 0, 20, optimal",
        "3.99, 0, 20, failed",
        "0, 4, 30, failed",
        "4, 0, 21, failed",
        "5, -1, 20, failed",
        "NaN, 0, 20, failed",
        "4, 0, NaN, failed"
    })
    void anAnswerCountsOnlyIfItPassesTheProof(double x, double y, double price, String status) {
        Solver claims = program -> new Outcome.Optimal(new double[] {x, y}, new double[] {price}, 80, 1);
        assertThat(Clearing.clear(SIMPLE, claims).status()).isEqualTo(status);
    }

    @Test
    void theSecondSolverAgrees() {
        Cases.near(Clearing.clear(SIMPLE, new OjAlgoSolver()).orThrow().prices("a", 0), 20);
    }
}
