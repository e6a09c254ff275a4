package gridclear.settlement.ledger;

import gridclear.platform.db.Jdbc;
import gridclear.settlement.books.Posting;
import gridclear.settlement.markets.Market;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The posting table. */
@Singleton
public class Postings {
    private static final int PAGE = 5000;
    private static final String COLUMNS = """
            market, sequence, interval_start, interval_end, revision, adjustment, status, reason, posted_at,
            entries, entries_through, content_hash, previous_hash, hash
            """;
    private static final String SELECT = "select " + COLUMNS + "from posting where market = ? ";
    private static final String SELECT_SOURCED = "select source, " + COLUMNS + "from posting where market = ? ";

    /** A posting with the JSON of its cause. */
    public record Sourced(Posting posting, String source) {}

    private final Jdbc jdbc;

    Postings(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    void insert(List<Sourced> postings) {
        jdbc.batch(
                "insert into posting (source, " + COLUMNS + ") values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                postings,
                Postings::columns);
    }

    private static @Nullable Object[] columns(Sourced sourced) {
        Posting posting = sourced.posting();
        return new @Nullable Object[] {
            sourced.source(),
            posting.market(),
            posting.sequence(),
            posting.intervalStart(),
            posting.intervalEnd(),
            posting.revision(),
            posting.adjustment(),
            posting.status(),
            posting.reason(),
            posting.postedAt(),
            posting.entries(),
            posting.entriesThrough(),
            posting.contentHash(),
            posting.previousHash(),
            posting.hash()
        };
    }

    /** Those of these intervals that have a posting or a reading. */
    public List<Instant> touched(String market, List<Instant> intervals) {
        return jdbc.list(
                """
                select at from unnest(?::text[]::timestamptz[]) at, lateral (
                    select from posting where market = ? and interval_start = at
                    union all select from reading where market = ? and interval_start = at limit 1) found
                """,
                row -> Jdbc.instant(row, "at"),
                intervals.stream().map(Instant::toString).toArray(String[]::new),
                market,
                market);
    }

    public Optional<Posting> head(String market) {
        return jdbc.first(SELECT + "order by sequence desc limit 1", Postings::read, market);
    }

    public Optional<Sourced> sourced(String market, long sequence) {
        return jdbc.first(SELECT_SOURCED + "and sequence = ?", Postings::readSourced, market, sequence);
    }

    /** In order of interval, and within one in the order they were made. */
    public List<Sourced> sourced(String market, Range range) {
        return jdbc.list(
                SELECT_SOURCED + "and interval_start >= ? and interval_start < ? order by interval_start, sequence",
                Postings::readSourced,
                market,
                range.from(),
                range.until());
    }

    /** The "+ 0" keeps the planner from walking the whole chain for the sake of its order. */
    public History history(String market, Instant interval) {
        return new History(jdbc.list(
                SELECT_SOURCED + "and interval_start = ? order by sequence + 0",
                Postings::readSourced,
                market,
                interval));
    }

    public Optional<Sourced> ofClearing(String market, Instant interval, int revision) {
        return jdbc.first(
                SELECT_SOURCED + "and interval_start = ? and revision = ? and adjustment = 0",
                Postings::readSourced,
                market,
                interval,
                revision);
    }

    public Map<Long, Posting> bySequence(String market, Collection<Long> sequences) {
        long[] wanted = sequences.stream().mapToLong(Long::longValue).distinct().toArray();
        return jdbc.list(SELECT + "and sequence = any(?)", Postings::read, market, wanted).stream()
                .collect(Collectors.toMap(Posting::sequence, Function.identity()));
    }

    /** Shows the whole chain in order, a page at a time. */
    public void forEach(String market, Consumer<Posting> visitor) {
        List<Posting> page;
        long after = Long.MIN_VALUE;
        do {
            page = jdbc.list(
                    SELECT + "and sequence > ? order by sequence limit ?", Postings::read, market, after, PAGE);
            for (Posting posting : page) {
                visitor.accept(posting);
                after = posting.sequence();
            }
        } while (page.size() == PAGE);
    }

    /** In order of interval and sequence, from just after the given place. */
    List<Posting> page(View view, Instant afterInterval, long afterSequence, int limit) {
        return jdbc.list(
                SELECT + """
                and interval_start >= ? and interval_start < ? and sequence <= ? and (interval_start, sequence) > (?, ?)
                order by interval_start, sequence limit ?
                """,
                Postings::read,
                view.market().id(),
                view.range().notBefore(afterInterval).from(),
                view.range().until(),
                view.through(),
                afterInterval,
                afterSequence,
                limit);
    }

    /** The last posting made at or before this time, or 0. */
    long lastAt(String market, Instant time) {
        return jdbc.first("""
                        select sequence from posting where market = ? and posted_at <= ?
                        order by posted_at desc, sequence desc limit 1
                        """, row -> row.getLong(1), market, time).orElse(0L);
    }

    /** The end of the latest interval that the postings up to this one reach, or the market's start. */
    public Instant settledUntil(Market market, long through) {
        return jdbc.first(
                        "select interval_end from posting where market = ? and sequence <= ?"
                                + " order by interval_start desc limit 1",
                        row -> Jdbc.instant(row, "interval_end"),
                        market.id(),
                        through)
                .orElse(market.firstInterval());
    }

    /** The first interval of the range that has a posting. */
    public Optional<Instant> firstInterval(String market, Range range) {
        return jdbc.first("""
                select interval_start from posting where market = ? and interval_start >= ? and interval_start < ?
                order by interval_start limit 1
                """, row -> Jdbc.instant(row, "interval_start"), market, range.from(), range.until());
    }

    /** The start of the range, cut between intervals so that it holds about this many entries at most. */
    public Range window(String market, Range range, int entries) {
        return jdbc.first(
                        """
                        select interval_start from (
                            select interval_start, first_value(interval_start) over rising as first,
                                   sum(entries + 10) over rising as weight
                            from posting where market = ? and interval_start >= ? and interval_start < ?
                            window rising as (order by interval_start)
                        ) weighed where weight > ? and interval_start > first limit 1
                        """,
                        row -> range.before(Jdbc.instant(row, "interval_start")),
                        market,
                        range.from(),
                        range.until(),
                        entries)
                .orElse(range);
    }

    private static Sourced readSourced(ResultSet row) throws SQLException {
        return new Sourced(read(row), row.getString("source"));
    }

    private static Posting read(ResultSet row) throws SQLException {
        return new Posting(
                row.getString("market"),
                row.getLong("sequence"),
                Jdbc.instant(row, "interval_start"),
                Jdbc.instant(row, "interval_end"),
                row.getInt("revision"),
                row.getInt("adjustment"),
                row.getString("status"),
                row.getString("reason"),
                Jdbc.instant(row, "posted_at"),
                row.getInt("entries"),
                row.getLong("entries_through"),
                row.getString("content_hash"),
                row.getString("previous_hash"),
                row.getString("hash"));
    }
}
