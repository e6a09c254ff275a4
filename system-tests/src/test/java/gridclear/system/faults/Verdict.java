package gridclear.system.faults;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.system.RunningPlatform;
import gridclear.system.WindFarm;
import gridclear.testing.TestKafka;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks, by the public API and topics alone, that a market that suffered faults lost and doubled nothing. */
final class Verdict {
    private final RunningPlatform platform;
    private final Traffic traffic;
    private final String path;
    private final List<String> intervals;

    Verdict(RunningPlatform platform, Traffic traffic) {
        this.platform = platform;
        this.traffic = traffic;
        path = "/v1/markets/" + traffic.market;
        intervals = IntStream.range(0, traffic.intervals())
                .mapToObj(i -> WindFarm.time(i).toString())
                .toList();
    }

    /** Returns the number of records that Kafka got more than once, which shows that faults struck work in hand. */
    int check(Traffic undisturbed) {
        for (Traffic each : List.of(traffic, undisturbed)) {
            await(each.market + " settled").until(() -> platform.settled(each.market) == each.intervals());
        }
        acknowledgedInputsAreThereOnce();
        eachIntervalIsClearedAndPostedOnce();
        resultsEqual("/v1/markets/" + undisturbed.market);
        // The last head may still be in an outbox.
        await("a clean audit").atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            JsonNode audit = platform.settlement().get(path + "/audit").json();
            assertThat(audit.path("ok").asBoolean()).as(audit.toString()).isTrue();
        });
        assertThat(platform.settlement().list(path + "/alarms")).isEmpty();
        assertThat(platform.kafka().read("gridclear.dead-letters.v1", traffic.market))
                .isEmpty();
        return Stream.of("scenarios", "prices", "clearings")
                .mapToInt(this::repeatsOn)
                .sum();
    }

    private void acknowledgedInputsAreThereOnce() {
        assertThat(platform.market().list(path + "/devices/gas/bids").stream()
                        .map(bid -> bid.path("id").asLong())
                        .toList())
                .as("bids")
                .isEqualTo(traffic.bids);
        assertThat(platform.forecast().list(path + "/observations?from=" + WindFarm.START).stream()
                        .map(item -> item.at("/values/wind").asDouble())
                        .toList())
                .as("observations")
                .isEqualTo(IntStream.range(0, intervals.size())
                        .mapToObj(i -> WindFarm.wind(traffic.seed, i))
                        .toList());
        assertThat(platform.settlement().list(path + "/meter-readings").stream()
                        .map(item -> Traffic.reading(
                                item.path("intervalStart").asText(),
                                item.path("device").asText(),
                                item.path("version").asLong(),
                                new BigDecimal(item.path("energyMwh").asText())))
                        .sorted()
                        .toList())
                .as("readings")
                .isEqualTo(traffic.readings.stream().sorted().toList());
    }

    private void eachIntervalIsClearedAndPostedOnce() {
        assertThat(platform.market().list(path + "/prices?revision=all").stream()
                        .map(item -> item.path("intervalStart").asText())
                        .toList())
                .as("intervals priced")
                .isEqualTo(intervals);
        assertThat(platform.settlement().list(path + "/ledger?kind=energy&device=load").stream()
                        .map(item -> item.path("intervalStart").asText())
                        .toList())
                .as("intervals posted")
                .isEqualTo(intervals);
    }

    private void resultsEqual(String undisturbed) {
        assertThat(platform.market().list(path + "/prices").stream()
                        .map(Verdict::price)
                        .toList())
                .as("prices")
                .isEqualTo(platform.market().list(undisturbed + "/prices").stream()
                        .map(Verdict::price)
                        .toList());
        Map<String, BigDecimal> amounts = amounts(path);
        assertThat(amounts).as("amounts by interval and device").isEqualTo(amounts(undisturbed));
        assertThat(amounts.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add))
                .isZero();
        assertThat(platform.settlement().list(path + "/reports/profit"))
                .as("totals")
                .isNotEmpty()
                .isEqualTo(platform.settlement().list(undisturbed + "/reports/profit"));
    }

    /** Kafka may have an event twice, but never two events for one interval, and first deliveries are in order. */
    private int repeatsOn(String topic) {
        var records = platform.kafka().read("gridclear." + topic + ".v1", traffic.market);
        Map<String, String> values = new LinkedHashMap<>();
        for (var record : records) {
            assertThat(values.computeIfAbsent(TestKafka.header(record, "ce_id"), id -> record.value()))
                    .isEqualTo(record.value());
        }
        assertThat(values.values().stream()
                        .map(value -> gridclear.system.Gridclear.parse(value)
                                .path("intervalStart")
                                .asText())
                        .toList())
                .as(topic)
                .isEqualTo(intervals);
        return records.size() - values.size();
    }

    private Map<String, BigDecimal> amounts(String market) {
        Map<String, BigDecimal> amounts = new TreeMap<>();
        for (JsonNode entry : platform.settlement().list(market + "/ledger")) {
            amounts.merge(
                    entry.path("intervalStart").asText() + " "
                            + entry.path("device").asText(),
                    new BigDecimal(entry.path("amount").asText()),
                    BigDecimal::add);
        }
        // A reading that came after its correction is never posted, and one that came before is posted and reversed.
        amounts.values().removeIf(amount -> amount.signum() == 0);
        return amounts;
    }

    private static String price(JsonNode item) {
        return item.path("intervalStart") + " " + item.path("lmp") + " " + item.path("status");
    }
}
