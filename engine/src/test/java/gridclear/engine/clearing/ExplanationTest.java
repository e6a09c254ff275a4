package gridclear.engine.clearing;

import static gridclear.engine.Cases.clear;
import static gridclear.engine.Cases.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.Cases;
import gridclear.solver.InteriorPointSolver;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private static void parts(Cleared result, int net, double energy, double congestion, double loss) {
        Price price = result.prices(0, 0).get(net);
        assertThat(new double[] {price.energy(), price.congestion(), price.loss()})
                .containsExactly(new double[] {energy, congestion, loss}, within(1e-3));
    }

    @Test
    void energyIsThePriceAveragedOverFixedDemand() {
        Cleared result = clear(
                "",
                "generator x linearCost:10",
                "fixed-load la power:10",
                "generator y nets:['b'], linearCost:50",
                "fixed-load lb nets:['b'], power:30",
                "line ab nets:['a','b'], maxPower:5");
        parts(result, 0, 40, -30, 0);
        parts(result, 1, 40, 10, 0);
        assertThat(result.bindingLines(0, 0)).singleElement().satisfies(line -> near(line.shadowPrice(), 40));
    }

    @Test
    void eachIslandHasItsOwnEnergyPrice() {
        Cleared result = clear(
                "",
                "generator x linearCost:10",
                "fixed-load la power:10",
                "generator y nets:['b'], linearCost:50",
                "fixed-load lb nets:['b'], power:30",
                "line ab nets:['a','b'], inService:0");
        parts(result, 0, 10, 0, 0);
        parts(result, 1, 50, 0, 0);
    }

    @Test
    void aFullLossyLineSplitsItsRiseIntoLossAndCongestion() {
        // At 20 MW the marginal loss explains (10 + 50) x 0.005 x 20 = 6 of the rise of 40.
        Cleared result = clear(
                "",
                "generator x linearCost:10",
                "generator y nets:['b'], linearCost:50",
                "fixed-load l nets:['b'], power:30",
                "line ab nets:['a','b'], maxPower:20, loss:0.005");
        parts(result, 0, 50, -34, -6);
        near(result.bindingLines(0, 0).get(0).shadowPrice(), 34);
    }

    @Test
    void aLoopWithLossesAndNoLimitHasNoCongestion() {
        Cleared result = clear(
                "",
                "generator x linearCost:10",
                "fixed-load l nets:['c'], power:60",
                "line ab nets:['a','b'], reactance:0.1, loss:0.002",
                "line bc nets:['b','c'], reactance:0.3",
                "line ac nets:['a','c'], reactance:0.1, loss:0.001");
        assertThat(result.prices(0, 0)).extracting(Price::congestion).containsOnly(0.0);
        assertThat(result.prices(0, 0).get(0).loss()).isLessThan(-0.1);
    }

    @Test
    void lossesInALoopKeepTheirPartWhenASpurBinds() {
        String[] loop = {
            "generator x linearCost:10", "fixed-load l nets:['c'], power:60",
            "line ab nets:['a','b'], reactance:0.1, loss:0.002", "line bc nets:['b','c'], reactance:0.3",
            "line ac nets:['a','c'], reactance:0.1, loss:0.001", "generator y nets:['d'], linearCost:2",
            "line dc nets:['d','c'], maxPower:5"
        };
        List<Price> prices = clear("", loop).prices(0, 0);
        for (Price price : prices) {
            assertThat(price.congestion()).isCloseTo(price.net().equals("d") ? 2 - price.energy() : 0, within(1e-3));
        }
    }

    @Test
    void aLinesOwnCostIsPartOfEnergy() {
        Cleared result = clear(
                "",
                "generator x linearCost:10",
                "fixed-load l nets:['b'], power:30",
                "line ab nets:['a','b'], quadraticCost:0.1");
        parts(result, 1, 16, 0, 0);
    }

    @Test
    void pricesThatAreWrongShowAsLostOpportunity() {
        Fan fan = new Fan(Cases.of("", "generator g maxPower:10, linearCost:20", "fixed-load l power:4"));
        Model model = Modeller.model(Network.of(fan), Modeller.Purpose.EXACT);
        double[] values = {4};
        Solution wrong = new Solution(model, values, new double[] {25}, model.terminalPowers(values), 10);
        near(LostOpportunity.of(wrong, new InteriorPointSolver()), 6 * 5, 0);
    }
}
