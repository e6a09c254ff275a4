package gridclear.platform.messaging;

import gridclear.platform.LogContext;
import gridclear.platform.db.DatabaseException;
import gridclear.platform.http.Ids;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Works off a backlog. Markets take turns, one batch each, and a market that fails waits without holding a thread. */
final class Workers<T> {
    private static final Logger LOG = Logger.getLogger(Workers.class);
    private static final int ATTEMPTS_ON_BAD_DATA = 5;

    /**
     * A market's next turn.
     *
     * @param singly how many events are still to be handled one at a time, to find the one at fault
     * @param failures turns that failed in a row
     * @param strikes those of them that looked like bad data
     */
    private record Turn(String market, int singly, int failures, int strikes) {}

    private final Topic topic;
    private final Decoder<T> decoder;
    private final int maxBatch;
    private final Handler<T> handler;
    private final Backlog backlog;
    private final Rereader rereader;
    private final DeadLetters deadLetters;
    private final MeterRegistry metrics;
    private final ScheduledExecutorService threads;

    Workers(
            Topic topic,
            Class<T> type,
            int maxBatch,
            Handler<T> handler,
            int threadCount,
            Backlog backlog,
            Rereader rereader,
            DeadLetters deadLetters,
            MeterRegistry metrics) {
        this.topic = topic;
        this.maxBatch = maxBatch;
        this.handler = handler;
        this.backlog = backlog;
        this.rereader = rereader;
        this.deadLetters = deadLetters;
        this.metrics = metrics;
        decoder = new Decoder<>(type);
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        var pool = new java.util.concurrent.ScheduledThreadPoolExecutor(threadCount, task -> {
            Thread thread = new Thread(task, topic.id() + "-worker");
            thread.setDaemon(true);
            thread.setContextClassLoader(loader);
            return thread;
        });
        pool.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        threads = pool;
    }

    void wake(String market) {
        schedule(new Turn(market, 0, 0, 0), 0);
    }

    /** Gives the batches in hand a few seconds to commit. */
    void stop() {
        threads.shutdown();
        try {
            if (threads.awaitTermination(5, TimeUnit.SECONDS)) {
                rereader.close();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // take() catches everything
    private void schedule(Turn turn, long delayMillis) {
        String name = Ids.isValid(turn.market()) ? turn.market() : "?";
        try {
            threads.schedule(() -> LogContext.run(name, null, () -> take(turn)), delayMillis, TimeUnit.MILLISECONDS);
        } catch (RejectedExecutionException stopping) {
            LOG.debug("Stopping: the events stay on Kafka for the next owner");
        }
    }

    private void take(Turn turn) {
        if (threads.isShutdown()) {
            return;
        }
        List<Backlog.Entry> batch = backlog.next(turn.market(), turn.singly() > 0 ? 1 : maxBatch);
        if (batch.isEmpty()) {
            return;
        }
        try {
            if (store(turn, rereader.load(batch))) {
                backlog.finish(turn.market(), batch);
                schedule(new Turn(turn.market(), Math.max(0, turn.singly() - 1), 0, 0), 0);
            } else {
                schedule(new Turn(turn.market(), batch.size(), 0, 0), 0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error failure) {
            int failures = turn.failures() + 1;
            report(failure, failures);
            int strikes = isBadData(failure) ? turn.strikes() + 1 : 0;
            schedule(
                    new Turn(turn.market(), turn.singly(), failures, strikes),
                    Math.min(1000, 10L << Math.min(failures, 7)));
        }
    }

    /** Returns false if one of several events is at fault. */
    private boolean store(Turn turn, List<Delivery> deliveries) throws InterruptedException {
        try {
            if (!deliveries.isEmpty()) {
                handle(turn.market(), deliveries.stream().map(decoder::decode).toList());
            }
            return true;
        } catch (RuntimeException failure) {
            Rejected rejected = cause(failure, Rejected.class);
            if (rejected == null && !isBadData(failure)) {
                throw failure;
            } else if (deliveries.size() > 1) {
                return false;
            } else if (rejected == null && turn.strikes() + 1 < ATTEMPTS_ON_BAD_DATA) {
                throw failure;
            }
            deadLetters.add(
                    topic, deliveries.get(0), rejected == null ? failure.toString() : "" + rejected.getMessage());
            return true;
        }
    }

    private void handle(String market, List<T> events) {
        // Panache needs a request context to read outside a transaction.
        ManagedContext request = Arc.container().requestContext();
        request.activate();
        try {
            handler.handle(market, events);
        } finally {
            request.terminate();
        }
        metrics.counter("gridclear.consumer.events", "topic", topic.id()).increment(events.size());
    }

    private void report(Throwable failure, int failures) {
        metrics.counter("gridclear.consumer.retries", "topic", topic.id()).increment();
        NotYet waiting = cause(failure, NotYet.class);
        if (Integer.bitCount(failures) != 1) {
            return;
        } else if (waiting != null) {
            LOG.logf(
                    failures < 16 ? Logger.Level.DEBUG : Logger.Level.WARN,
                    "%s waits: %s",
                    topic.id(),
                    waiting.getMessage());
        } else if (DatabaseException.isOutage(failure) || failure instanceof KafkaException) {
            LOG.warnf("%s will be retried (attempt %d): %s", topic.id(), failures, failure);
        } else {
            LOG.errorf(failure, "%s will be retried (attempt %d)", topic.id(), failures);
        }
    }

    /** Only what a record's content can cause counts: setting a good event aside is worse than waiting. */
    private static boolean isBadData(Throwable failure) {
        if (DatabaseException.isOutage(failure) || cause(failure, KafkaException.class) != null) {
            return false;
        }
        SQLException sql = cause(failure, SQLException.class);
        if (sql != null) {
            return String.valueOf(sql.getSQLState()).matches("(22|23|54).*");
        }
        return Stream.of(
                        NullPointerException.class,
                        IllegalArgumentException.class,
                        IndexOutOfBoundsException.class,
                        ArithmeticException.class,
                        ClassCastException.class,
                        DateTimeException.class)
                .anyMatch(kind -> cause(failure, kind) != null);
    }

    private static <E extends Throwable> @Nullable E cause(Throwable failure, Class<E> kind) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (kind.isInstance(cause)) {
                return kind.cast(cause);
            }
        }
        return null;
    }
}
