package gridclear.settlement.reports;

import gridclear.settlement.ledger.Range;
import gridclear.settlement.markets.Market;
import java.time.Instant;
import java.time.LocalDate;

/** What one row of a report spans. Days and months are the market's own, and an interval counts where it starts. */
enum Period {
    TOTAL,
    INTERVAL,
    DAY,
    MONTH;

    /** The period that holds this time. */
    Range around(Market market, Instant time) {
        LocalDate day = market.day(time);
        LocalDate first = day.withDayOfMonth(1);
        return switch (this) {
            case TOTAL -> Range.ALL;
            case INTERVAL -> new Range(time, time.plus(market.interval()));
            case DAY -> new Range(market.startOf(day), market.startOf(day.plusDays(1)));
            case MONTH -> new Range(market.startOf(first), market.startOf(first.plusMonths(1)));
        };
    }
}
