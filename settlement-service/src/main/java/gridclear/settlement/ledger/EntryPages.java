package gridclear.settlement.ledger;

import gridclear.platform.db.Jdbc;
import gridclear.settlement.ledger.Entries.Place;
import gridclear.settlement.ledger.Entries.Placed;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a page of a view's entries, at a cost that follows the page's size and not the ledger's. */
@Singleton
class EntryPages {
    private final Jdbc jdbc;
    private final Accounts accounts;

    EntryPages(Jdbc jdbc, Accounts accounts) {
        this.jdbc = jdbc;
        this.accounts = accounts;
    }

    /** Starts a query with the entries of these accounts in the range, as a table named entry. */
    static Sql ofAccounts(Sql sql, long[] numbers, Range range) {
        return sql.add("from unnest(?::bigint[]) number, lateral (select * from entry where account = number", (Object)
                        numbers)
                .add("and interval_start >= ? and interval_start < ? offset 0) entry", range.from(), range.until());
    }

    List<Placed> page(View view, @Nullable Place after, boolean descending, int limit) {
        Range rest = view.range();
        if (after != null) {
            rest = descending ? rest.before(justAfter(after.intervalStart())) : rest.notBefore(after.intervalStart());
        }
        if (!view.filter().goesByAccount()) {
            return read(
                    new Sql().add("select " + Entries.COLUMNS + "from entry"), view.in(rest), after, descending, limit);
        }
        // Each account's entries are in order, but not those of several together. So a window of time that should
        // fill the page is read and sorted, and then one twice as long, until it is full.
        long[] numbers = accounts.matching(view);
        List<Placed> page = new ArrayList<>();
        Duration length = view.market().interval().multipliedBy(2 + limit / Math.max(1, numbers.length));
        for (; page.size() < limit; length = length.multipliedBy(2)) {
            Instant edge = edge(numbers, rest, descending).orElse(null);
            if (edge == null) {
                break;
            }
            Range window = descending ? rest.notBefore(edge.minus(length)) : rest.before(edge.plus(length));
            Sql sql = ofAccounts(new Sql().add("select " + Entries.COLUMNS), numbers, window);
            page.addAll(read(sql, view.in(window), after, descending, limit - page.size()));
            rest = descending ? rest.before(window.from()) : rest.notBefore(window.until());
        }
        return page;
    }

    /** The first or the last interval of the range in which any of the accounts has an entry. */
    private Optional<Instant> edge(long[] numbers, Range range, boolean last) {
        String order = " order by interval_start" + (last ? " desc" : "") + " limit 1";
        return jdbc.first(
                "select interval_start from unnest(?::bigint[]) number, lateral (select interval_start from entry"
                        + " where account = number and interval_start >= ? and interval_start < ?" + order + ") edge"
                        + order,
                row -> Jdbc.instant(row, "interval_start"),
                numbers,
                range.from(),
                range.until());
    }

    private List<Placed> read(Sql sql, View view, @Nullable Place after, boolean descending, int limit) {
        sql.add("where market = ? and sequence <= ?", view.market().id(), view.through())
                .add(
                        "and interval_start >= ? and interval_start < ?",
                        view.range().from(),
                        view.range().until());
        if (after != null) {
            sql.add(
                    "and (interval_start, sequence, line) " + (descending ? "<" : ">") + " (?, ?, ?)",
                    after.intervalStart(),
                    after.sequence(),
                    after.line());
        }
        return view.filter()
                .appendTo(sql)
                .add(
                        descending
                                ? "order by interval_start desc, sequence desc, line desc"
                                : "order by interval_start, sequence, line")
                .add("limit ?", limit)
                .list(jdbc, Entries::read);
    }

    private static Instant justAfter(Instant time) {
        return time.plusNanos(1000);
    }
}
