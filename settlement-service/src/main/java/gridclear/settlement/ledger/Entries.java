package gridclear.settlement.ledger;

import gridclear.platform.db.Jdbc;
import gridclear.settlement.books.Account;
import gridclear.settlement.books.Entry;
import gridclear.settlement.books.Kind;
import gridclear.settlement.books.Posting;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The entry table. */
@Singleton
public class Entries {
    /** Its columns are read by their place, which an export does ten million times. */
    private static final String SELECT = """
            select interval_start, sequence, line, net, device, device_type, participant, kind, buying,
                   energy_mwh, price, amount_micros, cost_micros
            from entry where market = ?
            """;

    /** An entry's place in the order of the ledger. */
    public record Place(Instant intervalStart, long sequence, int line) {}

    public record Placed(Place place, Entry entry) {}

    private final Jdbc jdbc;

    Entries(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    /** Not COPY: no timeout ends a COPY whose client has frozen, and it would keep the market's lock. */
    void insert(Posting posting, List<Entry> entries) {
        boolean[] buying = new boolean[entries.size()];
        for (int i = 0; i < buying.length; i++) {
            buying[i] = entries.get(i).buying();
        }
        jdbc.update(
                """
                insert into entry (market, interval_start, sequence, line, net, device, device_type, participant,
                                   kind, buying, energy_mwh, price, amount_micros, cost_micros)
                select ?, ?, ?, generate_series(0, ?), unnest(?::text[]), unnest(?::text[]), unnest(?::text[]),
                       unnest(?::text[]), unnest(?::text[]), unnest(?::boolean[]), unnest(?::text[])::numeric,
                       unnest(?::text[])::numeric, unnest(?::bigint[]), unnest(?::bigint[])
                """,
                posting.market(),
                posting.intervalStart(),
                posting.sequence(),
                entries.size() - 1,
                texts(entries, entry -> entry.account().net()),
                texts(entries, entry -> entry.account().device()),
                texts(entries, entry -> entry.account().type()),
                texts(entries, entry -> entry.account().participant()),
                texts(entries, entry -> entry.kind().label()),
                buying,
                texts(entries, entry -> entry.energyMwh().toString()),
                texts(entries, entry -> entry.price().toString()),
                entries.stream().mapToLong(Entry::amountMicros).toArray(),
                entries.stream().mapToLong(Entry::costMicros).toArray());
    }

    List<Entry> of(Posting posting) {
        return jdbc.list(
                SELECT + "and interval_start = ? and sequence = ? order by line",
                row -> read(row).entry(),
                posting.market(),
                posting.intervalStart(),
                posting.sequence());
    }

    /** Every row of the range, whether or not it belongs to a posting. */
    public List<Placed> all(String market, Range range) {
        return jdbc.list(
                SELECT + "and interval_start >= ? and interval_start < ? order by interval_start, sequence, line",
                Entries::read,
                market,
                range.from(),
                range.until());
    }

    List<Placed> page(View view, @Nullable Place after, boolean descending, int limit) {
        Range range = view.range();
        if (after != null) {
            range = descending
                    ? range.before(after.intervalStart().plusNanos(1000))
                    : range.notBefore(after.intervalStart());
        }
        Sql sql = new Sql()
                .add(SELECT, view.market().id())
                .add("and interval_start >= ? and interval_start < ?", range.from(), range.until())
                .add("and sequence <= ?", view.through());
        if (after != null) {
            sql.add(
                    "and (interval_start, sequence, line) " + (descending ? "<" : ">") + " (?, ?, ?)",
                    after.intervalStart(),
                    after.sequence(),
                    after.line());
        }
        return view.filter()
                .appendTo(sql)
                .add(descending
                        ? "order by interval_start desc, sequence desc, line desc"
                        : "order by interval_start, sequence, line")
                .add("limit ?", limit)
                .list(jdbc, Entries::read);
    }

    private static String[] texts(List<Entry> entries, Function<Entry, String> column) {
        return entries.stream().map(column).toArray(String[]::new);
    }

    private static Placed read(ResultSet row) throws SQLException {
        return new Placed(
                new Place(Jdbc.instant(row, "interval_start"), row.getLong(2), row.getInt(3)),
                new Entry(
                        new Account(row.getString(4), row.getString(5), row.getString(6), row.getString(7)),
                        Kind.labelled(row.getString(8)).orElseThrow(),
                        row.getBoolean(9),
                        row.getBigDecimal(10),
                        row.getBigDecimal(11),
                        row.getLong(12),
                        row.getLong(13)));
    }
}
