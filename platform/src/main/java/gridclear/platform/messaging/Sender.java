package gridclear.platform.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Sends records in order and waits for Kafka to have them all. After a failure, some first ones may have arrived. */
final class Sender implements AutoCloseable {
    private final KafkaClients clients;
    private @Nullable KafkaProducer<String, byte[]> producer;

    Sender(KafkaClients clients) {
        this.clients = clients;
    }

    synchronized int partitions(Topic topic) throws InterruptedException {
        return producer().partitionsFor(clients.name(topic)).size();
    }

    synchronized void send(List<ProducerRecord<String, byte[]>> records) throws InterruptedException {
        KafkaProducer<String, byte[]> current = producer();
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(clients.takeoverMillis());
        boolean sent = false;
        try {
            List<Future<RecordMetadata>> answers = new ArrayList<>();
            for (ProducerRecord<String, byte[]> record : records) {
                Future<RecordMetadata> answer = current.send(record);
                if (answer.isDone()) {
                    // If it was refused at once, the next must not overtake it.
                    answer.get();
                }
                answers.add(answer);
            }
            for (Future<RecordMetadata> answer : answers) {
                answer.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            }
            sent = true;
        } catch (ExecutionException | TimeoutException e) {
            throw new KafkaException("Kafka did not acknowledge: " + e, e);
        } finally {
            if (!sent) {
                close();
            }
        }
    }

    private KafkaProducer<String, byte[]> producer() throws InterruptedException {
        if (producer == null) {
            clients.ensureTopics();
            producer = clients.producer();
        }
        return producer;
    }

    @Override
    public synchronized void close() {
        KafkaProducer<String, byte[]> old = producer;
        producer = null;
        if (old != null) {
            old.close(Duration.ZERO);
        }
    }
}
