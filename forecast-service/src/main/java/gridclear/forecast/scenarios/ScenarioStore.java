package gridclear.forecast.scenarios;

import gridclear.platform.db.Jdbc;
import gridclear.platform.messaging.Outbox;
import gridclear.platform.messaging.Topic;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The sets that were brought, and each market's latest. Writes need the market's lock. */
@Singleton
class ScenarioStore {
    private final Jdbc jdbc;
    private final Outbox outbox;

    ScenarioStore(Jdbc jdbc, Outbox outbox) {
        this.jdbc = jdbc;
        this.outbox = outbox;
    }

    void send(String market, List<ScenarioSet> sets) {
        outbox.addAll(
                Topic.SCENARIOS,
                market,
                sets.stream()
                        .map(set -> new Outbox.Event(
                                set.interval() + "/" + set.revision(), Objects.requireNonNull(set.json())))
                        .toList());
    }

    /** Whether that many of the market's events are still waiting for Kafka. */
    boolean hasUnsent(String market, int count) {
        return jdbc.first("select 1 from outbox where market = ? offset ? limit 1", row -> true, market, count - 1)
                .isPresent();
    }

    Optional<ScenarioSet> latest(String market) {
        return jdbc.first("select * from latest_set where market = ?", ScenarioSet::read, market);
    }

    Optional<ScenarioSet> latestWithoutJson(String market) {
        return jdbc.first(
                "select interval_start, revision, digest, null::bytea as event from latest_set where market = ?",
                ScenarioSet::read,
                market);
    }

    void setLatest(String market, ScenarioSet set) {
        jdbc.update("""
                insert into latest_set (market, interval_start, revision, digest, event) values (?, ?, ?, ?, ?)
                on conflict (market) do update
                set interval_start = excluded.interval_start, revision = excluded.revision, digest = excluded.digest,
                    event = excluded.event
                """, market, set.interval(), set.revision(), set.digest(), set.json());
    }

    Optional<ScenarioSet> own(String market, Instant interval) {
        return jdbc.first(
                "select * from own_set where market = ? and interval_start = ?", ScenarioSet::read, market, interval);
    }

    List<Instant> ownIntervals(String market, Instant from, Instant until) {
        return jdbc.list(
                "select interval_start from own_set where market = ? and interval_start >= ? and interval_start < ?",
                row -> Jdbc.instant(row, "interval_start"),
                market,
                from,
                until);
    }

    void putOwn(String market, ScenarioSet set) {
        jdbc.update("""
                insert into own_set (market, interval_start, revision, digest, event) values (?, ?, ?, ?, ?)
                on conflict (market, interval_start) do update
                set revision = excluded.revision, digest = excluded.digest, event = excluded.event
                """, market, set.interval(), set.revision(), set.digest(), set.json());
    }

    /** Drops the JSON of brought sets up to this interval. Their digests stay, so that a retry is known for one. */
    void releaseOwn(String market, Instant through) {
        jdbc.update(
                "update own_set set event = null where market = ? and interval_start <= ? and event is not null",
                market,
                through);
    }
}
