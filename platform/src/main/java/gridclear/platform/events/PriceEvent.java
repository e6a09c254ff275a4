package gridclear.platform.events;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The public prices of one interval and revision. It names no device and no participant.
 *
 * @param revision 0 as cleared, then one more for each correction
 * @param status how the prices were reached: {@code optimal}, or the gravest of the fallbacks, or {@code corrected}
 * @param flags every fallback and notable condition, such as {@code shortage} or {@code catch-up}
 * @param reason the operator's reason for a correction
 * @param advisory the expected prices of the later periods, which are never settled
 */
public record PriceEvent(
        String market,
        Instant intervalStart,
        Instant intervalEnd,
        int revision,
        String status,
        List<String> flags,
        @Nullable String reason,
        String currency,
        Instant publishedAt,
        List<NetPrice> prices,
        List<Advisory> advisory) {
    public static final String TOPIC = "gridclear.prices.v1";

    public PriceEvent {
        flags = List.copyOf(flags);
        prices = List.copyOf(prices);
        advisory = List.copyOf(advisory);
    }

    /** One net's probability-weighted prices, one per interval from {@code intervalEnd} on. */
    public record Advisory(String net, List<Double> lmp) {
        public Advisory {
            lmp = List.copyOf(lmp);
        }
    }
}
