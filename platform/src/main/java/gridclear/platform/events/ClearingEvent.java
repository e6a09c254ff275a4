package gridclear.platform.events;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to settle one interval and revision, without any other event. It is confidential.
 *
 * <p>A correction repeats the whole event with new prices and the same devices. Where {@code status} is {@code held}
 * nothing was scheduled, and every power and cost is zero.
 *
 * @param revision 0 as cleared, then one more for each correction
 * @param status as in {@link PriceEvent}
 * @param reason the operator's reason for a correction
 * @param firstInterval the start of the market's first interval, from which none is ever left out
 * @param prices one for each of the market's nets
 * @param devices the top-level devices, with {@code shortage@NET} and {@code surplus@NET} where they were used; their
 *     powers sum to zero at each net, to the solver's accuracy
 */
public record ClearingEvent(
        String market,
        Instant intervalStart,
        Instant intervalEnd,
        int revision,
        String status,
        @Nullable String reason,
        String currency,
        String timeZone,
        Instant firstInterval,
        Instant publishedAt,
        List<NetPrice> prices,
        List<Device> devices) {
    public static final String TOPIC = "gridclear.clearings.v1";

    public ClearingEvent {
        prices = List.copyOf(prices);
        devices = List.copyOf(devices);
    }

    /**
     * What one device did.
     *
     * @param type as in a case, or {@code shortage} or {@code surplus}
     * @param owner absent for the operator's own
     * @param cost as bid, in currency, for this interval alone
     * @param bids the ids of the bids that set its parameters anywhere in the horizon
     */
    public record Device(
            String id, String type, @Nullable String owner, List<Terminal> terminals, double cost, List<Long> bids) {
        public Device {
            terminals = List.copyOf(terminals);
            bids = List.copyOf(bids);
        }
    }

    /** Power is positive into the device. */
    public record Terminal(String net, double powerMw) {}
}
