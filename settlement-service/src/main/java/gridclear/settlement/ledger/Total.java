package gridclear.settlement.ledger;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Comparator;

/**
 * The sums over a group of entries.
 *
 * @param start the interval, or the start of the range that was summed
 * @param paidMicros the positive amounts alone
 * @param rentMicros what lines were paid
 * @param boughtMwh like {@code soldMwh} and {@code turnoverMicros}, it leaves lines out
 * @param turnoverMicros what was paid for energy bought, plus what was received for energy sold
 */
public record Total(
        Instant start,
        Key key,
        long entries,
        BigDecimal energyMwh,
        BigDecimal boughtMwh,
        BigDecimal soldMwh,
        BigInteger amountMicros,
        BigInteger paidMicros,
        BigInteger costMicros,
        BigInteger rentMicros,
        BigInteger turnoverMicros) {

    /** Names a group. What the entries were not grouped by is empty. */
    public record Key(String net, String device, String participant, String type) {
        public static final Comparator<Key> ORDER = Comparator.comparing(Key::net)
                .thenComparing(Key::device)
                .thenComparing(Key::participant)
                .thenComparing(Key::type);
    }

    public BigInteger profitMicros() {
        return amountMicros.add(costMicros).negate();
    }
}
