package gridclear.settlement.reports;

import gridclear.platform.http.Cursor;
import gridclear.platform.http.Slice;
import gridclear.settlement.books.Account;
import gridclear.settlement.ledger.Postings;
import gridclear.settlement.ledger.Range;
import gridclear.settlement.ledger.Total;
import gridclear.settlement.ledger.Totals;
import gridclear.settlement.ledger.View;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out a page of a report, reading no more of the ledger than the page needs. */
@Singleton
class Profits {
    private static final int WINDOW_ENTRIES = 20_000;

    /**
     * A loss counts where the device sold or stood idle, or where a bid said what its purchase was worth. A load that
     * simply pays, a battery that charges and a line without a cost lose nothing that they bid. The allowance is for
     * the marginal device, whose profit is zero only to the solver's accuracy.
     */
    private static final String SHORTFALL =
            "sum(amount_micros) + sum(cost_micros) > 10 + abs(sum(cost_micros)) / 100000"
                    + " and case when device_type = 'line' then sum(cost_micros) > 0"
                    + " when device_type = 'load' then sum(cost_micros) < 0"
                    + " when device_type in ('pool', "
                    + Account.LOAD_TYPES.stream().sorted().collect(Collectors.joining("', '", "'", "'"))
                    + ") then false else sum(energy_mwh) < 1e-9 or sum(cost_micros) < 0 end";

    /** The rows of the first stretch of a range, and where the next stretch starts. */
    private record Stretch(List<Total> totals, Instant until) {}

    private final Postings postings;
    private final Totals totals;

    Profits(Postings postings, Totals totals) {
        this.postings = postings;
        this.totals = totals;
    }

    List<ProfitItem> profit(View view, Totals.Group group, Period period, Slice slice) {
        if (period == Period.INTERVAL) {
            return byInterval(view, slice, window -> totals.byInterval(window, group));
        }
        return page(view, slice, total -> part(view, period, total.start()).until(), rest -> {
            Optional<Instant> first = postings.firstInterval(view.market().id(), rest);
            if (first.isEmpty()) {
                return new Stretch(List.of(), rest.until());
            }
            Range part = part(view, period, first.get());
            return new Stretch(totals.of(view.in(part), group), part.until());
        });
    }

    /** The intervals in which a device was paid less than its bid cost, or paid more than its bid value. */
    List<ProfitItem> shortfalls(View view, Slice slice) {
        return byInterval(view, slice, window -> totals.byInterval(window, Totals.Group.DEVICE, SHORTFALL));
    }

    private List<ProfitItem> byInterval(View view, Slice slice, Function<View, List<Total>> sums) {
        return page(
                view,
                slice,
                total -> Period.INTERVAL.around(view.market(), total.start()).until(),
                rest -> {
                    Range window = postings.window(view.market().id(), rest, WINDOW_ENTRIES);
                    return new Stretch(sums.apply(view.in(window)), window.until());
                });
    }

    private static Range part(View view, Period period, Instant time) {
        return period.around(view.market(), time)
                .notBefore(view.range().from())
                .before(view.range().until());
    }

    private static List<ProfitItem> page(
            View view, Slice slice, Function<Total, Instant> end, Function<Range, Stretch> next) {
        Cursor after = slice.after();
        Range rest = after == null ? view.range() : view.range().notBefore(after.instant(1));
        List<ProfitItem> items = new ArrayList<>();
        while (rest.hasRoom() && items.size() < slice.limit()) {
            Stretch stretch = next.apply(rest);
            stretch.totals().stream()
                    .filter(total -> follows(total, after))
                    .limit(slice.limit() - items.size())
                    .forEach(total -> items.add(ProfitItem.of(total, end.apply(total))));
            rest = rest.notBefore(stretch.until());
        }
        return items;
    }

    private static boolean follows(Total total, @Nullable Cursor after) {
        return after == null
                || total.start().isAfter(after.instant(1))
                || Total.Key.ORDER.compare(total.key(), new Total.Key("", after.text(2), after.text(3), after.text(4)))
                        > 0;
    }
}
