package gridclear.settlement.books;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What settlement keeps of a clearing. Two deliveries have the same content exactly when these are equal.
 *
 * @param prices per MWh, by net
 * @param devices in order of id
 */
public record Clearing(
        Instant intervalStart,
        Instant intervalEnd,
        int revision,
        String status,
        @Nullable String reason,
        SortedMap<String, Double> prices,
        List<Device> devices) {

    public Clearing {
        prices = Collections.unmodifiableSortedMap(new TreeMap<>(prices));
        devices = List.copyOf(devices);
    }

    /** A device's dispatch, with its cost as bid for the interval. */
    public record Device(String id, String type, String participant, double cost, List<Terminal> terminals) {
        public Device {
            terminals = List.copyOf(terminals);
        }
    }

    /** Power is positive into the device. */
    public record Terminal(String net, double powerMw) {}
}
