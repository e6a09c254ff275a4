package gridclear.engine.clearing;

import static gridclear.engine.Cases.clear;
import static gridclear.engine.Cases.near;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.engine.Cases;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.solver.InteriorPointSolver;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TiesTest {
    @Test
    void equalOffersShareInProportionToTheirSize() {
        Cleared result = clear(
                "",
                "fixed-load l power:70",
                "generator x maxPower:10, linearCost:20",
                "generator y offer:[{power:10,price:5},{power:30,price:20}]",
                "renewable z available:60, linearCost:20");
        near(result.power("x", 0, 0), -6);
        near(result.power("y", 0, 0), -10 - 18);
        near(result.power("z", 0, 0), -36);
    }

    @Test
    void aLeastPowerMattersOnlyWhenItBinds() {
        Cleared result = clear(
                "periods:2",
                "fixed-load l power:[100,30]",
                "generator x minPower:20, maxPower:100, linearCost:20",
                "generator y maxPower:100, linearCost:20");
        near(result.power("x", 0, 0), -50, -20);
    }

    @Test
    void rampsThatAreSlackDoNotDisturbTheShares() {
        Cleared result = clear(
                "periods:4",
                "fixed-load l power:[40,48,56,60]",
                "generator x maxPower:300, linearCost:20, rampUp:7, rampDown:7",
                "generator y maxPower:100, linearCost:20, rampUp:3, rampDown:3");
        near(result.power("y", 0, 0), -10, -12, -14, -15);
    }

    @Test
    void aRampThatBindsIsKept() {
        Cleared result = clear(
                "",
                "fixed-load l power:100",
                "generator x maxPower:100, linearCost:20, rampUp:10, initialPower:0",
                "generator y maxPower:100, linearCost:20");
        near(result.power("x", 0, 0), -10);
    }

    @Test
    void equalBidsShareToo() {
        Cleared result = clear(
                "",
                "fixed-generator g power:12",
                "load x bid:[{power:10,price:30}]",
                "load y maxPower:30, linearValue:30");
        near(result.power("x", 0, 0), 3);
    }

    @Test
    void anOfferAtTheCapRunsBeforeThereIsAShortage() {
        Cleared result = clear("priceCap:100", "fixed-load l power:5", "generator g maxPower:8, linearCost:100");
        near(result.power("g", 0, 0), -5);
        assertThat(result.devices()).extracting(Device::id).containsExactly("l", "g");
    }

    @Test
    void freeWindIsCurtailedBeforeStorageAlternatesOrPowerIsBurnt() {
        Cleared result = clear(
                "",
                "fixed-load l power:5",
                "renewable w available:50",
                "dissipator d",
                "storage s maxEnergy:9, initialEnergy:9, finalEnergy:9, maxCharge:8, maxDischarge:8, chargeEfficiency:0.8");
        near(result.power("w", 0, 0), -5);
        assertThat(result.waste(0, 0)).isEmpty();
    }

    @Test
    void whatIsStoredInATieIsTheSameByEitherSolversPath() {
        Case input = Cases.of(
                "periods:4",
                "fixed-load l power:4",
                "renewable w available:[10,7,12,9]",
                "storage s maxEnergy:9, initialEnergy:1, finalEnergy:9, maxCharge:5, maxDischarge:5");
        double bold = Clearing.clear(input).orThrow().power("s", 0, 0, 0);
        near(Clearing.clear(input, InteriorPointSolver.cautious()).orThrow().power("s", 0, 0, 0), bold);
        assertThat(bold).isBetween(0.5, 4.5);
    }

    @Test
    void anotherDispatchIsReachedOnlyIfItTies() {
        Cleared result = clear(
                "periods:2",
                "fixed-load l power:4",
                "renewable w available:10",
                "generator g maxPower:9, linearCost:0.01",
                "storage s maxEnergy:9, finalEnergy:5, maxCharge:5, maxDischarge:5");
        Cleared tied = result.nearest(Map.of("l", List.of(4.0), "w", List.of(-8.5), "s", List.of(4.5)));
        near(tied.power("s", 0, 0, 0), 4.5);
        near(tied.cost(), result.cost());
        assertThat(result.nearest(Map.of("l", List.of(4.0), "w", List.of(-7.5), "g", List.of(-1.0), "s", List.of(4.5))))
                .isSameAs(result);
    }

    @Test
    void ofManyValidPricesTheSmallestIsPublished() {
        near(
                clear("", "fixed-load l power:50", "generator g offer:[{power:50,price:20},{power:50,price:35}]")
                        .prices("a", 0),
                20);
        near(
                clear("", "fixed-load l power:50", "generator g offer:[{power:50,price:-20},{power:50,price:35}]")
                        .prices("a", 0),
                0);
        near(
                clear("nets:['a','idle']", "fixed-load l power:5", "generator g linearCost:9")
                        .prices("idle", 0),
                0);
    }
}
