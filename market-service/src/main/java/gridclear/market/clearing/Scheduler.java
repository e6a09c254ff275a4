package gridclear.market.clearing;

import gridclear.market.registry.LiveMarket;
import gridclear.market.registry.Markets;
import gridclear.market.scenarios.ScenarioStore;
import gridclear.platform.LogContext;
import gridclear.platform.db.DatabaseException;
import gridclear.platform.events.ScenarioEvent;
import gridclear.platform.messaging.Events;
import gridclear.platform.messaging.Rejected;
import gridclear.platform.messaging.Topic;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Wakes a market when its scenarios arrive or its gate closes. A sweep of the database finds whatever else is due,
 * which is how one replica takes over from another, and it needs no Kafka.
 */
@Singleton
class Scheduler {
    private static final Logger LOG = Logger.getLogger(Scheduler.class);
    private static final Duration SWEEP = Duration.ofMillis(250);
    private static final Duration LOOK_AHEAD = Duration.ofSeconds(1);
    private static final Duration QUIET_AFTER_FAILURE = Duration.ofSeconds(30);
    private static final int SETS_AT_ONCE = 64;

    private final Events events;
    private final Markets markets;
    private final ScenarioStore scenarios;
    private final Gate gate;
    private final Turns turns;
    private final Clock clock;
    private final Lanes lanes;
    /** Two threads, so that a sweep that waits for the database delays no gate. */
    private final ScheduledExecutorService timers =
            Executors.newScheduledThreadPool(2, task -> new Thread(task, "clearing-timer"));

    private final Set<Gate.Due> awaited = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> loggedNanos = new ConcurrentHashMap<>();
    private volatile boolean stopping;

    Scheduler(
            Events events,
            Markets markets,
            ScenarioStore scenarios,
            Gate gate,
            Turns turns,
            Clock clock,
            @ConfigProperty(name = "gridclear.clearing.threads") Optional<Integer> threads) {
        this.events = events;
        this.markets = markets;
        this.scenarios = scenarios;
        this.gate = gate;
        this.turns = turns;
        this.clock = clock;
        lanes = new Lanes(threads.orElse(Math.max(2, Runtime.getRuntime().availableProcessors())), this::take);
    }

    void start(@Observes StartupEvent event) {
        events.subscribe(Topic.SCENARIOS, ScenarioEvent.class, SETS_AT_ONCE, this::receive);
        var unused = timers.scheduleWithFixedDelay(this::sweep, 0, SWEEP.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Runs before the relay stops, so that what the last turns committed is still published. */
    void stop(@Observes @Priority(2) ShutdownEvent event) throws InterruptedException {
        stopping = true;
        timers.shutdownNow();
        lanes.stop(Duration.ofSeconds(2));
    }

    private void receive(String market, List<ScenarioEvent> sets) {
        LiveMarket live = markets.find(market).orElseThrow(() -> new Rejected("market: there is no market " + market));
        scenarios.store(live, sets);
        if (!live.market().settings().wall()) {
            lanes.wake(market, false);
        }
    }

    private void sweep() {
        try {
            lanes.relieve().forEach(gate::renew);
            for (Gate.Due due : gate.due(clock.instant().plus(LOOK_AHEAD))) {
                Duration wait = Duration.between(clock.instant(), due.at());
                if (!due.wall() || wait.isNegative()) {
                    lanes.wake(due.market(), due.wall());
                } else if (awaited.add(due)) {
                    // A timer that fired a hair early would find the gate open, and wait for the next sweep.
                    var unused = timers.schedule(() -> fire(due), wait.toMillis() + 2, TimeUnit.MILLISECONDS);
                }
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            failed("", e);
        }
    }

    private void fire(Gate.Due due) {
        awaited.remove(due);
        lanes.wake(due.market(), true);
    }

    private Turns.Done take(String market, int mostIntervals) {
        return LogContext.call(market, null, () -> {
            try {
                return turns.take(market, mostIntervals, () -> stopping);
            } catch (RuntimeException e) {
                failed(market, e);
                return Turns.Done.NOTHING;
            }
        });
    }

    /** The next sweep tries again, so the same failure is logged only now and then. */
    private void failed(String market, Throwable failure) {
        boolean outage = DatabaseException.isOutage(failure);
        String key = outage ? "" : market;
        Long last = loggedNanos.get(key);
        if (stopping || (last != null && System.nanoTime() - last < QUIET_AFTER_FAILURE.toNanos())) {
            return;
        }
        loggedNanos.put(key, System.nanoTime());
        if (outage) {
            LOG.warnf("Clearing waits for the database: %s", failure.getMessage());
        } else {
            LOG.error("Clearing failed, and will be tried again", failure);
        }
    }
}
