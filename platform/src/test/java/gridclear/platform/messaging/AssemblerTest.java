package gridclear.platform.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

class AssemblerTest {
    /** Attempts are cut short and interleaved at random, as crashes and a replica that wakes would do. */
    @Test
    void exactlyTheCompleteAttemptsArriveAndNoneIsCommittedEarly() {
        Random random = new Random(7);
        for (int round = 0; round < 30; round++) {
            List<Deque<ProducerRecord<String, byte[]>>> attempts = new ArrayList<>();
            Map<String, byte[]> expected = new HashMap<>();
            for (int event = 0; event < 4; event++) {
                byte[] payload = new byte[1 + random.nextInt(3) * Envelope.PART_BYTES - random.nextInt(2)];
                random.nextBytes(payload);
                Envelope envelope = new Envelope(Topic.MARKETS, "m", "" + event, Instant.EPOCH, payload);
                var records = new ArrayDeque<>(envelope.records("topic", 4, "test"));
                assertThat(records.stream().map(ProducerRecord::key)).doesNotHaveDuplicates();
                if (random.nextBoolean()) {
                    expected.put("m/" + event, payload);
                } else {
                    records.removeLast();
                }
                attempts.add(records);
            }
            Assembler assembler = new Assembler();
            Set<String> arrived = new HashSet<>();
            attempts.removeIf(Deque::isEmpty);
            for (long offset = 0; !attempts.isEmpty(); offset++, attempts.removeIf(Deque::isEmpty)) {
                long committable = Math.min(offset, assembler.firstIncomplete());
                Delivery delivery = assembler.accept(
                        received(attempts.get(random.nextInt(attempts.size())).remove(), offset, 0));
                if (delivery != null) {
                    assertThat(Arrays.equals(delivery.payload(), expected.get(delivery.id())))
                            .isTrue();
                    assertThat(delivery.market()).isEqualTo("m");
                    assertThat(delivery.first()).isGreaterThanOrEqualTo(committable);
                    arrived.add(delivery.id());
                }
            }
            assertThat(arrived).isEqualTo(expected.keySet());

            assembler.accept(received(
                    new ProducerRecord<>("topic", 0, "m", new byte[0]),
                    99,
                    Duration.ofHours(1).toMillis()));
            assertThat(assembler.firstIncomplete()).isEqualTo(Long.MAX_VALUE);
        }
    }

    private static ConsumerRecord<String, byte[]> received(
            ProducerRecord<String, byte[]> sent, long offset, long millis) {
        return new ConsumerRecord<>(
                sent.topic(),
                sent.partition(),
                offset,
                millis,
                TimestampType.CREATE_TIME,
                0,
                0,
                sent.key(),
                sent.value(),
                sent.headers(),
                Optional.empty());
    }
}
