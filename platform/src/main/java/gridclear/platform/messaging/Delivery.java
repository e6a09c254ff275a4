package gridclear.platform.messaging;

import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A whole event as it came from Kafka, in the offsets {@code first} to {@code last} of one partition. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Delivery(
        TopicPartition partition,
        long first,
        long last,
        String market,
        @Nullable String id,
        byte[] payload) {}
