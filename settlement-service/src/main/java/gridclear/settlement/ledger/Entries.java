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
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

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

    /** The postings must be stored already. */
    void insert(List<EntryRows> postings) {
        jdbc.with(connection -> {
            CopyIn copy = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("copy entry (market, " + COLUMNS + ") from stdin");
            try {
                // PostgreSQL stores each posting's rows while the next one's are written out.
                for (EntryRows rows : postings) {
                    byte[] text = rows.text();
                    copy.writeToCopy(text, 0, text.length);
                }
                return copy.endCopy();
            } catch (RuntimeException | Error e) {
                // An open copy would block the rollback.
                copy.cancelCopy();
                throw e;
            }
        });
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
