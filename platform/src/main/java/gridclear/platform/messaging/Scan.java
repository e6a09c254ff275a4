package gridclear.platform.messaging;

import gridclear.platform.http.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** One pass over a market's records, up to the end that its partition had at the start. */
final class Scan {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private Scan() {}

    static <T> void run(KafkaClients clients, Topic topic, String market, Decoder<T> decoder, Consumer<T> reader) {
        KafkaConsumer<String, byte[]> consumer = clients.reader(false);
        try {
            int count = consumer.partitionsFor(clients.name(topic), PATIENCE).size();
            if (count == 0) {
                return;
            }
            TopicPartition partition = new TopicPartition(clients.name(topic), KafkaClients.partition(market, count));
            consumer.assign(List.of(partition));
            long end = Objects.requireNonNull(
                    consumer.endOffsets(List.of(partition), PATIENCE).get(partition));
            Assembler assembler = new Assembler();
            long position = consumer.position(partition, PATIENCE);
            while (position < end) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(PATIENCE)) {
                    Delivery delivery = assembler.accept(record);
                    if (delivery != null && delivery.market().equals(market)) {
                        decode(decoder, delivery).ifPresent(reader);
                    }
                }
                long reached = consumer.position(partition, PATIENCE);
                if (reached == position) {
                    throw new KafkaException("no records arrived");
                }
                position = reached;
            }
        } catch (KafkaException e) {
            throw new Problem(503, "Kafka is unavailable, so " + topic.id() + " cannot be read. Try again shortly.");
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private static <T> Optional<T> decode(Decoder<T> decoder, Delivery delivery) {
        try {
            return Optional.of(decoder.decode(delivery));
        } catch (Rejected malformed) {
            return Optional.empty();
        }
    }
}
