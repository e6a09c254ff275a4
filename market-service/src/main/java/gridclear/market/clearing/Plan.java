package gridclear.market.clearing;

import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Fault;
import gridclear.engine.model.Value;
import gridclear.engine.rolling.Change;
import gridclear.engine.rolling.RollingMarket;
import gridclear.market.bids.StandingBid;
import gridclear.market.registry.Definition;
import gridclear.market.registry.Market;
import gridclear.market.registry.Outage;
import gridclear.market.registry.Registration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One interval's horizon as the engine takes it: who is registered when, which bids win, which lines are out. */
final class Plan {
    private static final Map<String, Value> OUT_OF_SERVICE = Map.of("inService", Value.of(0));

    private final Market market;
    private final Definition definition;
    private final Instant start;
    private final Instant end;
    private final Map<String, List<Registration>> registrations = new LinkedHashMap<>();
    private final Map<String, List<Change>> bidChanges = new HashMap<>();
    private final Map<String, Set<Long>> bidsUsed = new HashMap<>();
    private final Set<String> leftOut = new HashSet<>();
    private final Set<Notice> notices = new LinkedHashSet<>();

    /** The bids come latest first. */
    Plan(Market market, Instant start, List<StandingBid> bids) {
        this.market = market;
        this.start = start;
        definition = market.definitionAt(start);
        end = market.grid().plus(start, definition.network().periods());
        Set<String> nets = new HashSet<>(definition.network().nets());
        market.devices().forEach((id, timeline) -> {
            // A later registration may lean on a net or a series that only a later definition has.
            List<Registration> found = timeline.registrations().stream()
                    .filter(registration -> registration.overlaps(start, end))
                    .filter(registration -> definition.equals(market.latest())
                            || (nets.containsAll(registration.device().nets())
                                    && definition
                                            .rolling()
                                            .checkDevice(registration.device())
                                            .isEmpty()))
                    .toList();
            if (!found.isEmpty()) {
                registrations.put(id, found);
            }
        });
        bids.stream()
                .collect(Collectors.groupingBy(StandingBid::device, TreeMap::new, Collectors.toList()))
                .forEach((device, own) -> registrations
                        .getOrDefault(device, List.of())
                        .forEach(registration -> chooseBids(registration, own)));
    }

    Instant start() {
        return start;
    }

    Case network() {
        return definition.network();
    }

    /** Every device that is registered somewhere in the horizon. */
    List<String> devices() {
        return List.copyOf(registrations.keySet());
    }

    /** The devices registered in period 0. */
    List<Device> present() {
        return registrations.values().stream()
                .map(found -> found.get(0))
                .filter(registration -> registration.covers(start))
                .map(Registration::device)
                .toList();
    }

    List<Long> bidsOf(String device) {
        return List.copyOf(bidsUsed.getOrDefault(device, Set.of()));
    }

    List<Notice> notices() {
        return List.copyOf(notices);
    }

    void tell(String device, String kind, String message) {
        List<Registration> found = registrations.get(device);
        // A horizon in which the device changes hands may turn on either owner's parameters.
        Set<Optional<String>> owners = found == null
                ? Set.of()
                : found.stream()
                        .map(each -> Optional.ofNullable(each.device().owner()))
                        .collect(Collectors.toSet());
        notices.add(new Notice(
                start, device, owners.size() == 1 ? owners.iterator().next().orElse(null) : null, kind, message));
    }

    /** Returns whether the device had any bids to set aside. */
    boolean setBidsAside(String device, String cause) {
        bidChanges.remove(device);
        Set<Long> ids = bidsUsed.remove(device);
        if (ids != null) {
            tell(
                    device,
                    Notice.BID_SET_ASIDE,
                    "The registered parameters were used instead of bids " + ids + ": " + cause);
        }
        return ids != null;
    }

    void leaveOut(String device, String cause) {
        leftOut.add(device);
        tell(device, Notice.LEFT_OUT, "The device was not dispatched: " + cause);
    }

    RollingMarket rolling() {
        return rolling(device -> !leftOut.contains(device), true);
    }

    /** The market with only one of its devices. */
    RollingMarket alone(String device, boolean withBids) {
        return rolling(device::equals, withBids);
    }

    private RollingMarket rolling(Predicate<String> included, boolean withBids) {
        List<Change> changes = new ArrayList<>();
        Set<String> asDefined = new HashSet<>();
        for (Device device : network().devices()) {
            if (included.test(device.id()) && isUnchanged(device)) {
                asDefined.add(device.id());
            } else {
                changes.add(new Change.Retire(device.id(), market.grid().start()));
            }
        }
        registrations.forEach((id, found) -> {
            if (included.test(id)) {
                if (!asDefined.contains(id)) {
                    register(found, changes);
                }
                changes.addAll(withBids ? bidChanges.getOrDefault(id, List.of()) : List.of());
            }
        });
        for (Outage outage : market.outages()) {
            if (outage.overlaps(start, end)
                    && registrations.containsKey(outage.device())
                    && included.test(outage.device())) {
                changes.add(new Change.SetParameters(outage.device(), outage.from(), outage.until(), OUT_OF_SERVICE));
            }
        }
        return changes.isEmpty() ? definition.rolling() : definition.rolling().with(changes);
    }

    private boolean isUnchanged(Device defined) {
        List<Registration> found = registrations.get(defined.id());
        return found != null
                && found.get(0).from().equals(market.grid().start())
                && found.get(0).covers(market.grid().plus(end, -1))
                && found.get(0).device().equals(defined);
    }

    private static void register(List<Registration> found, List<Change> changes) {
        for (int i = 0; i < found.size(); i++) {
            Registration registration = found.get(i);
            changes.add(new Change.Add(registration.device(), registration.from()));
            Instant until = registration.until();
            if (until != null
                    && (i + 1 == found.size() || !found.get(i + 1).from().equals(until))) {
                changes.add(new Change.Retire(registration.device().id(), until));
            }
        }
    }

    /** The latest bid wins an interval whole, so each run of intervals gets one bid's parameters and no other's. */
    private void chooseBids(Registration registration, List<StandingBid> bids) {
        Instant runStart = start;
        StandingBid running = null;
        for (Instant time = start; !time.isAfter(end); time = market.grid().plus(time, 1)) {
            StandingBid winner =
                    time.isBefore(end) && registration.covers(time) ? winner(registration, bids, time) : null;
            if (!Objects.equals(winner, running)) {
                if (running != null) {
                    apply(running, registration.device(), runStart, time);
                }
                running = winner;
                runStart = time;
            }
        }
    }

    private static @Nullable StandingBid winner(Registration registration, List<StandingBid> bids, Instant interval) {
        for (StandingBid bid : bids) {
            if (bid.covers(interval)
                    && Objects.equals(bid.owner(), registration.device().owner())) {
                return bid;
            }
        }
        return null;
    }

    private void apply(StandingBid bid, Device device, Instant from, Instant until) {
        // The ratings, the cap or the floor may have changed since the bid was accepted.
        List<Fault> faults = definition.rolling().checkBid(device, bid.parameters());
        if (faults.isEmpty()) {
            bidChanges
                    .computeIfAbsent(device.id(), id -> new ArrayList<>())
                    .add(new Change.SetParameters(device.id(), from, until, bid.parameters(), bid.from()));
            bidsUsed.computeIfAbsent(device.id(), id -> new LinkedHashSet<>()).add(bid.id());
        } else {
            String message =
                    "Bid " + bid.id() + " no longer fits the device's registration or the market: " + faults.get(0);
            notices.add(new Notice(start, device.id(), device.owner(), Notice.BID_SET_ASIDE, message));
        }
    }
}
