package gridclear.market.clearing;

import gridclear.engine.rolling.CarriedState;
import gridclear.platform.db.Jdbc;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Closes gates, and leases a market to this replica while it solves. */
@Singleton
class Gate {
    /** A market's version and carried state at the moment its gate closed. */
    record Claim(long version, CarriedState state) {}

    /** A market with work waiting, or on the wall clock with a gate that closes at {@code at}. */
    record Due(String market, boolean wall, Instant at) {}

    private final Jdbc jdbc;
    private final long leaseMillis;
    private final UUID replica = UUID.randomUUID();

    Gate(Jdbc jdbc, @ConfigProperty(name = "gridclear.clearing.lease-millis", defaultValue = "3000") long leaseMillis) {
        this.jdbc = jdbc;
        this.leaseMillis = leaseMillis;
    }

    /** Closes the intervals of a range. Empty if another replica has cleared the first or is at work on it. */
    Optional<Claim> close(String market, Instant from, Instant until) {
        return jdbc.first(
                "select * from close_gate(?, ?, ?, ?, ?)",
                row -> new Claim(row.getLong("version"), CarriedState.fromJson(row.getString("carried_state"))),
                market,
                from,
                until,
                replica,
                leaseMillis);
    }

    void renew(String market) {
        jdbc.update("""
                update market set lease_until = clock_timestamp() + ? * interval '1 millisecond'
                where id = ? and lease_holder = ?
                """, leaseMillis, market, replica);
    }

    /** The markets that no other replica is at work on, and that can clear by the given time. */
    List<Due> due(Instant by) {
        return jdbc.list(
                """
                select id, wall, next_interval - gate_closure_millis * interval '1 millisecond' as gate from market m
                where next_interval < coalesce(until_at, 'infinity')
                    and (lease_holder is null or lease_holder = ? or lease_until < clock_timestamp())
                    and case
                        when wall then next_interval - gate_closure_millis * interval '1 millisecond' <= ?
                        when waits_for_scenarios then exists (
                            select from scenario_set s where s.market = m.id and s.interval_start = m.next_interval)
                        else true
                    end
                """,
                row -> new Due(row.getString("id"), row.getBoolean("wall"), Jdbc.instant(row, "gate")),
                replica,
                by);
    }
}
