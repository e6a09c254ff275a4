package gridclear.settlement.alarms;

import gridclear.platform.LogContext;
import gridclear.platform.db.Jdbc;
import gridclear.settlement.books.Chain;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Stores, logs and counts what an operator must look into. The same alarm is raised only once. */
@Singleton
public class Alarms {
    private static final Logger LOG = Logger.getLogger(Alarms.class);

    public enum Cause {
        /** A clearing came again with other content. */
        CONFLICT,
        /** A clearing could not be posted. */
        REFUSED,
        /** An interval was posted while earlier ones were missing. */
        GAP,
        /** A reading that came before its clearing could not be settled. */
        READING,
        /** An audit failed. */
        AUDIT;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Singleton
    static class Rows implements PanacheRepositoryBase<AlarmRow, Long> {}

    private final Jdbc jdbc;
    private final Clock clock;
    private final Map<Cause, Counter> counters = new EnumMap<>(Cause.class);

    Alarms(Jdbc jdbc, Clock clock, MeterRegistry metrics) {
        this.jdbc = jdbc;
        this.clock = clock;
        for (Cause cause : Cause.values()) {
            counters.put(
                    cause,
                    Counter.builder("gridclear.ledger.alarms")
                            .description("Alarms that this replica has raised")
                            .tag("kind", cause.label())
                            .register(metrics));
        }
    }

    /** Raises an alarm, in the caller's transaction if there is one, with the JSON of any event that was set aside. */
    public void raise(String market, Cause cause, Instant interval, String detail, @Nullable String setAside) {
        String printable = detail.replaceAll("\\p{Cntrl}", "?");
        int added = jdbc.update(
                """
                insert into alarm (market, kind, interval_start, detail, set_aside, fingerprint, raised_at)
                values (?, ?, ?, ?, ?, ?, ?) on conflict do nothing
                """,
                market,
                cause.label(),
                interval,
                printable,
                setAside,
                Chain.digest(cause, interval, printable, String.valueOf(setAside)),
                clock.instant());
        if (added > 0) {
            Objects.requireNonNull(counters.get(cause)).increment();
            LogContext.run(market, interval, () -> LOG.errorf("Alarm (%s): %s", cause.label(), printable));
        }
    }

    public long count(String market, Instant from, Instant until) {
        return jdbc.first(
                        "select count(*) from alarm where market = ? and interval_start >= ? and interval_start < ?",
                        row -> row.getLong(1),
                        market,
                        from,
                        until)
                .orElseThrow();
    }
}
