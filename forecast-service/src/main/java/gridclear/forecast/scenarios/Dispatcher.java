package gridclear.forecast.scenarios;

import gridclear.forecast.markets.Market;
import gridclear.forecast.markets.Markets;
import gridclear.platform.LogContext;
import gridclear.platform.events.MarketEvent;
import gridclear.platform.messaging.Events;
import gridclear.platform.messaging.Subscription;
import gridclear.platform.messaging.Topic;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * Hands the markets that are due to the publisher, a batch at a time so that none starves another. A market is left
 * to the replica that reads its partition, which then alone holds its model, unless that one falls behind.
 */
@Singleton
class Dispatcher {
    private static final Logger LOG = Logger.getLogger(Dispatcher.class);
    private static final long POLL_MILLIS = 100;
    private static final long RETRY_MILLIS = 2000;
    private static final Duration WALL_GRACE = Duration.ofSeconds(1);
    private static final Duration REPLAY_GRACE = Duration.ofSeconds(15);

    private final Events events;
    private final Markets markets;
    private final Publisher publisher;
    private final Clock clock;
    private final ScheduledExecutorService poller = threads("forecast-poller", 1);
    private final ScheduledExecutorService workers =
            threads("forecast-worker", Math.max(2, Runtime.getRuntime().availableProcessors()));

    /** Markets that are queued, at work or resting. */
    private final Set<String> busy = ConcurrentHashMap.newKeySet();

    /** Touched only by the poller. */
    private boolean failing;

    Dispatcher(Events events, Markets markets, Publisher publisher, Clock clock) {
        this.events = events;
        this.markets = markets;
        this.publisher = publisher;
        this.clock = clock;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A poll catches its own failures.
    void start(@Observes StartupEvent event) {
        Subscription subscription = events.subscribe(
                Topic.MARKETS, MarketEvent.class, 16, (market, definitions) -> definitions.forEach(markets::define));
        poller.scheduleWithFixedDelay(() -> poll(subscription), 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Runs before the outbox stops. */
    void stop(@Observes @Priority(1) ShutdownEvent event) throws InterruptedException {
        poller.shutdownNow();
        workers.shutdownNow();
        workers.awaitTermination(3, TimeUnit.SECONDS);
    }

    private void poll(Subscription subscription) {
        try {
            Instant now = clock.instant();
            for (Markets.Due due : markets.due()) {
                boolean neglected =
                        due.since().plus(due.wall() ? WALL_GRACE : REPLAY_GRACE).isBefore(now);
                if ((neglected || subscription.owns(due.market())) && busy.add(due.market())) {
                    workers.execute(() -> work(due.market()));
                }
            }
            failing = false;
        } catch (RuntimeException e) {
            if (!failing && !poller.isShutdown()) {
                LOG.warnf("Cannot look for markets to forecast, and will keep trying: %s", e);
            }
            failing = true;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Releasing a market cannot fail.
    private void work(String id) {
        long restMillis = RETRY_MILLIS;
        try {
            Market market = markets.find(id).orElseThrow();
            if (LogContext.call(id, market.nextInterval(clock.instant()), () -> publisher.work(market))) {
                workers.execute(() -> work(id));
                return;
            }
            // A stream of observations must not turn into as many revisions.
            restMillis =
                    market.isWall() ? Math.min(1000, market.spec().interval().toMillis() / 20) : 0;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!workers.isShutdown()) {
                LogContext.run(id, null, () -> LOG.warnf("Publishing failed and will be tried again: %s", e));
            }
        }
        if (!poller.isShutdown()) {
            poller.schedule(() -> busy.remove(id), restMillis, TimeUnit.MILLISECONDS);
        }
    }

    private static ScheduledExecutorService threads(String name, int count) {
        return Executors.newScheduledThreadPool(count, task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }
}
