package gridclear.settlement.ledger;

import gridclear.settlement.markets.Market;

/**
 * What one request reads. Postings never change, so a view gives the same answer however long it is read for.
 *
 * @param through the last posting that counts
 * @param range cut to the intervals that those postings reach
 */
public record View(Market market, long through, Range range, Filter filter) {
    public View in(Range part) {
        return new View(market, through, part, filter);
    }

    public View with(Filter other) {
        return new View(market, through, range, other);
    }
}
