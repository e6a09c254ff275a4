package gridclear.market.registry;

import gridclear.engine.model.Device;
import gridclear.engine.model.Words;
import gridclear.engine.rolling.CarriedState;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Times;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Creates markets and replaces their definitions. */
@Singleton
class MarketWriter {
    private final Jdbc jdbc;
    private final Markets markets;
    private final Amendments amendments;
    private final DefinitionEntity.Rows definitions;
    private final RegistrationEntity.Rows registrations;

    MarketWriter(
            Jdbc jdbc,
            Markets markets,
            Amendments amendments,
            DefinitionEntity.Rows definitions,
            RegistrationEntity.Rows registrations) {
        this.jdbc = jdbc;
        this.markets = markets;
        this.amendments = amendments;
        this.definitions = definitions;
        this.registrations = registrations;
    }

    /** Returns whether the market is new. */
    boolean put(String id, Definition definition) {
        return amendments.locked(id, () -> {
            Optional<LiveMarket> existing = markets.find(id);
            existing.ifPresentOrElse(live -> replace(live, definition), () -> create(id, definition));
            return existing.isEmpty();
        });
    }

    private void create(String id, Definition definition) {
        Instant start = definition.settings().start();
        jdbc.update("""
                insert into market (
                    id, version, wall, waits_for_scenarios, gate_closure_millis, next_interval, open_from, carried_state)
                values (?, 1, ?, true, 0, ?, ?, ?)
                """, id, definition.settings().wall(), start, start, CarriedState.INITIAL.toJson());
        definitions.persist(new DefinitionEntity(id, 1, start, definition));
        for (Device device : definition.network().devices()) {
            registrations.persist(new RegistrationEntity(id, 1, device.id(), start, device));
        }
        amendments.publish(id, 1, start);
    }

    /** Touches only the devices that differ from the previous PUT, so that repeating one undoes nothing done since. */
    private void replace(LiveMarket live, Definition next) {
        Market market = live.market();
        Definition previous = market.latest();
        if (next.settings().equals(previous.settings()) && next.network().equals(previous.network())) {
            return;
        }
        Map<String, Device> dropped = new LinkedHashMap<>();
        previous.network().devices().forEach(device -> dropped.put(device.id(), device));
        Map<String, Device> changed = new LinkedHashMap<>();
        for (Device device : next.network().devices()) {
            if (!device.equals(dropped.remove(device.id()))) {
                changed.put(device.id(), device);
            }
        }
        List<Problem.Fault> conflicts = fixedFields(previous, next);
        market.devices().forEach((id, timeline) -> {
            Device device = changed.get(id);
            if (device != null) {
                DeviceWriter.typeConflict(timeline, device)
                        .ifPresent(detail -> conflicts.add(new Problem.Fault("devices", detail)));
            } else if (!dropped.containsKey(id)) {
                timeline.registrations().stream()
                        .filter(registration -> registration.overlaps(live.firstOpen(), Times.LATEST))
                        .flatMap(registration -> next.rolling().checkDevice(registration.device()).stream())
                        .forEach(fault -> conflicts.add(
                                new Problem.Fault("devices", "registered device " + Words.quote(id) + ": " + fault)));
            }
        });
        if (!conflicts.isEmpty()) {
            throw Problem.of(409, conflicts);
        }

        long version = market.version() + 1;
        Instant from = live.firstOpen();
        definitions.persist(new DefinitionEntity(market.id(), version, from, next));
        changed.forEach(
                (id, device) -> registrations.persist(new RegistrationEntity(market.id(), version, id, from, device)));
        dropped.keySet()
                .forEach(id -> registrations.persist(new RegistrationEntity(market.id(), version, id, from, null)));
        amendments.publish(live);
    }

    private static List<Problem.Fault> fixedFields(Definition previous, Definition next) {
        List<Problem.Fault> conflicts = new ArrayList<>();
        Map<String, Object> wanted = fixedFields(next);
        fixedFields(previous).forEach((field, value) -> {
            if (!value.equals(wanted.get(field))) {
                conflicts.add(new Problem.Fault(field, "is " + value + " and cannot change; use another market id"));
            }
        });
        Set<String> nets = new HashSet<>(next.network().nets());
        previous.network().nets().stream()
                .filter(net -> !nets.contains(net))
                .findFirst()
                .ifPresent(net -> conflicts.add(new Problem.Fault(
                        "nets", "can be added but not removed, and " + Words.quote(net) + " is missing")));
        return conflicts;
    }

    private static Map<String, Object> fixedFields(Definition definition) {
        Settings settings = definition.settings();
        return new TreeMap<>(Map.of(
                "clock", settings.clock(),
                "start", settings.start(),
                "interval", definition.network().interval(),
                "currency", settings.currency(),
                "timeZone", settings.timeZone()));
    }
}
