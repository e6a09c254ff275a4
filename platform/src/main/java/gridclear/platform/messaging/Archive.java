package gridclear.platform.messaging;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads what a topic still holds of one market, for checking stored data against what was published. */
@Singleton
public class Archive {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final KafkaClients clients;

    Archive(KafkaClients clients) {
        this.clients = clients;
    }

    /**
     * Shows the market's well-formed events, repeats included, up to the topic's present end.
     *
     * @param satisfied asked after the market's own partition. If not, the others are read too, since the market's
     *     older events lie elsewhere once partitions have been added.
     * @return whether retention has deleted records from a partition that was read
     * @throws KafkaException if the topic cannot be read to its end
     */
    public <T> boolean read(Topic topic, String market, Class<T> type, Consumer<T> visitor, BooleanSupplier satisfied) {
        String name = clients.name(topic);
        Decoder<T> decoder = new Decoder<>(type);
        Consumer<Delivery> show = delivery -> {
            if (delivery.market().equals(market)) {
                T event;
                try {
                    event = decoder.decode(delivery);
                } catch (Rejected malformed) {
                    return;
                }
                visitor.accept(event);
            }
        };
        try (KafkaConsumer<String, byte[]> consumer = clients.reader(false)) {
            int partitions = consumer.partitionsFor(name, PATIENCE).size();
            if (partitions == 0) {
                throw new KafkaException(name + " does not exist");
            }
            int own = KafkaClients.partition(market, partitions);
            boolean truncated = read(consumer, new TopicPartition(name, own), show);
            for (int step = 1; step < partitions && !satisfied.getAsBoolean(); step++) {
                truncated |= read(consumer, new TopicPartition(name, (own + step) % partitions), show);
            }
            return truncated;
        }
    }

    private static boolean read(
            KafkaConsumer<String, byte[]> consumer, TopicPartition partition, Consumer<Delivery> show) {
        List<TopicPartition> only = List.of(partition);
        consumer.assign(only);
        consumer.seekToEnd(only);
        long end = consumer.position(partition, PATIENCE);
        consumer.seekToBeginning(only);
        long beginning = consumer.position(partition, PATIENCE);
        Assembler assembler = new Assembler();
        for (long position = beginning; position < end; ) {
            ConsumerRecords<String, byte[]> records = consumer.poll(PATIENCE);
            for (ConsumerRecord<String, byte[]> record : records) {
                Delivery delivery = assembler.accept(record);
                if (delivery != null) {
                    show.accept(delivery);
                }
            }
            long reached = consumer.position(partition, PATIENCE);
            if (reached == position) {
                throw new KafkaException("Kafka does not answer for " + partition);
            }
            position = reached;
        }
        return beginning > 0;
    }
}
