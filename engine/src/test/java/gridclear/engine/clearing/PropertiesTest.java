package gridclear.engine.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.RandomCases;
import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.io.ResultJson;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Scenario;
import gridclear.solver.InteriorPointSolver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold on any network, tried on seeded random ones. */
class PropertiesTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 60));
    }

    private static Cleared clear(Case input) {
        return Clearing.clear(input).orThrow();
    }

    private static void samePrices(Cleared first, Cleared second) {
        for (String net : first.input().nets()) {
            for (int s = 0; s < first.input().scenarios().size(); s++) {
                assertThat(second.prices(net, s))
                        .as("%s in scenario %d", net, s)
                        .containsExactly(first.prices(net, s), within(0.01));
            }
        }
    }

    private static double tolerance(Cleared result) {
        return 1e-5 + 1e-6 * Math.abs(result.cost());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void paymentsSumToZeroAndNoDeviceWouldRatherLeave(int seed) {
        Cleared result = clear(RandomCases.of(seed));
        List<Totals> totals = result.devices().stream()
                .map(device -> result.totals(device.id()))
                .toList();
        assertThat(totals.stream().mapToDouble(Totals::payment).sum()).isCloseTo(0, within(1e-3));
        assertThat(totals.stream().mapToDouble(Totals::cost).sum()).isCloseTo(result.cost(), within(1e-6));
        assertThat(result.lostOpportunity().values())
                .allSatisfy(lost -> assertThat(lost).isLessThan(0.01));
        assertThat(result.proof().imbalanceMw()).isLessThan(1e-6);
        assertThat(result.proof().dualityGap()).isLessThan(0.01);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anotherSolversDispatchIsRecognisedAsATie(int seed) {
        Case input = RandomCases.of(seed);
        Map<String, List<Double>> other = firstPowers(
                Clearing.clear(input, InteriorPointSolver.cautious()).orThrow());
        Map<String, List<Double>> reached = firstPowers(clear(input).nearest(other));
        other.forEach((device, powers) -> {
            for (int k = 0; k < powers.size(); k++) {
                assertThat(reached.getOrDefault(device, List.of(0.0)).get(k))
                        .as(device)
                        .isCloseTo(powers.get(k), within(1e-5 * (1 + Math.abs(powers.get(k)))));
            }
        });
    }

    private static Map<String, List<Double>> firstPowers(Cleared result) {
        Map<String, List<Double>> powers = new HashMap<>();
        for (Device device : result.devices(0, 0)) {
            powers.put(
                    device.id(),
                    IntStream.range(0, device.nets().size())
                            .mapToObj(k -> result.power(device.id(), k, 0, 0))
                            .toList());
        }
        return powers;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPriceLiesBetweenTheCostsSlopes(int seed) {
        Case input = RandomCases.of(seed);
        Cleared result = clear(input);
        String net = input.nets().get(seed % input.nets().size());
        int period = seed % input.periods();
        for (double step : new double[] {-0.5, 0.5}) {
            double[] extra = new double[input.periods()];
            extra[period] = step;
            List<Device> devices = new ArrayList<>(input.devices());
            devices.add(Device.of("probe", "fixed-load", net).with("power", Profile.of(extra)));
            assertThat(clear(input.withDevices(devices)).cost() - result.cost())
                    .isGreaterThan(
                            result.expectedPrices(net)[period] * step * input.hours() - 1e-3 - tolerance(result));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shufflingMovesNoPrice(int seed) {
        Case input = RandomCases.of(seed);
        List<String> nets = new ArrayList<>(input.nets());
        List<Device> devices = new ArrayList<>(input.devices());
        Collections.shuffle(nets, new Random(seed));
        Collections.shuffle(devices, new Random(seed));
        samePrices(clear(input), clear(input.withNetwork(nets, devices)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCompositeEqualsItsParts(int seed) {
        Case input = RandomCases.of(seed);
        int half = input.devices().size() / 2;
        List<Device> devices = new ArrayList<>(input.devices().subList(0, half));
        Device inner = Device.composite(
                "inner",
                input.nets(),
                input.nets(),
                List.of(),
                input.devices().subList(half, input.devices().size()));
        devices.add(Device.composite("outer", input.nets(), input.nets(), List.of(), List.of(inner)));
        Cleared apart = clear(input);
        Cleared together = clear(input.withDevices(devices));
        samePrices(apart, together);
        assertThat(together.cost()).isCloseTo(apart.cost(), within(tolerance(apart)));
        assertThat(together.totals("outer").profit())
                .isCloseTo(
                        inner.devices().stream()
                                .mapToDouble(part -> apart.totals(part.id()).profit())
                                .sum(),
                        within(0.01));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void splittingAScenarioChangesNothing(int seed) {
        Case input = RandomCases.of(seed);
        List<Scenario> scenarios = new ArrayList<>(input.scenarios());
        Scenario first = scenarios.get(0);
        scenarios.set(0, new Scenario(first.name(), 0.3 * first.probability(), first.series()));
        scenarios.add(new Scenario("twin", 0.7 * first.probability(), first.series()));
        Cleared whole = clear(input);
        Cleared split = clear(input.withScenarios(scenarios));
        samePrices(whole, split);
        assertThat(split.cost()).isCloseTo(whole.cost(), within(tolerance(whole)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void scalingPowerMovesNoPrice(int seed) {
        Cleared plain = clear(RandomCases.of(seed));
        samePrices(plain, clear(RandomCases.of(seed, 1e-3)));
        samePrices(plain, clear(RandomCases.of(seed, 1e3)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void partsAddUpAndVanishWithTheirCause(int seed) {
        Case input = RandomCases.of(seed);
        Cleared result = clear(input);
        boolean lossless = input.devices().stream()
                .noneMatch(d -> d.type().equals("converter") || d.parameters().containsKey("loss"));
        for (int t = 0; t < input.periods(); t++) {
            for (Price price : result.prices(0, t)) {
                assertThat(price.energy() + price.congestion() + price.loss()).isCloseTo(price.lmp(), within(1e-9));
                assertThat(price.loss() == 0 || !lossless).isTrue();
                assertThat(price.congestion() == 0 || !result.bindingLines(0, t).isEmpty())
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCaseReadsBackEqualAndClearsToTheSameBits(int seed) {
        Case input = RandomCases.of(seed, 0.1);
        Case copy = CaseJson.read(CaseJson.write(input));
        assertThat(copy).isEqualTo(input);
        assertThat(Json.write(ResultJson.toTree(clear(copy)))).isEqualTo(Json.write(ResultJson.toTree(clear(input))));
    }
}
