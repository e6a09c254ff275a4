package gridclear.platform.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** An event on its way out, and its form on Kafka: CloudEvents binary mode, in parts if it is large. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Envelope(Topic topic, String market, String subject, Instant time, byte[] payload) {
    /** Leaves room for headers under Kafka's default limit of 1 MB. */
    static final int PART_BYTES = 900_000;
    /** Holds {@code ATTEMPT/INDEX/COUNT}. The parts of one attempt, joined, are the value. */
    static final String PART = "gridclear_part";

    List<ProducerRecord<String, byte[]>> records(String topicName, int partitions, String service) {
        int count = Math.max(1, (payload.length + PART_BYTES - 1) / PART_BYTES);
        String attempt = count == 1 ? "" : UUID.randomUUID().toString();
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte[] value = count == 1
                    ? payload
                    : Arrays.copyOfRange(payload, i * PART_BYTES, Math.min(payload.length, (i + 1) * PART_BYTES));
            // Compaction keeps one record for each key.
            String key = topic.compacted() && i > 0 ? market + "#" + i : market;
            var record = new ProducerRecord<>(topicName, KafkaClients.partition(market, partitions), key, value);
            Headers headers = record.headers();
            put(headers, "ce_specversion", "1.0");
            put(headers, "ce_id", market + "/" + subject);
            put(headers, "ce_source", "/gridclear/" + service + "/" + topic.id());
            put(headers, "ce_type", topic.eventType());
            put(headers, "ce_subject", subject);
            put(headers, "ce_time", time.toString());
            put(headers, "content-type", "application/json");
            if (count > 1) {
                put(headers, PART, attempt + "/" + i + "/" + count);
            }
            records.add(record);
        }
        return records;
    }

    static void put(Headers headers, String name, String value) {
        headers.add(name, value.getBytes(UTF_8));
    }

    static @Nullable String header(ConsumerRecord<?, ?> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
    }
}
