package gridclear.platform.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.jboss.logging.Logger;

/** Sets records aside, with where they came from and why. */
@Singleton
class DeadLetters {
    private static final Logger LOG = Logger.getLogger(DeadLetters.class);

    private final KafkaClients clients;
    private final MeterRegistry metrics;
    private final Sender sender;

    DeadLetters(KafkaClients clients, MeterRegistry metrics) {
        this.clients = clients;
        this.metrics = metrics;
        sender = new Sender(clients);
    }

    /** Returns once Kafka has the dead letter. */
    void add(Topic topic, Delivery delivery, String reason) throws InterruptedException {
        byte[] value = Arrays.copyOf(delivery.payload(), Math.min(delivery.payload().length, Envelope.PART_BYTES));
        var record = new ProducerRecord<>(clients.name(Topic.DEAD_LETTERS), shorten(delivery.market()), value);
        String origin = delivery.partition() + "@" + delivery.first();
        Headers headers = record.headers();
        Envelope.put(headers, "ce_specversion", "1.0");
        Envelope.put(headers, "ce_id", origin);
        Envelope.put(headers, "ce_source", "/gridclear/" + clients.service() + "/" + Topic.DEAD_LETTERS.id());
        Envelope.put(headers, "ce_type", Topic.DEAD_LETTERS.eventType());
        Envelope.put(headers, "reason", shorten(reason));
        Envelope.put(headers, "topic", delivery.partition().topic());
        Envelope.put(headers, "partition", String.valueOf(delivery.partition().partition()));
        Envelope.put(headers, "offset", String.valueOf(delivery.first()));
        String id = delivery.id();
        if (id != null) {
            Envelope.put(headers, "id", shorten(id));
        }
        sender.send(List.of(record));
        metrics.counter("gridclear.dead.letters", "topic", topic.id()).increment();
        LOG.errorf("Set aside %s: %s", origin, shorten(reason).replaceAll("\\p{Cntrl}", " "));
    }

    void close() {
        sender.close();
    }

    private static String shorten(String text) {
        return text.length() <= 2000 ? text : text.substring(0, 2000);
    }
}
