package gridclear.system.scale;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridclear.system.Gridclear;
import gridclear.system.RunningPlatform;
import gridclear.system.WindFarm;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Times wall-clock markets from gate closure until a Kafka consumer has the price, less the solve itself. */
final class GateLatency {
    private static final int INTERVAL_SECONDS = 5;
    private static final int WARM_UP_INTERVALS = 6;
    private static final int INTERVALS = 16;

    private GateLatency() {}

    /** The markets' gates are spread evenly over the interval. */
    static void measure(RunningPlatform platform) {
        Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS).plusSeconds(15);
        Instant from = start.plusSeconds(WARM_UP_INTERVALS * INTERVAL_SECONDS);
        Instant until = from.plusSeconds(INTERVALS * INTERVAL_SECONDS);
        Map<String, Duration> leads = new LinkedHashMap<>();
        for (int i = 0; i < ScaleRun.MARKETS; i++) {
            String market = "live-" + i;
            leads.put(market, Duration.ofMillis(1000L * i * INTERVAL_SECONDS / ScaleRun.MARKETS));
            ObjectNode definition = WindFarm.definition(96)
                    .put("clock", "wall")
                    .put("interval", "PT" + INTERVAL_SECONDS + "S")
                    .put("gateClosure", leads.get(market).toString())
                    .put("scenarioCount", 1)
                    .put("start", start.toString())
                    .put("until", until.toString());
            platform.market()
                    .send("PUT", "/v1/markets/" + market, definition.toString())
                    .json();
        }
        for (String market : leads.keySet()) {
            String csv = IntStream.range(-20, -3)
                    .mapToObj(i -> start.plusSeconds((long) i * INTERVAL_SECONDS) + "," + WindFarm.wind(1, i))
                    .collect(Collectors.joining("\n", "time,wind\n", "\n"));
            platform.forecast()
                    .send("POST", "/v1/markets/" + market + "/observations", csv)
                    .json();
        }

        Map<String, Instant> received = listen(platform, until);
        List<Double> solves = new ArrayList<>();
        List<Double> overheads = new ArrayList<>();
        leads.forEach((market, lead) -> {
            for (JsonNode clearing : platform.market().list("/v1/markets/" + market + "/clearings?from=" + from)) {
                Instant interval = Instant.parse(clearing.path("intervalStart").asText());
                double solve = 1000 * clearing.at("/solve/seconds").asDouble();
                solves.add(solve);
                overheads.add(Duration.between(interval.minus(lead), received.get(market + " " + interval))
                                        .toNanos()
                                / 1e6
                        - solve);
            }
        });
        assertThat(solves).hasSize(INTERVALS * ScaleRun.MARKETS);
        System.out.println("Solve, ms: " + percentiles(solves));
        System.out.println("Gate closure to a Kafka consumer, less the solve, ms: " + percentiles(overheads));
    }

    private static Map<String, Instant> listen(RunningPlatform platform, Instant until) {
        Map<String, Instant> received = new HashMap<>();
        Map<String, Object> settings =
                Map.of("bootstrap.servers", platform.endpoints().kafka(), "auto.offset.reset", "latest");
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(consumer.partitionsFor("gridclear.prices.v1").stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
            while (Instant.now().isBefore(until)) {
                var records = consumer.poll(Duration.ofSeconds(1));
                Instant now = Instant.now();
                records.forEach(record -> received.putIfAbsent(
                        record.key() + " "
                                + Gridclear.parse(record.value())
                                        .path("intervalStart")
                                        .asText(),
                        now));
            }
        }
        return received;
    }

    private static String percentiles(List<Double> values) {
        Collections.sort(values);
        int count = values.size();
        return "median %.1f, p90 %.1f, p99 %.1f, most %.1f, of %d"
                .formatted(
                        values.get(count / 2),
                        values.get(count * 9 / 10),
                        values.get(count * 99 / 100),
                        values.get(count - 1),
                        count);
    }
}
