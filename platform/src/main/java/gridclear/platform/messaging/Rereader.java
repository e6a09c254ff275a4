package gridclear.platform.messaging;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Fetches again the events whose payloads the backlog had no room for. */
final class Rereader implements AutoCloseable {
    private final KafkaClients clients;
    private @Nullable KafkaConsumer<String, byte[]> consumer;

    Rereader(KafkaClients clients) {
        this.clients = clients;
    }

    /** The deliveries of one partition's entries, without any that Kafka has deleted meanwhile. */
    List<Delivery> load(List<Backlog.Entry> entries) {
        TreeMap<Long, Delivery> found = new TreeMap<>();
        TreeSet<Long> wanted = new TreeSet<>();
        long first = Long.MAX_VALUE;
        for (Backlog.Entry entry : entries) {
            Delivery held = entry.delivery();
            if (held != null) {
                found.put(entry.last(), held);
            } else {
                wanted.add(entry.last());
                first = Math.min(first, entry.first());
            }
        }
        if (!wanted.isEmpty()) {
            read(entries.get(0).progress().partition, first, wanted, found);
        }
        return List.copyOf(found.values());
    }

    private synchronized void read(
            TopicPartition partition, long first, NavigableSet<Long> wanted, Map<Long, Delivery> found) {
        if (consumer == null) {
            consumer = clients.reader(false);
        }
        consumer.assign(List.of(partition));
        consumer.seek(partition, first);
        Assembler assembler = new Assembler();
        int emptyPolls = 0;
        while (consumer.position(partition) <= wanted.last()) {
            var records = consumer.poll(Duration.ofSeconds(1));
            emptyPolls = records.isEmpty() ? emptyPolls + 1 : 0;
            if (emptyPolls == 5) {
                throw new KafkaException("Kafka does not answer for " + partition);
            }
            for (ConsumerRecord<String, byte[]> record : records) {
                Delivery delivery = assembler.accept(record);
                if (delivery != null && wanted.contains(delivery.last())) {
                    found.put(delivery.last(), delivery);
                }
            }
        }
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
            consumer = null;
        }
    }
}
