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

/** The entry table. */
@Singleton
public class Entries {
    /** Its columns are read by their place, which an export does ten million times. */
    static final String COLUMNS = """
            interval_start, sequence, line, net, device, device_type, participant, kind, buying,
            energy_mwh, price, amount_micros, cost_micros, account
            """;

    private static final String SELECT = "select " + COLUMNS + "from entry where market = ? ";

    /** An entry's place in the order of the ledger. */
    public record Place(Instant intervalStart, long sequence, int line) {}

    public record Placed(Place place, Entry entry, long accountNumber) {}

    private final Jdbc jdbc;

    Entries(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    void insert(Posting posting, List<Entry> entries, long[] accountNumbers) {
        boolean[] buying = new boolean[entries.size()];
        for (int i = 0; i < buying.length; i++) {
            buying[i] = entries.get(i).buying();
        }
        jdbc.update(
                """
                insert into entry (market, interval_start, sequence, line, net, device, device_type, participant,
                                   kind, buying, energy_mwh, price, amount_micros, cost_micros, account)
                select ?, ?, ?, generate_series(0, ?), unnest(?::text[]), unnest(?::text[]), unnest(?::text[]),
                       unnest(?::text[]), unnest(?::text[]), unnest(?::boolean[]), unnest(?::text[])::numeric,
                       unnest(?::text[])::numeric, unnest(?::bigint[]), unnest(?::bigint[]), unnest(?::bigint[])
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
                entries.stream().mapToLong(Entry::costMicros).toArray(),
                accountNumbers);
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

    private static String[] texts(List<Entry> entries, Function<Entry, String> column) {
        return entries.stream().map(column).toArray(String[]::new);
    }

    static Placed read(ResultSet row) throws SQLException {
        return new Placed(
                new Place(Jdbc.instant(row, "interval_start"), row.getLong(2), row.getInt(3)),
                new Entry(
                        new Account(row.getString(4), row.getString(5), row.getString(6), row.getString(7)),
                        Kind.labelled(row.getString(8)).orElseThrow(),
                        row.getBoolean(9),
                        row.getBigDecimal(10),
                        row.getBigDecimal(11),
                        row.getLong(12),
                        row.getLong(13)),
                row.getLong(14));
    }
}
