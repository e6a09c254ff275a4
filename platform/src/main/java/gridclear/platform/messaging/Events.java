package gridclear.platform.messaging;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Incoming events. Call these methods from an observer of {@link StartupEvent}. */
@Singleton
public class Events {
    /** Where a broadcast starts. */
    public enum From {
        BEGINNING,
        NOW
    }

    private final KafkaClients clients;
    private final DeadLetters deadLetters;
    private final MeterRegistry metrics;
    private final int threads;
    private final long bufferBytes;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final List<Broadcast<?>> broadcasts = new CopyOnWriteArrayList<>();

    Events(
            KafkaClients clients,
            DeadLetters deadLetters,
            MeterRegistry metrics,
            @ConfigProperty(name = "gridclear.consumer.threads") Optional<Integer> threads,
            @ConfigProperty(name = "gridclear.consumer.buffer-bytes", defaultValue = "33554432") long bufferBytes) {
        this.clients = clients;
        this.deadLetters = deadLetters;
        this.metrics = metrics;
        this.bufferBytes = bufferBytes;
        this.threads =
                threads.orElse(Math.min(8, Math.max(4, Runtime.getRuntime().availableProcessors())));
    }

    /**
     * Shares a topic's markets with the service's other replicas, and hands each event over at least once.
     *
     * @param type the event's record, or {@code byte[].class} for its JSON as it came
     * @param maxBatch the most events in one call; a batch is whatever is waiting, and is never waited for
     */
    public <T> Subscription subscribe(Topic topic, Class<T> type, int maxBatch, Handler<T> handler) {
        Backlog backlog = new Backlog(bufferBytes);
        Workers<T> workers = new Workers<>(
                topic, type, maxBatch, handler, threads, backlog, new Rereader(clients), deadLetters, metrics);
        Subscription subscription = new Subscription(topic, clients, backlog, workers);
        Gauge.builder("gridclear.consumer.lag", subscription::lag)
                .description("Events on this replica's partitions that are not stored yet")
                .tag("topic", topic.id())
                .register(metrics);
        Gauge.builder("gridclear.consumer.partitions", subscription::partitions)
                .description("Partitions that this replica reads")
                .tag("topic", topic.id())
                .register(metrics);
        subscriptions.add(subscription);
        subscription.start();
        return subscription;
    }

    /**
     * Shows every event, with its market, to this replica: for streams and caches. The listener must be quick. An
     * event that is malformed, or that the listener fails on, is logged and skipped.
     */
    public <T> void broadcast(Topic topic, Class<T> type, From from, BiConsumer<String, T> listener) {
        // Records are stamped by their producer's real clock, whatever clock was injected.
        Instant since = from == From.NOW ? Instant.now() : null;
        Broadcast<T> broadcast = new Broadcast<>(topic, clients, type, since, listener);
        broadcasts.add(broadcast);
        broadcast.start();
    }

    /**
     * Shows the reader what the topic now holds for one market, oldest first, repeats included and malformed records
     * left out. It may be called at any time, and throws a 503 problem if Kafka does not answer.
     */
    public <T> void scan(Topic topic, String market, Class<T> type, Consumer<T> reader) {
        Scan.run(clients, topic, market, new Decoder<>(type), reader);
    }

    boolean isAlive() {
        return subscriptions.stream().allMatch(Subscription::isAlive)
                && broadcasts.stream().allMatch(Broadcast::isAlive);
    }

    /** Runs before the relay stops, so that it can still publish what the last batches added. */
    void stop(@Observes @Priority(1) ShutdownEvent event) {
        subscriptions.forEach(Subscription::stop);
        broadcasts.forEach(Broadcast::stop);
        deadLetters.close();
    }
}
