package gridclear.market.registry;

import gridclear.engine.model.Device;
import gridclear.platform.auth.Caller;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One device's registrations, in order of time. They never overlap, and there may be gaps between them. */
public record Timeline(List<Registration> registrations) {
    static final Timeline EMPTY = new Timeline(List.of());

    /** Replaces everything from an interval on with a device or, given null, with nothing. */
    Timeline with(Instant from, @Nullable Device device) {
        List<Registration> kept = new ArrayList<>();
        for (Registration earlier : registrations) {
            if (earlier.from().isBefore(from)) {
                kept.add(earlier.covers(from) ? new Registration(earlier.device(), earlier.from(), from) : earlier);
            }
        }
        if (device != null) {
            Instant since = from;
            if (!kept.isEmpty()) {
                Registration last = kept.get(kept.size() - 1);
                if (from.equals(last.until()) && last.device().equals(device)) {
                    since = kept.remove(kept.size() - 1).from();
                }
            }
            kept.add(new Registration(device, since, null));
        }
        return new Timeline(List.copyOf(kept));
    }

    public Optional<Registration> at(Instant interval) {
        for (int i = registrations.size() - 1; i >= 0; i--) {
            if (registrations.get(i).covers(interval)) {
                return Optional.of(registrations.get(i));
            }
        }
        return Optional.empty();
    }

    /** The last registration that a caller may see. */
    public Optional<Registration> latestFor(Caller caller) {
        return registrations.stream()
                .filter(registration -> caller.mayActFor(registration.device().owner()))
                .reduce((earlier, later) -> later);
    }

    Device latest() {
        return registrations.get(registrations.size() - 1).device();
    }
}
