package gridclear.market.registry;

import static java.util.Objects.requireNonNullElse;

import gridclear.engine.io.CaseJson;
import gridclear.engine.model.Device;
import gridclear.engine.model.Words;
import gridclear.market.http.Body;
import gridclear.platform.auth.Caller;
import gridclear.platform.http.Problem;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Registers and retires devices, from an open interval on. */
@Singleton
class DeviceWriter {
    record Stored(Registration registration, boolean created) {}

    private static final List<String> IDENTITY = List.of("id", "type", "nets", "owner");

    private final Amendments amendments;
    private final RegistrationEntity.Rows registrations;

    DeviceWriter(Amendments amendments, RegistrationEntity.Rows registrations) {
        this.amendments = amendments;
        this.registrations = registrations;
    }

    Stored register(String marketId, String id, Body body) {
        return amendments.amend(marketId, live -> {
            Market market = live.market();
            Map<String, Object> tree = new LinkedHashMap<>(body.fields());
            Object parameters = tree.remove("parameters");
            Instant from = null;
            // Written flat, as in a case, a deferrable load's "from" is its window's.
            if (parameters != null || !"deferrable-load".equals(tree.get("type"))) {
                from = market.grid().read(body, "from");
                tree.remove("from");
                if (tree.remove("until") != null) {
                    body.fault("until", "is set by retiring the device, with DELETE");
                }
            }
            Device device = read(body, id, tree, parameters);
            DefinitionReader.checkOwner(body, "owner", device.owner());
            body.faults("", market.latest().rolling().checkDevice(device));
            body.check();
            Timeline before = market.timeline(id);
            typeConflict(before, device).ifPresent(detail -> {
                throw Problem.of(409, List.of(new Problem.Fault("type", detail)));
            });
            List<Registration> after = change(live, id, from, device).registrations();
            return new Stored(after.get(after.size() - 1), before.equals(Timeline.EMPTY));
        });
    }

    Registration retire(String marketId, String id, @Nullable Instant from, Caller caller) {
        return amendments.amend(marketId, live -> {
            Registration last = live.market().deviceOf(caller, id);
            Grid grid = live.market().grid();
            if (from != null && !grid.contains(from)) {
                throw Problem.invalid("from", grid.offGrid(from));
            }
            return change(live, id, from, null)
                    .latestFor(caller)
                    .orElseGet(() -> new Registration(last.device(), last.from(), last.from()));
        });
    }

    /** What a device carries from one interval to the next means nothing to another type. */
    static Optional<String> typeConflict(Timeline timeline, Device device) {
        if (timeline.equals(Timeline.EMPTY) || timeline.latest().type().equals(device.type())) {
            return Optional.empty();
        }
        return Optional.of(Words.quote(device.id()) + " is of type "
                + timeline.latest().type() + ", which cannot change; retire it and register another id");
    }

    private Timeline change(LiveMarket live, String id, @Nullable Instant asked, @Nullable Device device) {
        Market market = live.market();
        Instant from = requireNonNullElse(asked, live.firstOpen());
        Timeline after = market.timeline(id).with(from, device);
        if (!after.equals(market.timeline(id))) {
            live.requireOpen("from", from);
            registrations.persist(new RegistrationEntity(market.id(), market.version() + 1, id, from, device));
            amendments.publish(live);
        }
        return after;
    }

    private static Device read(Body body, String id, Map<String, Object> tree, @Nullable Object parameters) {
        Object stated = tree.put("id", id);
        if (stated != null && !stated.equals(id)) {
            body.fault("id", "must be the id in the path, or be left out");
        }
        if (parameters instanceof Map<?, ?> nested) {
            nested.forEach((key, value) -> {
                String name = String.valueOf(key);
                if (IDENTITY.contains(name)) {
                    body.fault("parameters." + name, "belongs beside 'parameters', not in it");
                } else if (tree.put(name, value) != null) {
                    body.fault(name, "is given both in 'parameters' and beside it");
                }
            });
        } else if (parameters != null) {
            body.fault("parameters", "must be an object");
        }
        return body.read("", () -> CaseJson.deviceFromTree(tree));
    }
}
