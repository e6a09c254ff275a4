package gridclear.market.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridclear.engine.io.CaseJson;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.Value;
import gridclear.engine.rolling.CarriedState;
import gridclear.engine.rolling.RollingMarket;
import gridclear.market.bids.StandingBid;
import gridclear.market.prices.Flag;
import gridclear.market.registry.Definition;
import gridclear.market.registry.Market;
import gridclear.market.registry.Registration;
import gridclear.market.registry.Settings;
import gridclear.market.registry.Timeline;
import gridclear.market.scenarios.Outlook;
import gridclear.platform.events.NetPrice;
import gridclear.solver.Outcome;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LadderTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final RollingMarket FARM = RollingMarket.of(CaseJson.read("""
            {"periods": 2, "forecast": {"wind": {}}, "nets": ["bus"], "devices": [
              {"id": "wind", "type": "renewable", "nets": ["bus"], "available": {"series": "wind"}},
              {"id": "gas", "type": "generator", "nets": ["bus"], "quadraticCost": 1},
              {"id": "load", "type": "fixed-load", "nets": ["bus"], "power": 10}]}
            """), START);

    @ParameterizedTest
    @CsvSource({"0, optimal, 2, 12", "1, cautious, 2, 12", "2, single-scenario, 1, 12", "3, held, 2, 77"})
    void eachFailureTakesOneStepDown(int failing, String status, int scenarios, double price) {
        // An attempt begins when its solver is first used.
        List<Boolean> cautious = new ArrayList<>();
        Ladder.Solvers solvers = (careful, stop) -> {
            AtomicBoolean begun = new AtomicBoolean();
            return program -> {
                if (!begun.getAndSet(true)) {
                    cautious.add(careful);
                }
                if (cautious.size() > failing) {
                    return Ladder.INTERIOR_POINT.make(careful, stop).solve(program);
                } else if (cautious.size() == 2) {
                    throw new ArithmeticException("a fault in the solver");
                }
                return new Outcome.Failed("stalled");
            };
        };
        Outlook outlook = new Outlook(
                List.of(
                        Scenario.of("calm", 0.75, Map.of("wind", new double[] {4, 0})),
                        Scenario.of("gale", 0.25, Map.of("wind", new double[] {4, 8}))),
                null,
                null,
                null);

        ClearedInterval cleared = new Ladder(plan(), CarriedState.INITIAL, solvers, Duration.ofMinutes(1), () -> false)
                .clear(outlook, false, () -> List.of(new NetPrice("bus", 77, 77, 0, 0)));

        assertThat(Flag.status(cleared.flags())).isEqualTo(status);
        assertThat(cleared.prices().get(0).lmp()).isCloseTo(price, within(1e-4));
        assertThat(cleared.detail().solve().failures()).hasSize(failing);
        assertThat(cleared.detail().solve().scenarios()).isEqualTo(scenarios);
        assertThat(cautious).startsWith(false).containsOnlyOnce(false);
        if (failing < 3) {
            assertThat(cleared.advisory().get(0).lmp().get(0)).isCloseTo(16, within(1e-3));
        }
    }

    @Test
    void noExtremeBidHoldsTheMarket() {
        Outlook outlook =
                new Outlook(List.of(Scenario.of("base", 1, Map.of("wind", new double[] {4, 0}))), null, null, null);
        CarriedState running = new CarriedState(Map.of("load", Map.of("power", 9.0), "wind", Map.of("power", 3.0)));
        for (String device : List.of("wind", "load")) {
            for (String parameter : List.of("changeCost", "squaredChangeCost", "rampUp", "rampDown")) {
                for (double number : new double[] {1e-12, 1e6, 1e12}) {
                    StandingBid bid =
                            new StandingBid(1, device, null, START, null, Map.of(parameter, Value.of(number)));
                    ClearedInterval cleared = new Ladder(
                                    plan(bid), running, Ladder.INTERIOR_POINT, Duration.ofMinutes(1), () -> false)
                            .clear(outlook, false, List::of);
                    assertThat(cleared.flags()).as("%s", bid).doesNotContain(Flag.HELD);
                }
            }
        }
    }

    @Test
    void aFailingSolverBlamesNoBid() {
        Outlook outlook =
                new Outlook(List.of(Scenario.of("base", 1, Map.of("wind", new double[] {4, 0}))), null, null, null);
        StandingBid bid = new StandingBid(1, "gas", null, START, null, Map.of("linearCost", Value.of(5)));
        Ladder.Solvers broken = (careful, stop) -> program -> new Outcome.Failed("stalled");

        ClearedInterval cleared = new Ladder(
                        plan(bid), CarriedState.INITIAL, broken, Duration.ofMinutes(1), () -> false)
                .clear(outlook, false, List::of);

        assertThat(cleared.flags()).containsExactly(Flag.HELD);
        assertThat(cleared.notices()).isEmpty();
    }

    private static Plan plan(StandingBid... bids) {
        Settings settings = new Settings("replay", START, null, Duration.ZERO, Duration.ZERO, 2, 0, null, "USD", "UTC");
        Map<String, Timeline> devices = new LinkedHashMap<>();
        FARM.definition()
                .devices()
                .forEach(device ->
                        devices.put(device.id(), new Timeline(List.of(new Registration(device, START, null)))));
        Definition definition = new Definition(START, settings, FARM.definition(), FARM);
        return new Plan(new Market("farm", 1, List.of(definition), devices, List.of(), Map.of()), START, List.of(bids));
    }
}
