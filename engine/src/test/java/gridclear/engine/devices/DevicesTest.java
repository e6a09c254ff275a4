package gridclear.engine.devices;

import static gridclear.engine.Cases.clear;
import static gridclear.engine.Cases.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.model.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every device on a network small enough to solve on paper. The working is in the comments. */
class DevicesTest {
    /** Trades any amount at the period's price, so that the device beside it answers that price alone. */
    private static String market(String prices) {
        return "grid-tie market buyPrice:" + prices + ", sellPrice:" + prices;
    }

    @Test
    void generatorRunsWhereItsMarginalCostMeetsThePrice() {
        // 20 + 2 (0.5) g is 10, 30 and 100 at g = -10, 10 and 80; the limits make that 5, 10 and 40.
        Cleared result = clear(
                "periods:3",
                market("[10,30,100]"),
                "generator g minPower:5, maxPower:40, linearCost:20, quadraticCost:0.5, fixedCost:7");
        near(result.power("g", 0, 0), -5, -10, -40);
        near(result.totals("g").cost(), 20 * 55 + 0.5 * (25 + 100 + 1600) + 3 * 7);
        near(result.totals("g").payment(), -(50 + 300 + 4000));
    }

    @Test
    void offerBandsStackUnderTheLimitsAndTheQuadraticCost() {
        // The marginal cost is 10 + g up to 10 MW, then 30 + g: at a price of 44, g = 14.
        Cleared result = clear(
                "periods:4",
                market("[0,25,44,900]"),
                "generator g minPower:2, maxPower:18, quadraticCost:0.5, offer:[{power:10,price:10},{power:10,price:30}]");
        near(result.power("g", 0, 0), -2, -10, -14, -18);
        near(result.cost("g", 0, 2), 100 + 4 * 30 + 0.5 * 14 * 14);
    }

    @Test
    void loadBuysTheBandsThatAreWorthThePrice() {
        // The marginal value is 55 - p up to 10 MW, then 35 - p: at a price of 20, p = 15.
        Cleared result = clear(
                "periods:3",
                market("[90,40,20]"),
                "load l minPower:1, linearValue:5, quadraticCost:0.5, bid:[{power:10,price:50},{power:10,price:30}]");
        near(result.power("l", 0, 0), 1, 10, 15);
        near(result.cost("l", 0, 2), 0.5 * 225 - 5 * 15 - 500 - 150);
    }

    @Test
    void renewableIsCurtailedBelowItsCost() {
        Cleared result = clear(
                "periods:2, series:{sun:[8,6]}",
                market("[-9,1]"),
                "renewable r available:{series:'sun',scale:0.5}, linearCost:-5");
        near(result.power("r", 0, 0), 0, -3);
    }

    @Test
    void fixedDevicesLeaveTheRestToADissipator() {
        Cleared result = clear("", "fixed-generator g power:10", "fixed-load l power:-2", "dissipator d");
        near(result.power("d", 0, 0), 12);
        near(result.prices("a", 0), 0);
    }

    @Test
    void curtailableLoadFallsToItsLeastAboveItsPrice() {
        Cleared result = clear(
                "periods:2",
                market("[50,200]"),
                "curtailable-load l desiredPower:10, minPower:4, curtailmentPrice:100");
        near(result.power("l", 0, 0), 10, 4);
        near(result.totals("l").cost(), 600);
    }

    @Test
    void deferrableLoadFillsTheCheapestPeriodsOfItsWindow() {
        Cleared result = clear(
                "periods:5, interval:'PT30M', start:'2030-01-01T00:00:00Z'",
                market("[1,30,10,20,1]"),
                "deferrable-load l energy:3, maxPower:4, from:'2030-01-01T01:10:00+01:00', until:4");
        near(result.power("l", 0, 0), 0, 0, 4, 2, 0);
    }

    @Test
    void deferrableLoadPastTheHorizonTakesWhatWillNotFitLater() {
        Cleared result = clear("periods:2", market("[5,9]"), "deferrable-load l energy:11, maxPower:4, until:4");
        near(result.power("l", 0, 0), 3, 0);
    }

    @Test
    void thermalLoadCoolsAheadOfADearHour() {
        // T' = T + (0.5 (30 - T) - 2 p) / 5. To end at 10 with no power, 0.9 T + 3 = 10, and T = 12 - 0.4 p.
        Cleared result = clear(
                "periods:2",
                market("[10,100]"),
                "thermal-load t maxPower:50, heatCapacity:5, conductance:0.5, coolingEfficiency:2, ambientTemperature:30, initialTemperature:10, maxTemperature:10");
        near(result.states(0).get("t"), 7 / 0.9, 10);
        near(result.power("t", 0, 0), (12 - 7 / 0.9) / 0.4, 0);
    }

