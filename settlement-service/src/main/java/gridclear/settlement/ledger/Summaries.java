package gridclear.settlement.ledger;

import gridclear.platform.db.Jdbc;
import gridclear.settlement.books.Posting;
import gridclear.settlement.markets.Market;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Totals of runs of postings, a local day at a time, which reports add up in place of millions of entries. They are
 * only ever appended, so they serve a report of an earlier time too, and need no right to update.
 */
@Singleton
public class Summaries {
    /** In a market of very many devices, a summary of fewer postings would be nearly as long as they are. */
    private static final int LEAST_POSTINGS = 24;

    static final String KEY = "net, device, device_type, participant, kind, buying";
    static final String SUMS = "entries, energy_mwh, amount_micros, paid_micros, cost_micros";

    /**
     * Goes from a {@code run} (market, first and last sequence, first and last interval) to its entries. Each
     * "offset 0" fixes the plan, by sequence and then by primary key, whatever the statistics say.
     */
    static final String ENTRIES_OF_RUN = """
            lateral (select interval_start, sequence from posting
                     where market = run.market and sequence between run.first_sequence and run.last_sequence
                     offset 0) made,
            lateral (select * from entry
                     where market = run.market and interval_start = made.interval_start and sequence = made.sequence
                       and made.interval_start between run.first_interval and run.last_interval
                     offset 0) entry
            """;

    private static final String LINES = "select " + KEY + """
            , count(*), sum(energy_mwh), sum(amount_micros), sum(greatest(amount_micros, 0)), sum(cost_micros)
            from (select * from summary where id = ?) run,
            """ + ENTRIES_OF_RUN + "group by " + KEY;

    /** The first and last of a day's intervals that a run of postings touches. */
    public record Day(Instant first, Instant last) {}

    public record Summary(long id, long firstSequence, long lastSequence, Day day) {}

    private record Mark(long sequence, long entries) {}

    private final Jdbc jdbc;
    private final int leastEntries;

    Summaries(Jdbc jdbc, @ConfigProperty(name = "gridclear.summary-entries", defaultValue = "50000") int leastEntries) {
        this.jdbc = jdbc;
        this.leastEntries = leastEntries;
    }

    /** Sums up the postings since the last run, once there are enough. The caller holds the market's lock. */
    void extend(Market market, Posting head) {
        Mark last = jdbc.first(
                        "select last_sequence, entries_through from summary where market = ?"
                                + " order by last_sequence desc limit 1",
                        row -> new Mark(row.getLong(1), row.getLong(2)),
                        market.id())
                .orElse(new Mark(0, 0));
        long postings = head.sequence() - last.sequence();
        // Finding a posting's entries costs about as much as adding up ten of them.
        if (postings < LEAST_POSTINGS || head.entriesThrough() - last.entries() + 10 * postings < leastEntries) {
            return;
        }
        for (Day day : days(market, last.sequence() + 1, head.sequence())) {
            long id = jdbc.first(
                            """
                            insert into summary
                                (market, first_sequence, last_sequence, entries_through, first_interval, last_interval)
                            values (?, ?, ?, ?, ?, ?) returning id
                            """,
                            row -> row.getLong(1),
                            market.id(),
                            last.sequence() + 1,
                            head.sequence(),
                            head.entriesThrough(),
                            day.first(),
                            day.last())
                    .orElseThrow();
            jdbc.update(
                    "insert into summary_line (summary, " + KEY + ", " + SUMS + ") select ?, * from (" + LINES + ") l",
                    id,
                    id);
        }
    }

    /** The days that a run of postings must have summaries for. */
    public List<Day> days(Market market, long firstSequence, long lastSequence) {
        List<Day> days = new ArrayList<>();
        for (Instant interval :
                jdbc.list("""
                select distinct interval_start from (
                    select interval_start from posting where market = ? and sequence between ? and ? offset 0
                ) run order by interval_start
                """, row -> Jdbc.instant(row, "interval_start"), market.id(), firstSequence, lastSequence)) {
            int latest = days.size() - 1;
            if (latest >= 0 && market.day(days.get(latest).first()).equals(market.day(interval))) {
                days.set(latest, new Day(days.get(latest).first(), interval));
            } else {
                days.add(new Day(interval, interval));
            }
        }
        return days;
    }

    /** Run after run, and day after day. */
    public List<Summary> all(String market) {
        return jdbc.list(
                "select * from summary where market = ? order by last_sequence, first_interval",
                row -> new Summary(
                        row.getLong("id"),
                        row.getLong("first_sequence"),
                        row.getLong("last_sequence"),
                        new Day(Jdbc.instant(row, "first_interval"), Jdbc.instant(row, "last_interval"))),
                market);
    }

    /** Whether the summary's lines are exactly the totals of its entries. */
    public boolean isTrue(Summary summary) {
        return jdbc.first(
                        "with made as (" + LINES + "), kept as (select " + KEY + ", " + SUMS
                                + " from summary_line where summary = ?)"
                                + " (table made except all table kept) union all (table kept except all table made)"
                                + " limit 1",
                        row -> true,
                        summary.id(),
                        summary.id())
                .isEmpty();
    }
}
