package gridclear.settlement.markets;

import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Problem;
import gridclear.settlement.books.Unsettleable;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.util.Optional;

/** The markets that a definition or a clearing has told of. */
@Singleton
public class Markets {
    @Singleton
    static class Rows implements PanacheRepositoryBase<MarketRow, String> {}

    private final Rows rows;
    private final Jdbc jdbc;

    Markets(Rows rows, Jdbc jdbc) {
        this.rows = rows;
        this.jdbc = jdbc;
    }

    /** The market, or a 404. */
    public Market require(String id) {
        return find(id).orElseThrow(() ->
                Problem.notFound("Settlement knows no market " + id + ". A new market takes a moment to arrive."));
    }

    /** Stores the market if it is new, and refuses terms that differ from the stored ones. */
    public Market register(Market stated) {
        Market known = find(stated.id()).orElseGet(() -> {
            jdbc.update(
                    "insert into market values (?, ?, ?, ?, ?) on conflict do nothing",
                    stated.id(),
                    stated.currency(),
                    stated.timeZone().getId(),
                    stated.firstInterval(),
                    stated.interval().toNanos() / 1000);
            return require(stated.id());
        });
        requireSameTerms(known, stated);
        return known;
    }

    public static void requireSameTerms(Market known, Market stated) {
        if (!known.equals(stated)) {
            throw new Unsettleable("it has " + stated.describe() + ", but the market has " + known.describe());
        }
    }

    /** Outside a transaction Hibernate would keep its connection for as long as the request, and a download, lasts. */
    private Optional<Market> find(String id) {
        return QuarkusTransaction.joiningExisting()
                .call(() -> rows.findByIdOptional(id).map(MarketRow::toMarket));
    }
}
