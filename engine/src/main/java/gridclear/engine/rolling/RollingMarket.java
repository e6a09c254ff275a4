package gridclear.engine.rolling;

import gridclear.engine.clearing.CaseCheck;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.devices.Common;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Fault;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.Value;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A market's definition laid along time. It is immutable; docs/cases.md says what each parameter means in one. */
public final class RollingMarket {
    public static final double DEFAULT_PRICE_CAP = 10_000;
    public static final double DEFAULT_PRICE_FLOOR = -1_000;

    private final Case definition;
    private final Instant start;
    private final List<Timeline> timelines;

    private RollingMarket(Case definition, Instant start, List<? extends Change> changes) {
        this.definition = definition;
        this.start = start;
        Map<String, Timeline> byId = new LinkedHashMap<>();
        for (Device device : definition.devices()) {
            byId.computeIfAbsent(device.id(), id -> new Timeline()).register(0, device);
        }
        for (Change change : changes) {
            if (change instanceof Change.Add add) {
                byId.computeIfAbsent(add.device().id(), id -> new Timeline()).register(next(add.from()), add.device());
            } else if (change instanceof Change.Retire retire) {
                byId.computeIfAbsent(retire.device(), id -> new Timeline()).register(next(retire.from()), null);
            } else if (change instanceof Change.SetParameters set) {
                long until = set.until() == null ? Long.MAX_VALUE : next(set.until());
                byId.computeIfAbsent(set.device(), id -> new Timeline())
                        .set(next(set.from()), until, next(set.origin()), set.parameters());
            }
        }
        timelines = List.copyOf(byId.values());
    }

    /**
     * Checks a definition. Its arrays repeat, and its period numbers count, from {@code start}.
     *
     * @throws BadInputException if it is not valid
     */
    public static RollingMarket of(Case definition, Instant start) {
        Case filled = definition
                .withHorizon(start, definition.interval(), definition.periods())
                .withPriceLimits(
                        Objects.requireNonNullElse(definition.priceCap(), DEFAULT_PRICE_CAP),
                        Objects.requireNonNullElse(definition.priceFloor(), DEFAULT_PRICE_FLOOR));
        List<Fault> faults = new ArrayList<>(CaseCheck.faultsAndConflicts(filled));
        if (!definition.scenarios().isEmpty()) {
            faults.add(new Fault(
                    "scenarios",
                    "a market or a backtest makes its own; leave them out and name their series under \"forecast\""));
        }
        BadInputException.throwIfAny(faults);
        return new RollingMarket(filled, start, List.of());
    }

    /** With its start, and the default cap and floor, filled in. */
    public Case definition() {
        return definition;
    }

    /** The same market with these changes, in the order they were made, instead of any it had. */
    public RollingMarket with(List<? extends Change> changes) {
        return new RollingMarket(definition, start, changes);
    }

    /**
     * The case for one interval.
     *
     * @param scenarios every forecast series over the horizon, agreeing in period 0; empty if there is no such series
     */
    public Step step(Instant intervalStart, List<Scenario> scenarios, CarriedState state) {
        long first = next(intervalStart);
        if (first < 0 || !instant(first).equals(intervalStart)) {
            throw new BadInputException("", intervalStart + " is not the start of one of the market's intervals");
        }
        return assemble(new Planner(definition, first, definition.periods(), state, null), scenarios);
    }

    /** The first {@code periods} intervals as one case, with the definition's end conditions at its end. */
    public Step wholeRange(int periods, Map<String, double[]> series) {
        return assemble(new Planner(definition, 0, periods, CarriedState.INITIAL, null), certain(series));
    }

    /**
     * As {@link #wholeRange}, but with no end conditions other than to end in the given state: its stored energy,
     * temperatures and deferrable energy, and its last power where that limits or prices the next.
     */
    public Step wholeRangeEndingIn(int periods, Map<String, double[]> series, CarriedState end) {
        return assemble(new Planner(definition, 0, periods, CarriedState.INITIAL, end), certain(series));
    }

    /** What is wrong with a device that is to be registered, by field. */
    public List<Fault> checkDevice(Device device) {
        String prefix = "devices[0].";
        return CaseCheck.faultsAndConflicts(definition.withDevices(List.of(device))).stream()
                .map(fault -> fault.path().startsWith(prefix)
                        ? new Fault(fault.path().substring(prefix.length()), fault.message())
                        : fault)
                .toList();
    }

    /**
     * What is wrong with a bid, by parameter: one that is unknown, carried or the operator's to set; a value beyond a
     * registered rating, or a price beyond the cap or floor; or values that are not convex or contradict each other.
     */
    public List<Fault> checkBid(Device registered, Map<String, Value> parameters) {
        return new BidCheck(definition, registered, parameters).faults();
    }

    private static List<Scenario> certain(Map<String, double[]> series) {
        return List.of(Scenario.of("base", 1, series));
    }

    private Step assemble(Planner planner, List<Scenario> scenarios) {
        List<Device> devices = new ArrayList<>();
        for (Timeline timeline : timelines) {
            Device device = planner.plan(timeline);
            if (device != null) {
                devices.add(device);
            }
        }
        Map<String, Profile> series = new LinkedHashMap<>();
        definition.series().forEach((name, profile) -> series.put(name, planner.repeat(profile, 0)));
        Case input = new Case(
                null,
                instant(planner.first()),
                definition.interval(),
                planner.periods(),
                definition.nets(),
                devices,
                series,
                scenarios,
                definition.priceCap(),
                definition.priceFloor(),
                Map.of());
        return new Step(input, planner.jobs(), List.of());
    }

    /** The number of the first interval that starts at or after an instant. */
    private long next(Instant instant) {
        return Clearing.periodOf(instant, Common.ACTIVE_FROM, start, definition.interval());
    }

    private Instant instant(long interval) {
        return start.plus(definition.interval().multipliedBy(interval));
    }
}
