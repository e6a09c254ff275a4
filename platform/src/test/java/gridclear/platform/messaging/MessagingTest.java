package gridclear.platform.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridclear.platform.json.Json;
import gridclear.platform.messaging.Recorder.Note;
import gridclear.testing.Infrastructure;
import gridclear.testing.TestDatabase;
import gridclear.testing.TestKafka;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.eclipse.microprofile.config.ConfigProvider;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class MessagingTest {
    @Inject
    Outbox outbox;

    @Inject
    Events events;

    @Inject
    Recorder recorder;

    @Inject
    KafkaClients clients;

    @Inject
    MeterRegistry metrics;

    @Test
    void onlyCommittedEventsArePublishedInOrderWithTheirHeaders() {
        assertThatThrownBy(() -> outbox.add(Topic.CLEARINGS, "a", "0", note("a", 0, null)))
                .hasMessageContaining("transaction");
        assertThatThrownBy(() -> QuarkusTransaction.requiringNew().run(() -> {
                    outbox.add(Topic.CLEARINGS, "a", "lost", note("a", -1, null));
                    throw new IllegalStateException("roll back");
                }))
                .hasMessage("roll back");
        publish(Topic.CLEARINGS, "a", 0, 1500, null);

        await().until(() -> recorder.numbers("a").size() >= 1500);
        assertThat(recorder.numbers("a").stream().distinct()).containsExactlyElementsOf(range(1500));
        var first = TestKafka.get().read(Topic.CLEARINGS.id(), "a").get(0);
        assertThat(TestKafka.header(first, "ce_id")).isEqualTo("a/0");
        assertThat(TestKafka.header(first, "ce_type")).isEqualTo("gridclear.clearing.v1");
        assertThat(TestKafka.header(first, "ce_specversion")).isEqualTo("1.0");
        assertThat(recorder.subscription.owns("a")).isTrue();
    }

    @Test
    void anEventLargerThanARecordArrivesWhole() {
        String text = new Random(1)
                .ints(3_000_000, 'a', 'z')
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        publish(Topic.CLEARINGS, "large", 0, 3, text);
        publish(Topic.MARKETS, "large", 0, 1, text);

        await().until(() -> recorder.numbers("large").contains(2));
        assertThat(recorder.stored.get("large").stream().allMatch(note -> text.equals(note.text())))
                .isTrue();
        await().until(() -> recorder.broadcast.stream().anyMatch(note -> text.equals(note.text())));
        List<Integer> scanned = new ArrayList<>();
        events.scan(Topic.CLEARINGS, "large", Note.class, note -> scanned.add(note.number()));
        assertThat(scanned.stream().distinct()).containsExactly(0, 1, 2);
    }

    @Test
    void badRecordsAreSetAsideWithTheirReasonAndTheRestGoOn() {
        TestKafka kafka = TestKafka.get();
        for (String value : Arrays.asList(
                Json.text(note("bad", 0, null)),
                "not json",
                null,
                "{\"market\": \"bad\"}",
                "{\"market\": \"bad\", \"number\": \"one\", \"tags\": []}",
                Json.text(note("other", 1, null)),
                Json.text(note("bad", 2, "reject")),
                Json.text(note("bad", 3, "crash")),
                "{\"market\": \"bad\", \"number\": 4, \"tags\": [], \"addedLater\": true}")) {
            kafka.send(Topic.CLEARINGS.id(), "bad", value);
        }
        kafka.send(Topic.CLEARINGS.id(), null, "{}");

        await().until(() -> recorder.numbers("bad").equals(List.of(0, 4)));
        var letters = kafka.await(Topic.DEAD_LETTERS.id(), "bad", 7);
        assertThat(letters.get(0).value()).isEqualTo("not json");
        assertThat(letters.stream().map(letter -> TestKafka.header(letter, "reason")))
                .zipSatisfy(
                        List.of(
                                "not valid JSON",
                                "must be an object",
                                "tags is required",
                                "number must be a whole number",
                                "key",
                                "told to",
                                "division by zero"),
                        (reason, expected) -> assertThat(reason).contains(expected));
        assertThat(TestKafka.header(kafka.await(Topic.DEAD_LETTERS.id(), "", 1).get(0), "reason"))
                .contains("key");
    }

    @Test
    void aMarketThatIsStuckForLongerThanASessionDelaysNoOtherAndLosesNothing() throws Exception {
        String neighbour = IntStream.range(0, 99)
                .mapToObj(i -> "neighbour" + i)
                .filter(name -> KafkaClients.partition(name, 2) == KafkaClients.partition("slow", 2))
                .findFirst()
                .orElseThrow();
        Semaphore solving = new Semaphore(0);
        recorder.before.put("slow", solving::acquireUninterruptibly);
        recorder.before.put("waiting", () -> {
            throw new NotYet("the test");
        });
        publish(Topic.CLEARINGS, "slow", 0, 200, "x".repeat(1000));
        publish(Topic.CLEARINGS, "waiting", 0, 3, null);
        publish(Topic.CLEARINGS, neighbour, 0, 50, "x".repeat(1000));

        await().until(() -> recorder.numbers(neighbour).equals(range(50)));
        Thread.sleep(clients.takeoverMillis() + 1000);
        assertThat(recorder.subscription.owns("slow")).isTrue();
        assertThat(metrics.get("gridclear.consumer.lag").gauge().value()).isGreaterThanOrEqualTo(203);
        var firstSlow = TestKafka.get().read(Topic.CLEARINGS.id(), "slow").get(0);
        assertThat(committed(firstSlow)).isLessThanOrEqualTo(firstSlow.offset());

        recorder.before.clear();
        solving.release();
        await().until(() -> recorder.numbers("slow").equals(range(200))
                && recorder.numbers("waiting").equals(range(3)));
        await().until(() -> committed(firstSlow) >= firstSlow.offset() + 250);
    }

    @Test
    void eventsWaitOutADatabaseOutage() throws Exception {
        AtomicInteger attempts = new AtomicInteger();
        recorder.before.put("patient", attempts::incrementAndGet);
        AutoCloseable outage = TestDatabase.outage();
        try (outage) {
            TestKafka.get().send(Topic.CLEARINGS.id(), "patient", Json.text(note("patient", 0, null)));
            await().until(() -> attempts.get() > 6);
        }
        await().until(() -> recorder.numbers("patient").equals(List.of(0)));
        assertThat(TestKafka.get().read(Topic.DEAD_LETTERS.id(), "patient")).isEmpty();
    }

    @Test
    void theNewestDefinitionEndsUpLastAfterATurnThatSentButFailed() throws Exception {
        publish(Topic.MARKETS, "versions", 0, 2, null);
        TestKafka.get().await(Topic.MARKETS.id(), "versions", 2);
        try (Connection superuser = TestDatabase.superuser();
                Statement sql = superuser.createStatement()) {
            // As for a replica that wakes: it sends an old event that another has since deleted, then fails.
            sql.execute("revoke delete on outbox from gridclear_market");
            sql.execute(
                    "insert into outbox (topic, market, subject, payload) values ('gridclear.markets.v1', 'versions', '0', '{}')");
            TestKafka.get().await(Topic.MARKETS.id(), "versions", 3);
            sql.execute("delete from outbox; grant delete on outbox to gridclear_market");
        }
        await().until(() -> {
            var records = TestKafka.get().read(Topic.MARKETS.id(), "versions");
            return TestKafka.header(records.get(records.size() - 1), "ce_id").equals("versions/1");
        });
    }

    private long committed(ConsumerRecord<?, ?> record) throws Exception {
        var config = ConfigProvider.getConfig();
        String group = config.getValue("gridclear.topics.prefix", String.class) + "gridclear.market.clearings";
        try (Admin admin = Admin.create(Map.<String, Object>of(
                "bootstrap.servers", config.getValue("gridclear.kafka.bootstrap.servers", String.class)))) {
            OffsetAndMetadata offset = admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .get(new TopicPartition(record.topic(), record.partition()));
            return offset == null ? 0 : offset.offset();
        }
    }

    private void publish(Topic topic, String market, int from, int until, String text) {
        await().ignoreExceptions()
                .until(() -> QuarkusTransaction.requiringNew().call(() -> {
                    for (int i = from; i < until; i++) {
                        outbox.add(topic, market, String.valueOf(i), note(market, i, text));
                    }
                    return true;
                }));
    }

    private static Note note(String market, int number, String text) {
        return new Note(market, number, text, List.of());
    }

    private static List<Integer> range(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    private static ConditionFactory await() {
        return Awaitility.await().pollInSameThread().pollDelay(Duration.ZERO).atMost(Duration.ofSeconds(60));
    }
}
