package gridclear.settlement.books;

import java.math.BigDecimal;

/**
 * One line of a posting. Energy, amount and cost all add up over entries.
 *
 * @param buying whether the device took energy at this net in this interval, so that reports can tell purchases from
 *     sales however often an entry is corrected
 * @param energyMwh positive into the device
 * @param price the net's price that the entry settles at
 * @param amountMicros positive where the device pays
 * @param costMicros the device's cost as bid, on its first terminal's entry
 */
public record Entry(
        Account account,
        Kind kind,
        boolean buying,
        BigDecimal energyMwh,
        BigDecimal price,
        long amountMicros,
        long costMicros) {

    Entry negated(Kind as) {
        return new Entry(account, as, buying, energyMwh.negate(), price, -amountMicros, -costMicros);
    }

    boolean isNothing() {
        return amountMicros == 0 && costMicros == 0 && energyMwh.signum() == 0;
    }
}
