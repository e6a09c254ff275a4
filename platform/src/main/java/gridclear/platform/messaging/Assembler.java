package gridclear.platform.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Joins one partition's records into whole events. */
final class Assembler {
    /** An attempt that is still incomplete this much later was given up, and its event sent again. */
    private static final long ABANDONED_MILLIS = Duration.ofMinutes(30).toMillis();

    private static final Pattern PART = Pattern.compile("([^/]+)/(\\d{1,3})/(\\d{1,3})");

    private record Attempt(
            long first,
            long timestamp,
            String market,
            @Nullable String id,
            List<byte[]> parts) {}

    private final Map<String, Attempt> attempts = new HashMap<>();

    /** Returns the event that this record completes, if any. */
    @Nullable
    Delivery accept(ConsumerRecord<String, byte[]> record) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        String market = Objects.requireNonNullElse(record.key(), "");
        byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
        String id = Envelope.header(record, "ce_id");
        String header = Envelope.header(record, Envelope.PART);
        attempts.values().removeIf(attempt -> record.timestamp() - attempt.timestamp() > ABANDONED_MILLIS);
        Matcher part = header == null ? null : PART.matcher(header);
        if (part == null || !part.matches()) {
            return new Delivery(partition, record.offset(), record.offset(), market, id, value);
        }
        int index = Integer.parseInt(part.group(2));
        if (index == 0) {
            attempts.put(
                    part.group(1), new Attempt(record.offset(), record.timestamp(), market, id, new ArrayList<>()));
        }
        Attempt attempt = attempts.get(part.group(1));
        if (attempt == null || index != attempt.parts().size()) {
            // The rest of an event whose start was already acknowledged, or compacted away.
            return null;
        }
        attempt.parts().add(value);
        if (attempt.parts().size() < Integer.parseInt(part.group(3))) {
            return null;
        }
        attempts.remove(part.group(1));
        attempts.values().removeIf(other -> other.first() < attempt.first() && Objects.equals(other.id(), id));
        var whole = java.nio.ByteBuffer.allocate(
                attempt.parts().stream().mapToInt(bytes -> bytes.length).sum());
        attempt.parts().forEach(whole::put);
        return new Delivery(partition, attempt.first(), record.offset(), attempt.market(), id, whole.array());
    }

    /** The offset at which the oldest incomplete event starts, or {@code Long.MAX_VALUE}. */
    long firstIncomplete() {
        return attempts.values().stream().mapToLong(Attempt::first).min().orElse(Long.MAX_VALUE);
    }
}
