package gridclear.platform.messaging;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Shows a whole topic to this replica, in no group and with no memory of its place across restarts. */
final class Broadcast<T> {
    private static final Logger LOG = Logger.getLogger(Broadcast.class);

    private final Topic topic;
    private final KafkaClients clients;
    private final Decoder<T> decoder;
    private final BiConsumer<String, T> listener;
    private final @Nullable Instant since;
    private final Loop loop;
    private final Map<Integer, Assembler> assemblers = new HashMap<>();
    private volatile @Nullable KafkaConsumer<String, byte[]> consumer;

    Broadcast(
            Topic topic, KafkaClients clients, Class<T> type, @Nullable Instant since, BiConsumer<String, T> listener) {
        this.topic = topic;
        this.clients = clients;
        this.since = since;
        this.listener = listener;
        decoder = new Decoder<>(type);
        loop = new Loop(topic.id() + "-broadcast", this::poll);
    }

    void start() {
        loop.start();
    }

    boolean isAlive() {
        return loop.isAlive();
    }

    void stop() {
        KafkaConsumer<String, byte[]> current = consumer;
        loop.stop(current == null ? () -> {} : current::wakeup);
        if (current != null) {
            current.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void poll() throws InterruptedException {
        KafkaConsumer<String, byte[]> current = consumer;
        if (current == null) {
            clients.ensureTopics();
            current = clients.reader(true);
            consumer = current;
        }
        try {
            if (current.assignment().isEmpty()) {
                assign(current);
            }
            for (ConsumerRecord<String, byte[]> record : current.poll(Duration.ofSeconds(1))) {
                Delivery delivery = assemblers
                        .computeIfAbsent(record.partition(), n -> new Assembler())
                        .accept(record);
                if (delivery != null) {
                    show(delivery);
                }
            }
        } catch (WakeupException stopping) {
            LOG.debugf("Stopping %s", topic.id());
        }
    }

    private void assign(KafkaConsumer<String, byte[]> current) {
        List<TopicPartition> partitions = current.partitionsFor(clients.name(topic)).stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new KafkaException(clients.name(topic) + " does not exist yet");
        }
        Map<TopicPartition, Long> starts = new HashMap<>();
        if (since != null) {
            // By time, so that nothing is missed between the call and this connection.
            long millis = since.toEpochMilli();
            starts.putAll(current.endOffsets(partitions));
            current.offsetsForTimes(partitions.stream().collect(Collectors.toMap(name -> name, name -> millis)))
                    .forEach((name, found) -> {
                        if (found != null) {
                            starts.put(name, found.offset());
                        }
                    });
        }
        current.assign(partitions);
        starts.forEach(current::seek);
    }

    private void show(Delivery delivery) {
        try {
            listener.accept(delivery.market(), decoder.decode(delivery));
        } catch (RuntimeException e) {
            LOG.warnf("Skipped %s@%d: %s", delivery.partition(), delivery.first(), e);
        }
    }
}
