import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Prints one market's prices from Kafka, from the first on, each once. It needs kafka-clients and jackson-databind:
 *
 * <pre>java -cp LIBRARIES examples/PriceConsumer.java HOST:PORT MARKET [COUNT]</pre>
 */
public class PriceConsumer {
    private static final String TOPIC = "gridclear.prices.v1";

    public static void main(String[] args) throws Exception {
        if (args.length < 2 || args.length > 3 || (args.length == 3 && !args[2].matches("\\d{1,9}"))) {
            System.err.println("usage: PriceConsumer HOST:PORT MARKET [COUNT]");
            System.exit(2);
        }
        Logger.getLogger("").setLevel(Level.WARNING); // Kafka's client tells of every setting
        long left = args.length == 3 ? Long.parseLong(args[2]) : Long.MAX_VALUE;
        Map<String, Object> settings = Map.of("bootstrap.servers", args[0], "auto.offset.reset", "earliest");
        ObjectMapper json = new ObjectMapper();
        Map<String, Integer> revisions = new HashMap<>();
        Map<String, ByteArrayOutputStream> parts = new HashMap<>();

        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(TOPIC).stream()
                    .map(info -> new TopicPartition(TOPIC, info.partition()))
                    .toList();
            consumer.assign(partitions);
            while (left > 0) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    byte[] value = args[1].equals(record.key()) ? whole(record, parts) : null;
                    if (value == null || left == 0) {
                        continue;
                    }
                    JsonNode event = json.readTree(value);
                    String interval = event.get("intervalStart").asText();
                    int revision = event.get("revision").asInt();
                    // Delivery is at least once, and a correction is a higher revision of an earlier interval.
                    if (revision > revisions.getOrDefault(interval, -1)) {
                        revisions.put(interval, revision);
                        print(event);
                        left--;
                    }
                }
            }
        }
    }

    private static void print(JsonNode event) {
        for (JsonNode price : event.get("prices")) {
            System.out.printf(
                    Locale.ROOT,
                    "%s %s %.2f %s/MWh %s%n",
                    event.get("intervalStart").asText(),
                    price.get("net").asText(),
                    price.get("lmp").asDouble(),
                    event.get("currency").asText(),
                    event.get("status").asText());
        }
    }

    /** A market of thousands of nets sends an event in parts. Null until the last has come. */
    private static byte[] whole(ConsumerRecord<String, byte[]> record, Map<String, ByteArrayOutputStream> parts) {
        Header header = record.headers().lastHeader("gridclear_part");
        if (header == null) {
            return record.value();
        }
        String[] part = new String(header.value()).split("/"); // attempt, index, count
        parts.computeIfAbsent(part[0], attempt -> new ByteArrayOutputStream()).writeBytes(record.value());
        boolean last = Integer.parseInt(part[1]) + 1 == Integer.parseInt(part[2]);
        return last ? parts.remove(part[0]).toByteArray() : null;
    }
}
