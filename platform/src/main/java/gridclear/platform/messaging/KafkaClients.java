package gridclear.platform.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.eclipse.microprofile.config.Config;

/** Makes Kafka clients. A setting {@code gridclear.kafka.X} becomes the property X of every client. */
@Singleton
class KafkaClients {
    private static final String SETTINGS = "gridclear.kafka.";

    private final Map<String, Object> settings = new HashMap<>();
    private final Config config;
    private final String service;
    private final String prefix;
    private final int takeoverMillis;
    private volatile boolean topicsExist;

    KafkaClients(Config config) {
        this.config = config;
        service = config.getValue("gridclear.service", String.class);
        prefix =
                config.getOptionalValue("gridclear.topics.prefix", String.class).orElse("");
        takeoverMillis = number("gridclear.takeover-millis", 10_000);
        settings.put("bootstrap.servers", config.getValue(SETTINGS + "bootstrap.servers", String.class));
        for (String name : config.getPropertyNames()) {
            if (name.startsWith(SETTINGS)) {
                config.getOptionalValue(name, String.class)
                        .ifPresent(value -> settings.put(name.substring(SETTINGS.length()), value));
            }
        }
    }

    String service() {
        return service;
    }

    /** How long a silent replica keeps its partitions and locks. */
    int takeoverMillis() {
        return takeoverMillis;
    }

    String name(Topic topic) {
        return prefix + topic.id();
    }

    /** The partition that Kafka's Java producer gives this key. */
    static int partition(String market, int partitions) {
        return Utils.toPositive(Utils.murmur2(market.getBytes(UTF_8))) % partitions;
    }

    KafkaProducer<String, byte[]> producer() {
        Map<String, Object> own = new HashMap<>();
        own.put("acks", "all");
        own.put("enable.idempotence", true);
        // A new partition has no sequence to check yet, so a second batch in flight could overtake a refused first.
        own.put("max.in.flight.requests.per.connection", 1);
        own.put("compression.type", "lz4");
        own.put("linger.ms", 1);
        own.put("batch.size", 256 << 10);
        own.put("max.block.ms", takeoverMillis / 2);
        // A record that expired could be overtaken by the next. Sender closes the producer instead.
        own.put("delivery.timeout.ms", Integer.MAX_VALUE);
        return new KafkaProducer<>(merged(own), new StringSerializer(), new ByteArraySerializer());
    }

    /** A consumer in this service's group for the topic. */
    KafkaConsumer<String, byte[]> member(Topic topic) {
        return consumer(Map.of(
                "group.id",
                prefix + "gridclear." + service + "." + topic.name().toLowerCase(Locale.ROOT),
                "partition.assignment.strategy",
                CooperativeStickyAssignor.class.getName(),
                "session.timeout.ms",
                takeoverMillis,
                "heartbeat.interval.ms",
                Math.min(1000, takeoverMillis / 4)));
    }

    /** A consumer in no group, which either follows a topic or reads what is already there. */
    KafkaConsumer<String, byte[]> reader(boolean following) {
        // Without this, the fetch that waits at the end of a partition would hold up the next seek.
        return consumer(following ? Map.of() : Map.of("fetch.max.wait.ms", 5));
    }

    boolean topicsExist() {
        return topicsExist;
    }

    /** Creates the topics that are missing, unless the broker keeps that right to its administrator. */
    synchronized void ensureTopics() throws InterruptedException {
        if (topicsExist) {
            return;
        }
        Admin admin = Admin.create(merged(Map.of("request.timeout.ms", 5000, "default.api.timeout.ms", 5000)));
        try {
            List<NewTopic> topics =
                    Arrays.stream(Topic.values()).map(this::describe).toList();
            for (Future<Void> created : admin.createTopics(topics).values().values()) {
                try {
                    created.get();
                } catch (ExecutionException e) {
                    if (!(e.getCause() instanceof TopicExistsException
                            || e.getCause() instanceof AuthorizationException)) {
                        throw new KafkaException("cannot create the topics: " + e.getMessage(), e);
                    }
                }
            }
            topicsExist = true;
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private NewTopic describe(Topic topic) {
        int days = topic == Topic.SCENARIOS
                ? number("gridclear.topics.scenario-days", 7)
                : number("gridclear.topics.days", 30);
        // The audit checks the ledger against these two, so they last as long as it does.
        long millis = topic == Topic.LEDGER_HEADS || topic == Topic.PRICES
                ? -1
                : Duration.ofDays(days).toMillis();
        return new NewTopic(name(topic), Optional.of(number("gridclear.topics.partitions", 8)), Optional.empty())
                .configs(topic.compacted() ? Map.of("cleanup.policy", "compact") : Map.of("retention.ms", "" + millis));
    }

    private KafkaConsumer<String, byte[]> consumer(Map<String, Object> extra) {
        Map<String, Object> own = new HashMap<>(extra);
        own.put("enable.auto.commit", false);
        own.put("auto.offset.reset", "earliest");
        own.put("allow.auto.create.topics", false);
        own.put("fetch.max.bytes", 8 << 20);
        own.put("max.poll.records", 2000);
        return new KafkaConsumer<>(merged(own), new StringDeserializer(), new ByteArrayDeserializer());
    }

    private Map<String, Object> merged(Map<String, Object> own) {
        Map<String, Object> all = new HashMap<>(own);
        all.put("enable.metrics.push", false);
        all.put("metric.reporters", "");
        all.put("reconnect.backoff.max.ms", 500);
        all.putAll(settings);
        return all;
    }

    private int number(String name, int fallback) {
        return config.getOptionalValue(name, Integer.class).orElse(fallback);
    }
}
