package gridclear.market.scenarios;

import gridclear.market.registry.LiveMarket;
import gridclear.market.registry.Market;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.ScenarioEvent;
import gridclear.platform.messaging.Rejected;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The sets that wait for their interval, and the last one used. */
@Singleton
public class ScenarioStore {
    private final Jdbc jdbc;

    ScenarioStore(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    /** Keeps each interval's highest revision. Throws {@link Rejected}, and stores nothing, if a set is malformed. */
    public void store(LiveMarket live, List<ScenarioEvent> sets) {
        Market market = live.market();
        Map<Instant, ScenarioEvent> newest = new TreeMap<>();
        for (ScenarioEvent set : sets) {
            ScenarioCheck.require(set, market);
            // On the wall clock a set that came too late is still the best stand-in for the next.
            if (market.settings().wall() || !set.intervalStart().isBefore(live.nextInterval())) {
                newest.merge(set.intervalStart(), set, (one, other) -> other.revision() > one.revision() ? other : one);
            }
        }
        jdbc.batch("""
                insert into scenario_set (market, interval_start, revision, model, model_version, trajectories)
                values (?, ?, ?, ?, ?, ?)
                on conflict (market, interval_start) do update
                set revision = excluded.revision, model = excluded.model, model_version = excluded.model_version,
                    trajectories = excluded.trajectories
                where excluded.revision > scenario_set.revision
                """, newest.values(), set -> new Object[] {
            market.id(),
            set.intervalStart(),
            set.revision(),
            set.model(),
            set.modelVersion(),
            Trajectories.encode(set.scenarios())
        });
    }

    /** The sets of a range, in order. */
    public List<ScenarioEvent> between(String market, Instant from, Instant until) {
        return jdbc.list("""
                select * from scenario_set where market = ? and interval_start >= ? and interval_start < ?
                order by interval_start
                """, ScenarioStore::set, market, from, until);
    }

    /** The interval's own set, or else the last before it. */
    public Optional<ScenarioEvent> latestUpTo(String market, Instant interval) {
        return jdbc.first("""
                select * from scenario_set where market = ? and interval_start <= ? order by interval_start desc limit 1
                """, ScenarioStore::set, market, interval);
    }

    /** Deletes all but the last of the sets before an interval. */
    public void forgetBefore(String market, Instant interval) {
        jdbc.update("""
                delete from scenario_set where market = ? and interval_start < (
                    select max(interval_start) from scenario_set where market = ? and interval_start < ?)
                """, market, market, interval);
    }

    private static ScenarioEvent set(ResultSet row) throws SQLException {
        return new ScenarioEvent(
                row.getString("market"),
                Jdbc.instant(row, "interval_start"),
                row.getInt("revision"),
                row.getString("model"),
                row.getString("model_version"),
                Trajectories.decode(row.getBytes("trajectories")));
    }
}
