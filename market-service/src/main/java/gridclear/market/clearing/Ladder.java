package gridclear.market.clearing;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Result;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.rolling.CarriedState;
import gridclear.engine.rolling.Executed;
import gridclear.engine.rolling.Step;
import gridclear.market.prices.Flag;
import gridclear.market.scenarios.Outlook;
import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.NetPrice;
import gridclear.platform.events.PriceEvent;
import gridclear.solver.InteriorPointSolver;
import gridclear.solver.Solver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Clears one interval whatever goes wrong: as asked, then cautiously, then with one scenario, then not at all. */
final class Ladder {
    /** Makes the solver of one attempt. */
    @FunctionalInterface
    interface Solvers {
        Solver make(boolean cautious, BooleanSupplier stop);
    }

    static final Solvers INTERIOR_POINT = (cautious, stop) ->
            (cautious ? InteriorPointSolver.cautious() : new InteriorPointSolver()).stoppingWhen(stop);

    private final Plan plan;
    private final CarriedState state;
    private final Solvers solvers;
    private final Duration timeout;
    private final BooleanSupplier stopping;
    private final Set<Flag> flags = EnumSet.noneOf(Flag.class);
    private final List<String> failures = new ArrayList<>();
    private final Set<String> screenedFor = new HashSet<>();
    private final long beganNanos = System.nanoTime();
    private @Nullable Case lastInput;

    /** Once {@code stopping} is true the result is worthless, and must not be committed. */
    Ladder(Plan plan, CarriedState state, Solvers solvers, Duration timeout, BooleanSupplier stopping) {
        this.plan = plan;
        this.state = state;
        this.solvers = solvers;
        this.timeout = timeout;
        this.stopping = stopping;
    }

    ClearedInterval clear(Outlook outlook, boolean late, Supplier<List<NetPrice>> lastPrices) {
        if (late) {
            flags.add(Flag.CATCH_UP);
        }
        if (outlook.fallback() != null) {
            flags.add(outlook.fallback());
        }
        return attempt(outlook, null)
                .or(() -> attempt(outlook, Flag.CAUTIOUS))
                .or(() -> outlook.scenarios().size() > 1
                        ? attempt(outlook.mean(), Flag.SINGLE_SCENARIO)
                        : Optional.empty())
                .orElseGet(() -> hold(outlook, lastPrices.get()));
    }

