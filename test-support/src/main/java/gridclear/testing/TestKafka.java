package gridclear.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes and reads topics as an outside program would. Topics go by their public names. */
public final class TestKafka implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static @Nullable TestKafka shared;

    private final String address;
    private final String prefix;
    private final KafkaProducer<String, String> producer;

    public TestKafka(String address, String prefix) {
        this.address = address;
        this.prefix = prefix;
        producer = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", address, "linger.ms", 0),
                new StringSerializer(),
                new StringSerializer());
    }

    /** The broker of the service under test. */
    public static synchronized TestKafka get() {
        if (shared == null) {
            shared = new TestKafka(Setting.KAFKA.get(), Setting.PREFIX.get());
        }
        return shared;
    }

    /** Sends one record, with no headers, and waits until the broker has it. */
    public void send(String topic, @Nullable String market, @Nullable String json) {
        try {
            producer.send(new ProducerRecord<>(prefix + topic, market, json)).get();
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** All that the topic now holds for the market, in order. */
    public List<ConsumerRecord<String, String>> read(String topic, String market) {
        return await(topic, market, 0);
    }

    /** The same, once that is at least {@code count} records. */
    public List<ConsumerRecord<String, String>> await(String topic, String market, int count) {
        KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                Map.<String, Object>of("bootstrap.servers", address, "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new StringDeserializer());
        try {
            List<ConsumerRecord<String, String>> found = new ArrayList<>();
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            Map<TopicPartition, Long> ends = Map.of();
            while (System.nanoTime() < deadline) {
                if (ends.isEmpty()) {
                    consumer.assign(consumer.partitionsFor(prefix + topic).stream()
                            .map(info -> new TopicPartition(info.topic(), info.partition()))
                            .toList());
                    ends = consumer.endOffsets(consumer.assignment());
                    Thread.sleep(ends.isEmpty() ? 100 : 0);
                    continue;
                }
                if (found.size() >= count
                        && ends.entrySet().stream()
                                .allMatch(end -> consumer.position(end.getKey()) >= end.getValue())) {
                    return found;
                }
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(100))) {
                    if (market.equals(record.key())) {
                        found.add(record);
                    }
                }
            }
            throw new AssertionError(topic + " has " + found.size() + " records of " + market + ", not " + count);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /** A header's text, or "" if the record has none of that name. */
    public static String header(ConsumerRecord<?, ?> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? "" : new String(header.value(), UTF_8);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
