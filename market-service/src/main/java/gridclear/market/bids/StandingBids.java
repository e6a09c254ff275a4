package gridclear.market.bids;

import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.market.registry.Market;
import gridclear.platform.db.Jdbc;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;

/** Gives a clearing its bids, at a cost that does not grow with a market's history. */
@Singleton
public class StandingBids {
    private final Jdbc jdbc;

    StandingBids(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    /** The bids that may win in a range, latest first, without those of suspended participants. */
    public List<StandingBid> read(Market market, Instant from, Instant until) {
        return jdbc.list(
                """
                select id, device, owner, from_at, until_at, parameters from bid
                where id = any (array(
                    select max(bid) from standing_bid
                    where market = ? and from_at < ? and until_at > ? and (by_operator or owner <> all (?))
                    group by device, owner, greatest(from_at, ?), least(until_at, ?)))
                order by id desc
                """,
                row -> new StandingBid(
                        row.getLong("id"),
                        row.getString("device"),
                        row.getString("owner"),
                        Jdbc.instant(row, "from_at"),
                        Jdbc.instantOrNull(row, "until_at"),
                        CaseJson.parametersFromTree(Json.parse(row.getString("parameters")))),
                market.id(),
                until,
                from,
                market.suspended().keySet().toArray(String[]::new),
                from,
                until);
    }

    /** Forgets bids that have ended, and those outlasted by a later one that can no longer be withdrawn. */
    public void prune(String market, Instant nextInterval) {
        jdbc.update("""
                delete from standing_bid where market = ? and bid = any (array(
                    select bid from (
                        select bid, until_at, max(until_at) filter (where from_at < ?) over (
                            partition by device, owner, by_operator order by bid desc
                            rows between unbounded preceding and 1 preceding) as replaced_until
                        from standing_bid where market = ?) bids
                    where until_at <= ? or until_at <= replaced_until))
                """, market, nextInterval, market, nextInterval);
    }
}
