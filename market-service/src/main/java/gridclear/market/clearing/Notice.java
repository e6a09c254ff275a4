package gridclear.market.clearing;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that a clearing did to a device, which its owner should know.
 *
 * @param owner null for the operator
 */
public record Notice(
        Instant intervalStart, String device, @Nullable String owner, String kind, String message) {
    static final String RELAXED = "relaxed";
    static final String BID_SET_ASIDE = "bid-set-aside";
    static final String LEFT_OUT = "left-out";
}
