package gridclear.engine.rolling;

import gridclear.engine.model.Device;
import gridclear.engine.model.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One device's registrations and bids, by interval number from the market's start. */
final class Timeline {
    /** The device is null from its retirement on. */
    private record Registration(long from, @Nullable Device device) {}

    private record Bid(long from, long until, long origin, Map<String, Value> parameters) {}

    /** A value with the intervals from which its arrays repeat and its period numbers count. */
    record Setting(Value value, long arraysFrom, long periodsFrom) {}

    /**
     * A run of intervals in which nothing changes.
     *
     * @param settings by parameter, named {@code inner/parameter} for a composite's parts
     */
    record Stretch(long from, long until, Device device, long registeredFrom, Map<String, Setting> settings) {}

    private final List<Registration> registrations = new ArrayList<>();
    private final List<Bid> bids = new ArrayList<>();

    void register(long from, @Nullable Device device) {
        registrations.add(new Registration(from, device));
    }

    void set(long from, long until, long origin, Map<String, Value> parameters) {
        bids.add(new Bid(from, until, origin, parameters));
    }

    /** The stretches of the device's first unbroken time in service within a range, with one type and wiring. */
    List<Stretch> stretches(long from, long until) {
        TreeSet<Long> cuts = new TreeSet<>(List.of(from, until));
        for (Registration registration : registrations) {
            cuts.add(registration.from());
        }
        for (Bid bid : bids) {
            cuts.add(bid.from());
            cuts.add(bid.until());
        }
        List<Stretch> stretches = new ArrayList<>();
        long at = from;
        for (long end : cuts.subSet(from, false, until, true)) {
            Stretch stretch = stretch(at, end);
            if (stretch != null
                    && (stretches.isEmpty() || alike(stretches.get(0).device(), stretch.device()))) {
                stretches.add(stretch);
            } else if (!stretches.isEmpty()) {
                break;
            }
            at = end;
        }
        return stretches;
    }

    private @Nullable Stretch stretch(long from, long until) {
        Registration current = null;
        for (Registration registration : registrations) {
            current = registration.from() <= from ? registration : current;
        }
        if (current == null || current.device() == null) {
            return null;
        }
        Map<String, Setting> settings = new HashMap<>();
        collect("", current.device(), current.from(), settings);
        for (Bid bid : bids) {
            if (bid.from() <= from && from < bid.until()) {
                bid.parameters()
                        .forEach((name, value) -> settings.put(name, new Setting(value, bid.origin(), bid.origin())));
            }
        }
        return new Stretch(from, until, current.device(), current.from(), settings);
    }

    private static void collect(String prefix, Device device, long from, Map<String, Setting> settings) {
        device.parameters().forEach((name, value) -> settings.put(prefix + name, new Setting(value, 0, from)));
        for (Device part : device.devices()) {
            collect(prefix + part.id() + "/", part, from, settings);
        }
    }

    @SuppressWarnings("ReferenceEquality") // A shortcut only.
    private static boolean alike(Device a, Device b) {
        return a == b || bare(a).equals(bare(b));
    }

    private static Device bare(Device device) {
        return device.withOwner(null)
                .withParameters(Map.of())
                .withDevices(device.devices().stream().map(Timeline::bare).toList());
    }
}
