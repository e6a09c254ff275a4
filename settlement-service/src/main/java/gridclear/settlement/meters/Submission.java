package gridclear.settlement.meters;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A reading as it was sent.
 *
 * @param place where it stands in the request, ready to be followed by a field's name
 * @param version absent if it is to replace whatever is stored
 */
record Submission(
        String place,
        Instant intervalStart,
        String device,
        @Nullable String net,
        BigDecimal energyMwh,
        @Nullable Long version) {}
