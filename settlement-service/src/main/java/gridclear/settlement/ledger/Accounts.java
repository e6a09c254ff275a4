package gridclear.settlement.ledger;

import gridclear.platform.db.Jdbc;
import gridclear.settlement.books.Account;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The numbers by which entries are indexed. An index for each of net, device and participant would double the cost of
 * posting. An entry also spells its account out, and that is what counts.
 */
@Singleton
public class Accounts {
    private static final String COLUMNS = "id, net, device, device_type, participant";
    private static final Jdbc.RowReader<Map.Entry<Long, Account>> READER = row -> Map.entry(
            row.getLong(1), new Account(row.getString(2), row.getString(3), row.getString(4), row.getString(5)));

    private final Jdbc jdbc;

    Accounts(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    public Map<Long, Account> byNumber(String market) {
        Map<Long, Account> accounts = new HashMap<>();
        jdbc.list("select " + COLUMNS + " from account where market = ?", READER, market)
                .forEach(numbered -> accounts.put(numbered.getKey(), numbered.getValue()));
        return accounts;
    }

    /** Numbers new accounts. The caller holds the market's lock. */
    List<Map.Entry<Long, Account>> add(String market, List<Account> accounts) {
        return jdbc.list(
                "insert into account (market, net, device, device_type, participant)"
                        + " select ?, * from unnest(?::text[], ?::text[], ?::text[], ?::text[]) returning " + COLUMNS,
                READER,
                market,
                accounts.stream().map(Account::net).toArray(String[]::new),
                accounts.stream().map(Account::device).toArray(String[]::new),
                accounts.stream().map(Account::type).toArray(String[]::new),
                accounts.stream().map(Account::participant).toArray(String[]::new));
    }

    long[] matching(View view) {
        Sql sql = new Sql()
                .add("select id from account where market = ?", view.market().id());
        return view.filter().appendAccountTo(sql).list(jdbc, row -> row.getLong(1)).stream()
                .mapToLong(Long::longValue)
                .toArray();
    }
}