    @Test
    void storageLosesOnTheWayInAndOutAndWhileItWaits() {
        // 10 MW stores 8 MWh, of which 4 are left an hour later; 1 must stay, and 3 give 2.25 MW.
        Cleared result = clear(
                "periods:2",
                market("[1,100]"),
                "storage s maxEnergy:50, maxCharge:10, maxDischarge:10, chargeEfficiency:0.8, dischargeEfficiency:0.75, leakage:0.5, cycleCost:2, finalEnergy:1");
        near(result.power("s", 0, 0), 10, -2.25);
        near(result.states(0).get("s"), 8, 1);
        near(result.totals("s").cost(), 2 * 12.25);
    }

    @Test
    void storedEnergyIsCreditedOnceAndNotAsAPeriodsCost() {
        Cleared result = clear(
                "interval:'PT30M'",
                market("20"),
                "storage s maxEnergy:9, maxCharge:4, maxDischarge:4, finalEnergyValue:30");
        near(result.cost(), 2 * 20 - 2 * 30);
        near(result.cost("s", 0, 0), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void fullStorageAlternatesWithinItsRatingAtANegativePrice(int cycleCost) {
        // Staying full needs d = c / 2, and sharing the hour needs c + d = 12.
        Cleared result = clear(
                "",
                market("-50"),
                "storage s maxEnergy:5, initialEnergy:5, maxCharge:12, maxDischarge:12, chargeEfficiency:0.5, cycleCost:"
                        + cycleCost);
        near(result.power("s", 0, 0), 4);
        assertThat(result.waste(0, 0)).singleElement().satisfies(waste -> near(waste.powerMw(), 4));
    }

    @Test
    void gridTieBuysAndSellsAtItsOwnPrices() {
        Cleared result = clear(
                "periods:3, priceCap:500",
                "grid-tie t buyPrice:40, sellPrice:15, maxBuy:6",
                "fixed-load l power:[5,-3,8]");
        near(result.prices("a", 0), 40, 15, 500);
        near(result.power("shortage@a", 0, 0), 0, 0, -2);
        near(result.cost(), 200 - 45 + 240 + 1000);
    }

    @Test
    void rampsLimitTheChangePerHour() {
        Cleared result = clear(
                "periods:3, interval:'PT30M'",
                market("[50,50,-500]"),
                "generator g maxPower:100, linearCost:10, rampUp:20, rampDown:60, initialPower:5");
        near(result.power("g", 0, 0), -15, -25, 0);
    }

    @Test
    void changeCostsAreNotScaledByTheInterval() {
        // Half an hour earns 20 a MW, against 4 + 2 (0.5) g for the change.
        Cleared result = clear(
                "interval:'PT30M'",
                market("50"),
                "generator g linearCost:10, changeCost:4, squaredChangeCost:0.5, initialPower:0");
        near(result.power("g", 0, 0), -16);
        near(result.totals("g").cost(), 80 + 64 + 128);
    }

    private static Cleared triangle(String onAb, String onAc) {
        return clear(
                "",
                "generator cheap linearCost:10",
                "generator dear nets:['b'], linearCost:50",
                "fixed-load l nets:['c'], power:150",
                "line ab nets:['a','b'], " + onAb,
                "line ac nets:['a','c'], reactance:0.1, " + onAc,
                "line bc nets:['b','c'], reactance:0.1");
    }

    @Test
    void voltageLawSendsAThirdOfTheFlowTheLongWay() {
        // ac carries 2/3 cheap + 1/3 dear = 80. One more MW at c takes 2 from dear and 1 less from cheap.
        Cleared result = triangle("reactance:0.1", "maxPower:80");
        near(result.power("cheap", 0, 0), -90);
        near(result.prices("c", 0), 90);
        assertThat(result.bindingLines(0, 0)).singleElement().satisfies(line -> {
            assertThat(line.device()).isEqualTo("ac");
            near(line.shadowPrice(), 120);
        });
    }

    @Test
    void phaseShiftDrivesAFlowAroundTheLoop() {
        near(triangle("reactance:0.1, phaseShift:3", "").power("ac", 0, 0), 100 + 100 * Math.toRadians(3) / 0.3);
    }

    @Test
    void zeroAndNegativeReactanceAreOrdinary() {
        near(triangle("reactance:0", "").power("ac", 0, 0), 75);
        near(triangle("reactance:-0.05", "").power("ac", 0, 0), 50);
    }

    @Test
    void aLoopOfZeroReactanceConstrainsNothing() {
        Cleared result = clear(
                "",
                "generator g linearCost:10",
                "fixed-load l nets:['b'], power:30",
                "line x nets:['a','b'], reactance:0.1",
                "line y nets:['a','b'], reactance:0, maxPower:10",
                "line z nets:['b','a'], reactance:0, maxPower:20");
        near(result.power("x", 0, 0), 0);
        near(result.power("z", 0, 0), -20);
    }

    @Test
    void anOutageInOneScenarioRemovesTheFlowAndTheAngleEquation() {
        Cleared result = clear(
                "periods:2, scenarios:[{name:'up',series:{on:[1,1]}},{name:'down',series:{on:[1,0]}}]",
                "generator g linearCost:10",
                "fixed-load l nets:['b'], power:30",
                "line x nets:['a','b'], reactance:0.1, inService:{series:'on'}",
                "line y nets:['a','b'], reactance:0.2");
        near(result.power("y", 0, 0), 10, 10);
        near(result.power("y", 0, 1), 10, 30);
    }

    @Test
    void lossyLineLosesTheSquareOfItsFlow() {
        // f - 0.005 f^2 = 18 gives f = 20, and the price rises by (1 + 0.01 f) / (1 - 0.01 f).
        Cleared result = clear(
                "",
                "generator g linearCost:10",
                "fixed-load l nets:['b'], power:18",
                "line x nets:['a','b'], maxPower:60, loss:0.01");
        near(result.power("x", 0, 0), 22);
        assertThat(result.prices("b", 0)[0]).isCloseTo(15, within(1e-3));
        assertThat(result.waste(0, 0)).isEmpty();
    }

    @Test
    void lossyLineBurnsUpToItsFullLoadLossAtANegativePrice() {
        // It may lose 0.01 x 30^2 = 9 MW. Only 4.5 MW flow, which should lose 0.2025.
        Cleared result = clear("", market("-10"), "line x nets:['a','b'], maxPower:30, loss:0.01");
        near(result.power("x", 0, 0), 9);
        assertThat(result.waste(0, 0)).singleElement().satisfies(waste -> {
            assertThat(waste.device()).isEqualTo("x");
            near(waste.powerMw(), 9 - 0.2025);
        });
    }

    @Test
    void converterLosesItsShareInEachDirection() {
        Cleared result = clear(
                "periods:2",
                market("40"),
                "fixed-load l nets:['b'], power:[9,-10]",
                "converter c nets:['a','b'], maxPower:50, minPower:-50, efficiency:0.9, reverseEfficiency:0.8");
        near(result.power("c", 0, 0), 10, -8);
        near(result.prices("b", 0), 40 / 0.9, 32);
    }

    @Test
    void nestedCompositeIsPaidAsOneDevice() {
        Cleared result = clear("periods:2", market("[10,30]"), """
                composite farm ports:['out'], innerNets:['yard'], devices:[
                  {id:'cable', type:'line', nets:['yard','out'], maxPower:5},
                  {id:'site', type:'composite', nets:['yard'], ports:['p'], devices:[
                    {id:'wind', type:'renewable', nets:['p'], available:[8,0]},
                    {id:'cell', type:'storage', nets:['p'], maxEnergy:4, maxCharge:9, maxDischarge:9}]}]""");
        near(result.power("farm", 0, 0), -4, -4);
        near(result.states(0).get("farm/site/cell"), 4, 0);
        near(result.totals("farm").payment(), -160);
        assertThat(result.devices()).extracting(Device::id).containsExactly("market", "farm");
    }

    @Test
    void piecesAndActivePeriodsSwitchParametersAndDevices() {
        Cleared result = clear(
                "periods:4",
                market("50"),
                "generator g maxPower:9, fixedCost:1, activeFrom:1, offer:{pieces:[{periods:2,value:[{power:3,price:5}]},{periods:1},{periods:1,value:[{power:3,price:70}]}]}");
        near(result.power("g", 0, 0), 0, -3, -9, 0);
        near(result.totals("g").cost(), 15 + 3);
    }

    @Test
    void periodZeroIsSharedAndLaterPricesAreConditional() {
        // Storing is worth 0.25 x 100 + 0.75 x 10 = 32.5, which beats 30.
        Cleared result = clear(
                "periods:2, interval:'PT5M', scenarios:[{name:'x',probability:0.25,series:{p:[30,100]}},{name:'y',probability:0.75,series:{p:[30,10]}}]",
                market("{series:'p'}"),
                "storage s maxEnergy:9, maxCharge:6, maxDischarge:6");
        near(result.power("s", 0, 1), 6, -6);
        near(result.prices("a", 0), 30, 100);
        near(result.expectedPrices("a"), 30, 32.5);
    }

    @Test
    void theDocumentedNewDeviceClearsAndGetsRampsForFree() throws IOException {
        Cleared result = clear(
                "periods:3", market("[90,50,50]"), "electrolyser e maxPower:10, yield:20, hydrogenPrice:3, rampUp:8");
        near(result.power("e", 0, 0), 0, 8, 10);
        near(result.totals("e").profit(), 18 * (60 - 50));
        String source = Files.readString(Path.of("src/test/java/gridclear/engine/devices/Electrolyser.java"));
        assertThat(Files.readString(Path.of("../docs/library.md"))).contains(source.substring(source.indexOf("/**")));
    }
}
