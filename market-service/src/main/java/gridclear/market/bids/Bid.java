package gridclear.market.bids;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A stored bid.
 *
 * @param id its version: a later bid has a higher one
 * @param until null for no end
 * @param parameters a JSON object
 * @param placedBy null for the operator
 */
record Bid(
        long id,
        String device,
        Instant from,
        @Nullable Instant until,
        @JsonRawValue String parameters,
        @Nullable String placedBy,
        Instant placedAt,
        @Nullable Instant withdrawnAt) {

    /** The bid as its first answer showed it. */
    Bid placedAs(long number) {
        return new Bid(number, device, from, until, parameters, placedBy, placedAt, null);
    }
}
