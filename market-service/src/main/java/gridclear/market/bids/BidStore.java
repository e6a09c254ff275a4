package gridclear.market.bids;

import static java.util.Objects.requireNonNullElse;

import gridclear.market.http.Order;
import gridclear.market.registry.Market;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Slice;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bid tables. A write is one statement that passes the gate and commits by itself, so a frozen replica can hold
 * no lock, and a gate that closes sees every bid that was acknowledged.
 */
@Singleton
class BidStore {
    /** An {@code Idempotency-Key}, with a hash of the request that it came with. */
    record Key(String text, String requestHash) {}

    record Keyed(Bid bid, String requestHash) {}

    private static final String SELECT = """
            select b.*, w.withdrawn_at from bid b left join withdrawal w on w.bid = b.id where b.market = ?
            """;
    /** Its argument is null for the operator, who sees every owner's bids. */
    private static final String VISIBLE = " and b.device = ? and coalesce(b.owner, '') = coalesce(?, b.owner, '') ";

    private final Jdbc jdbc;

    BidStore(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    /** Stores nothing if the gate has closed, the market has changed since it was read, or the key is taken. */
    Optional<Bid> place(Market market, Bid bid, @Nullable String owner, @Nullable Key key) {
        return jdbc.first(
                """
                with stored as (
                    insert into bid (
                        market, device, owner, placed_by, placed_at, from_at, until_at, parameters, idempotency_key,
                        request_hash)
                    select ?, ?, ?, ?, ?, ?, ?::timestamptz, ?, ?, decode(?, 'base64')
                    from enter_gate(?) gate where gate.version = ? and gate.open_from <= ?
                    on conflict do nothing
                    returning *)
                insert into standing_bid (market, bid, device, owner, by_operator, from_at, until_at)
                select market, id, device, owner, placed_by is null, from_at, coalesce(until_at, 'infinity') from stored
                returning bid
                """,
                row -> bid.placedAs(row.getLong(1)),
                market.id(),
                bid.device(),
                owner,
                bid.placedBy(),
                bid.placedAt(),
                bid.from(),
                bid.until(),
                bid.parameters(),
                key == null ? null : key.text(),
                key == null ? null : key.requestHash(),
                market.id(),
                market.version(),
                bid.from());
    }

    /** False if the gate has closed, the market has changed since it was read, or the bid is withdrawn already. */
    boolean withdraw(Market market, Bid bid, Instant now) {
        return jdbc.update("""
                with gone as (
                    delete from standing_bid s using enter_gate(?) gate
                    where s.market = ? and s.bid = ? and gate.version = ? and gate.open_from <= s.from_at
                    returning s.bid)
                insert into withdrawal (bid, withdrawn_at) select bid, ? from gone
                """, market.id(), market.id(), bid.id(), market.version(), now) > 0;
    }

    Optional<Keyed> withKey(String market, @Nullable String placedBy, String key) {
        return jdbc.first(
                SELECT + " and coalesce(b.placed_by, '') = ? and b.idempotency_key = ?",
                row -> new Keyed(bid(row), Base64.getEncoder().encodeToString(row.getBytes("request_hash"))),
                market,
                requireNonNullElse(placedBy, ""),
                key);
    }

    Optional<Bid> find(String market, String device, @Nullable String viewer, long id) {
        return jdbc.first(SELECT + VISIBLE + "and b.id = ?", BidStore::bid, market, device, viewer, id);
    }

    List<Bid> list(String market, String device, @Nullable String viewer, Slice slice, Order order) {
        return jdbc.list(
                order.in(SELECT + VISIBLE + """
                        and b.id {after} ? and b.from_at < ? and coalesce(b.until_at, 'infinity') > ?
                        order by b.id {order} limit ?
                        """),
                BidStore::bid,
                market,
                device,
                viewer,
                order.number(slice.after(), 0),
                slice.until(),
                slice.from(),
                slice.limit());
    }

    private static Bid bid(ResultSet row) throws SQLException {
        return new Bid(
                row.getLong("id"),
                row.getString("device"),
                Jdbc.instant(row, "from_at"),
                Jdbc.instantOrNull(row, "until_at"),
                row.getString("parameters"),
                row.getString("placed_by"),
                Jdbc.instant(row, "placed_at"),
                Jdbc.instantOrNull(row, "withdrawn_at"));
    }
}
