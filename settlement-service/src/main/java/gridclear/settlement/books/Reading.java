package gridclear.settlement.books;

import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The energy metered into one device in one interval.
 *
 * @param net may be absent where the device is on one net only
 * @param version the highest counts
 */
public record Reading(String device, @Nullable String net, long version, BigDecimal energyMwh) {
    /** The greater of two readings of one meter is the one in force. */
    static final Comparator<Reading> PRECEDENCE =
            Comparator.comparingLong(Reading::version).thenComparing(reading -> reading.net() != null);

    public Reading {
        energyMwh = Exact.decimal(energyMwh);
    }

    public boolean isOfSameMeter(Reading other) {
        return device.equals(other.device) && (net == null || other.net == null || net.equals(other.net));
    }
}