    private Optional<ClearedInterval> attempt(Outlook outlook, @Nullable Flag rung) {
        while (true) {
            Result result;
            try {
                Step step = plan.rolling().step(plan.start(), outlook.scenarios(), state);
                lastInput = step.input();
                Step.Attempt attempt = step.clear(solvers.make(rung != null, deadline()));
                result = attempt.result();
                if (result instanceof Cleared cleared) {
                    return Optional.of(executed(attempt.step(), cleared, outlook, rung));
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                result = Culprits.failure(e);
            }
            failures.add(result.status() + ": " + String.join("; ", result.reasons()));
            if (!removeCause(result, outlook, rung)) {
                return Optional.empty();
            }
        }
    }

    /** Returns whether the plan has changed, so that the same attempt is worth making again. */
    private boolean removeCause(Result result, Outlook outlook, @Nullable Flag rung) {
        BooleanSupplier stop = deadline();
        Culprits culprits = new Culprits(plan, outlook, state, solvers.make(true, stop), stop);
        if (result instanceof Result.Unbounded unbounded) {
            return culprits.removeUnbounded(unbounded.devices());
        } else if (result instanceof Result.Infeasible) {
            return screenedFor.add(result.status()) && culprits.removeImpossible();
        }
        return rung == Flag.CAUTIOUS && screenedFor.add(result.status()) && culprits.removeUnsolvable();
    }

    private BooleanSupplier deadline() {
        long deadlineNanos = System.nanoTime() + timeout.toNanos();
        return () -> stopping.getAsBoolean() || System.nanoTime() - deadlineNanos >= 0;
    }

    private ClearedInterval executed(Step step, Cleared cleared, Outlook outlook, @Nullable Flag rung) {
        Executed executed = step.execute(cleared);
        List<PriceEvent.Advisory> advisory = plan.network().nets().stream()
                .map(net -> advisory(cleared, net))
                .toList();
        step.relaxations().forEach(relaxed -> plan.tell(relaxed.device(), Notice.RELAXED, relaxed.message()));
        List<Notice> notices = plan.notices();
        if (rung != null) {
            flags.add(rung);
        }
        if (notices.stream().anyMatch(notice -> !notice.kind().equals(Notice.BID_SET_ASIDE))) {
            flags.add(Flag.RELAXED);
        }
        List<DeviceDispatch> devices = new ArrayList<>();
        for (Executed.Dispatch device : executed.devices()) {
            if (device.type().equals("shortage") || device.type().equals("surplus")) {
                flags.add(device.type().equals("shortage") ? Flag.SHORTAGE : Flag.SURPLUS);
            }
            devices.add(dispatch(device, executed.next(), notices));
        }
        Set<String> dispatched = devices.stream().map(DeviceDispatch::id).collect(Collectors.toSet());
        plan.present().stream()
                .filter(device -> !dispatched.contains(device.id()))
                .forEach(device -> devices.add(dispatch(idle(device), state, notices)));
        List<NetPrice> prices = executed.prices().stream()
                .map(price -> new NetPrice(price.net(), price.lmp(), price.energy(), price.congestion(), price.loss()))
                .toList();
        List<Detail.Binding> binding = executed.bindingLines().stream()
                .map(line -> new Detail.Binding(line.device(), line.flowMw(), line.shadowPrice()))
                .toList();
        return new ClearedInterval(
                plan.start(),
                flags,
                prices,
                advisory,
                devices,
                notices,
                detail(binding, outlook),
                step.input(),
                executed.next());
    }

    /** Schedules nothing: the last dispatch may be impossible now, and meters settle what really flows. */
    private ClearedInterval hold(Outlook outlook, List<NetPrice> lastPrices) {
        flags.add(Flag.HELD);
        Map<String, NetPrice> last = lastPrices.stream().collect(Collectors.toMap(NetPrice::net, price -> price));
        List<NetPrice> prices = plan.network().nets().stream()
                .map(net -> last.getOrDefault(net, new NetPrice(net, 0, 0, 0, 0)))
                .toList();
        List<Notice> notices = plan.notices();
        List<DeviceDispatch> devices = plan.present().stream()
                .map(device -> dispatch(idle(device), state, notices))
                .toList();
        return new ClearedInterval(
                plan.start(), flags, prices, List.of(), devices, notices, detail(List.of(), outlook), lastInput, state);
    }

    private Detail detail(List<Detail.Binding> binding, Outlook outlook) {
        double seconds = (System.nanoTime() - beganNanos) / 1e9;
        int count = Math.max(1, outlook.scenarios().size());
        return new Detail(
                binding,
                outlook.present(),
                new Detail.Solve(seconds, count, outlook.model(), outlook.modelVersion(), failures));
    }

    private DeviceDispatch dispatch(Executed.Dispatch device, CarriedState after, List<Notice> notices) {
        Map<String, Double> carried = after.devices().getOrDefault(device.device(), Map.of());
        return new DeviceDispatch(
                device.device(),
                device.type(),
                device.owner(),
                IntStream.range(0, device.nets().size())
                        .mapToObj(i -> new ClearingEvent.Terminal(
                                device.nets().get(i), device.powerMw().get(i)))
                        .toList(),
                device.cost(),
                carried.get(carried.containsKey("energy") ? "energy" : "temperature"),
                plan.bidsOf(device.device()),
                notices.stream()
                        .filter(notice -> notice.device().equals(device.device())
                                && Objects.equals(notice.owner(), device.owner()))
                        .map(Notice::message)
                        .toList());
    }

    private static Executed.Dispatch idle(Device device) {
        List<Double> zeros = Collections.nCopies(device.nets().size(), 0.0);
        return new Executed.Dispatch(device.id(), device.type(), device.owner(), device.nets(), zeros, 0, 0);
    }

    /** Rounded, since these prices are never settled and are most of a price event's size. */
    private static PriceEvent.Advisory advisory(Cleared cleared, String net) {
        return new PriceEvent.Advisory(
                net,
                Arrays.stream(cleared.expectedPrices(net))
                        .skip(1)
                        .mapToObj(price -> Math.rint(price * 1e4) / 1e4 + 0.0)
                        .toList());
    }
}
