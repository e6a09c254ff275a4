package gridclear.system.ledger;

import gridclear.system.RunningPlatform;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.IntStream;

/** Makes a large ledger quickly, by copying its first day in SQL. The copies' hashes are false, so it fails an audit. */
final class Filler {
    static final int DAY = 288;

    /** Four runs of postings a day: about as many summaries as the service would have made. */
    private static final String SUMMARISE_FIRST_DAY = """
            delete from summary_line where summary in (select id from summary where market = 'grid');
            delete from summary where market = 'grid';
            insert into summary (market, first_sequence, last_sequence, entries_through, first_interval, last_interval)
            select market, min(sequence), max(sequence), max(entries_through), min(interval_start), max(interval_start)
            from posting where market = 'grid' group by market, (sequence - 1) / 72;
            insert into summary_line
            select id, count(*), buying, net, device, device_type, participant, kind,
                   sum(energy_mwh), sum(amount_micros), sum(greatest(amount_micros, 0)), sum(cost_micros)
            from summary join entry using (market)
            where market = 'grid' and sequence between first_sequence and last_sequence
            group by id, buying, net, device, device_type, participant, kind;
            analyze posting, entry, summary, summary_line;
            """;

    private static final String COPY_FIRST_DAY = """
            insert into posting
            select market, sequence + $postings, interval_start + $time, interval_end + $time, revision, adjustment,
                   status, reason, posted_at, entries, entries_through + $entries, content_hash, previous_hash, hash, '{}'
            from posting where market = 'grid' and sequence <= 288;
            insert into entry
            select interval_start + $time, sequence + $postings, account, amount_micros, cost_micros, line, buying,
                   market, net, device, device_type, participant, kind, energy_mwh, price
            from entry where market = 'grid' and interval_start < '2030-01-02T06:00Z';
            with copied as (
                insert into summary (market, first_sequence, last_sequence, entries_through, first_interval, last_interval)
                select market, first_sequence + $postings, last_sequence + $postings, entries_through + $entries,
                       first_interval + $time, last_interval + $time
                from summary where market = 'grid' and last_sequence <= 288 returning id, last_sequence)
            insert into summary_line
            select copied.id, entries, buying, net, device, device_type, participant, kind,
                   energy_mwh, amount_micros, paid_micros, cost_micros
            from copied, summary first join summary_line on summary = first.id
            where first.market = 'grid' and first.last_sequence = copied.last_sequence - $postings;
            """;

    private Filler() {}

    /** The ledger must hold exactly its first day. */
    static void fill(RunningPlatform platform, int days) {
        execute(platform, SUMMARISE_FIRST_DAY);
        IntStream.range(1, days)
                .parallel()
                .forEach(day -> execute(
                        platform,
                        COPY_FIRST_DAY
                                .replace("$postings", String.valueOf(day * DAY))
                                .replace("$entries", String.valueOf((long) day * DAY * SyntheticGrid.ENTRIES))
                                .replace("$time", "interval '" + 24 * day + " hours'")));
        execute(platform, "analyze posting, entry, summary, summary_line");
    }

    private static void execute(RunningPlatform platform, String sql) {
        try (Connection connection = platform.superuser();
                Statement statement = connection.createStatement()) {
            statement.execute("set search_path = settlement; set session_replication_role = replica;"
                    + " set enable_seqscan = off; set synchronous_commit = off;" + sql);
        } catch (SQLException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
