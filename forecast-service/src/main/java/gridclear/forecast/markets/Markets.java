package gridclear.forecast.markets;

import gridclear.engine.model.BadInputException;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.MarketEvent;
import gridclear.platform.http.Problem;
import gridclear.platform.json.Json;
import gridclear.platform.messaging.Rejected;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The markets' rows. */
@Singleton
public class Markets {
    private static final int PATIENT_TRIES = 50;
    private static final long TRY_NANOS = Duration.ofMillis(100).toNanos();

    /** A market with work to do since {@code since}. */
    public record Due(String market, boolean wall, Instant since) {}

    private final Jdbc jdbc;
    private final Clock clock;

    Markets(Jdbc jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Keeps the definition unless a later one is known. */
    public void define(MarketEvent event) {
        try {
            Market.specOf(event);
        } catch (BadInputException | IllegalArgumentException | ArithmeticException e) {
            throw new Rejected("cannot forecast for this definition: " + e.getMessage());
        }
        find(event.market()).map(Market::definition).ifPresent(known -> {
            if (!known.start().equals(event.start())
                    || !known.interval().equals(event.interval())
                    || !known.clock().equals(event.clock())) {
                throw new Rejected("a market's start, interval and clock cannot change");
            }
        });
        jdbc.update(
                """
                insert into market (id, version, clock, definition, next_interval, due_at) values (?, ?, ?, ?, ?, ?)
                on conflict (id) do update
                set version = excluded.version, definition = excluded.definition, due_at = excluded.due_at,
                    input_count = market.input_count + 1
                where market.version < excluded.version
                """, event.market(), event.version(), event.clock(), Json.text(event), event.start(), clock.instant());
    }

    public Optional<Market> find(String id) {
        return jdbc.first("select * from market where id = ?", Markets::read, id);
    }

    public Market require(String id) {
        return find(id).orElseThrow(() -> Problem.notFound("The forecast service knows no market " + id + "."));
    }

    /** As {@link #require}, but gives a market that was only just created time to arrive through Kafka. */
    public Market await(String id) {
        for (int tries = 0; tries < PATIENT_TRIES; tries++) {
            Optional<Market> market = find(id);
            if (market.isPresent()) {
                return market.get();
            }
            LockSupport.parkNanos(TRY_NANOS);
        }
        return require(id);
    }

    /** Holds the row until the caller's transaction ends. */
    public Market lock(String id) {
        return jdbc.first("select * from market where id = ? for no key update", Markets::read, id)
                .orElseThrow();
    }

    public List<Due> due() {
        return jdbc.list(
                "select id, clock, due_at from market where due_at <= ? order by due_at",
                row -> new Due(
                        row.getString("id"),
                        row.getString("clock").equals(MarketEvent.WALL),
                        Jdbc.instant(row, "due_at")),
                clock.instant());
    }

    /** Records, in a locked market, that observations changed between these two intervals. */
    public void observed(Market market, Instant earliest, Instant latest) {
        Instant now = clock.instant();
        // One interval on, in case a wall clock passes a refit while this commits.
        Instant next = market.nextInterval(now).plus(market.spec().interval());
        Instant first = market.firstObservation();
        boolean retrain = first == null
                || earliest.isBefore(first)
                || earliest.isBefore(market.training(next).until());
        jdbc.update("""
                update market
                set first_observation = least(first_observation, ?), last_observation = greatest(last_observation, ?),
                    input_count = input_count + 1, training_count = training_count + ?, due_at = least(due_at, ?)
                where id = ?
                """, earliest, latest, retrain ? 1 : 0, now, market.id());
    }

    /** Records, in a locked market, that the operator brought a set. */
    public void brought(Market market) {
        jdbc.update("""
                update market set input_count = input_count + 1, output_count = output_count + 1, due_at = least(due_at, ?)
                where id = ?
                """, clock.instant(), market.id());
    }

    /**
     * Locks the market and records the result of work that began from {@code seen}. If input arrived meanwhile, the
     * market stays due.
     *
     * @return false, having changed nothing, if the work is out of date
     */
    public boolean advance(Market seen, Instant nextInterval, @Nullable Instant dueAt) {
        String sql = """
                update market
                set next_interval = ?, output_count = output_count + 1,
                    due_at = case when input_count = ? then ?::timestamptz else ?::timestamptz end
                where id = ? and version = ? and training_count = ? and output_count = ?
                """;
        return 1
                == jdbc.update(
                        sql,
                        nextInterval,
                        seen.inputCount(),
                        dueAt,
                        clock.instant(),
                        seen.id(),
                        seen.definition().version(),
                        seen.trainingCount(),
                        seen.outputCount());
    }

    private static Market read(ResultSet row) throws SQLException {
        MarketEvent definition = Json.read(row.getString("definition"), MarketEvent.class);
        return new Market(
                definition,
                Market.specOf(definition),
                Jdbc.instantOrNull(row, "first_observation"),
                Jdbc.instantOrNull(row, "last_observation"),
                row.getLong("input_count"),
                row.getLong("training_count"),
                row.getLong("output_count"),
                Jdbc.instant(row, "next_interval"));
    }
}
