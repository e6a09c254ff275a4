package gridclear.settlement.ledger;

import gridclear.platform.db.Jdbc;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** Adds up the entries of a view. */
@Singleton
public class Totals {
    public enum Group {
        NET("net, '', '', ''", "net"),
        DEVICE("'', device, participant, device_type", "device, participant, device_type"),
        PARTICIPANT("'', '', participant, ''", "participant"),
        MARKET("'', '', '', ''", "()");

        private final String key;
        private final String columns;

        Group(String key, String columns) {
            this.key = key;
            this.columns = columns;
        }
    }

    private static final String SUMS = """
            , sum(entries), sum(energy_mwh),
            coalesce(sum(energy_mwh) filter (where buying and device_type <> 'line'), 0),
            coalesce(-sum(energy_mwh) filter (where not buying and device_type <> 'line'), 0),
            sum(amount_micros), sum(paid_micros), sum(cost_micros),
            coalesce(-sum(amount_micros) filter (where device_type = 'line'), 0),
            coalesce(sum(case when buying then amount_micros else -amount_micros end)
                     filter (where device_type not in ('line', 'pool')), 0)
            """;

    private static final String ENTRY_AS_LINE = Summaries.KEY
            + ", 1 as entries, energy_mwh, amount_micros, greatest(amount_micros, 0) as paid_micros, cost_micros ";

    /** A summary that lies wholly inside the view stands for its entries. The rest are read one by one. */
    private static final String LINES = """
            with asked as (
                select ?::text collate "C" as market, ?::timestamptz as first, ?::timestamptz as last,
                       ?::bigint as through
            ), part as (
                select summary.*, first_interval >= first and last_interval <= last and last_sequence <= through as whole
                from asked, summary
                where summary.market = asked.market
                  and last_interval >= first and first_interval <= last and first_sequence <= through
            ), run as (
                select asked.market, first_sequence, least(last_sequence, through) as last_sequence,
                       greatest(first_interval, first) as first_interval, least(last_interval, last) as last_interval
                from asked, part where not whole
                union all
                select market, (select coalesce(max(last_sequence), 0) + 1 from summary where market = asked.market),
                       through, first, last
                from asked
            ), line as (
            select
            """ + Summaries.KEY + ", " + Summaries.SUMS + """

            from part, lateral (select * from summary_line where whole and summary = part.id offset 0) kept
            union all select
            """ + ENTRY_AS_LINE + "from run, "
            + Summaries.ENTRIES_OF_RUN + ")";

    private static final Comparator<Total> ORDER =
            Comparator.comparing(Total::start).thenComparing(Total::key, Total.Key.ORDER);

    private final Jdbc jdbc;
    private final Accounts accounts;

    Totals(Jdbc jdbc, Accounts accounts) {
        this.accounts = accounts;
        this.jdbc = jdbc;
    }

    /** One total for each group that has entries, in order of key. */
    public List<Total> of(View view, Group group) {
        Range range = view.range();
        Sql sql = new Sql()
                .add(LINES, view.market().id(), range.from(), range.until().minusNanos(1000), view.through())
                .add("select " + group.key + SUMS + "from line where true");
        view.filter().appendTo(sql).add("group by " + group.columns + " having count(*) > 0");
        return sorted(sql.list(jdbc, row -> read(range.from(), row)));
    }

    /** One total for each interval and group, in that order. It reads every entry, so keep the view's range short. */
    public List<Total> byInterval(View view, Group group) {
        return byInterval(view, group, "true");
    }

    /** As {@link #byInterval(View, Group)}, for the groups whose entries meet a fixed SQL condition. */
    public List<Total> byInterval(View view, Group group, String having) {
        Range range = view.range();
        Sql sql = new Sql()
                .add("select " + group.key + SUMS + ", interval_start")
                .add("from (select interval_start, " + ENTRY_AS_LINE);
        if (view.filter().goesByAccount()) {
            EntryPages.ofAccounts(sql, accounts.matching(view), range);
        } else {
            sql.add("from entry");
        }
        sql.add("where market = ? and sequence <= ?", view.market().id(), view.through())
                .add("and interval_start >= ? and interval_start < ?", range.from(), range.until());
        view.filter().appendTo(sql).add(") line group by interval_start, " + group.columns + " having " + having);
        return sorted(sql.list(jdbc, row -> read(Jdbc.instant(row, "interval_start"), row)));
    }

    private static List<Total> sorted(List<Total> totals) {
        return totals.stream().sorted(ORDER).toList();
    }

    private static Total read(Instant start, ResultSet row) throws SQLException {
        return new Total(
                start,
                new Total.Key(row.getString(1), row.getString(2), row.getString(3), row.getString(4)),
                row.getLong(5),
                row.getBigDecimal(6),
                row.getBigDecimal(7),
                row.getBigDecimal(8),
                row.getBigDecimal(9).toBigInteger(),
                row.getBigDecimal(10).toBigInteger(),
                row.getBigDecimal(11).toBigInteger(),
                row.getBigDecimal(12).toBigInteger(),
                row.getBigDecimal(13).toBigInteger());
    }
}
