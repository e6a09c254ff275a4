package gridclear.settlement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.PriceEvent;
import gridclear.platform.json.Json;
import gridclear.settlement.posting.ClearingPoster;
import gridclear.testing.Infrastructure;
import gridclear.testing.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random traffic in random order, against a model in memory and against the ledger's own entries added up here. */
@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class ModelTest {
    private static final int INTERVALS = 60;
    private static final ZoneId ZONE = ZoneId.of("America/Chicago");

    @Inject
    ClearingPoster poster;

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void theLedgerAgreesWithTheModelWhateverTheOrder(long seed) {
        TestMarket market = market();
        List<Object> messages = new RandomTraffic(market.events, INTERVALS, seed).shuffled();
        Model model = new Model();
        deliver(market, messages.subList(0, 80), model);
        Instant halfway = Instant.now();
        Map<String, Double> dueHalfway = model.payments(any -> true);
        deliver(market, messages.subList(80, messages.size()), model);

        Instant from = market.events.at(7);
        Instant until = market.events.at(52);
        String range = "from=" + from + "&until=" + until;
        assertPayments(market, "by=device", model.payments(any -> true));
        assertPayments(market, "asOf=" + halfway, dueHalfway);
        assertPayments(market, range, model.payments(time -> !time.isBefore(from) && time.isBefore(until)));
        for (String query : List.of(range, "asOf=" + halfway, "participant=operator&net=n0")) {
            assertReportsAddUpTheEntries(market, query);
        }
        assertThat(market.rows("/ledger/totals?" + range, "amount")).containsOnly("0.000000");
        assertThat(sums(market.items("/statements?limit=2&" + range), item -> "", "amount"))
                .isEmpty();
        assertThat(market.assertClean().get("intervals").asInt()).isEqualTo(INTERVALS);

        TestMarket other = market();
        RandomTraffic same = new RandomTraffic(other.events, INTERVALS, seed);
        assertThat(same.shuffled()).hasSameSizeAs(messages);
        deliver(other, same.shuffled(), new Model());
        assertThat(figures(other)).isEqualTo(figures(market));
    }

    private static TestMarket market() {
        Instant start = Instant.parse("2012-02-28T20:00:00Z");
        return new TestMarket(new Clearings(TestMarket.nextId(), start, Duration.ofHours(1), "USD", ZONE.getId()));
    }

    /** One clearing goes ahead, since readings of a market that is not yet known are refused. */
    private void deliver(TestMarket market, List<Object> messages, Model model) {
        Object first = messages.stream()
                .filter(ClearingEvent.class::isInstance)
                .findFirst()
                .orElseThrow();
        deliver(market, first, model);
        messages.forEach(message -> deliver(market, message, model));
    }

    private void deliver(TestMarket market, Object message, Model model) {
        model.accept(message);
        if (message instanceof ClearingEvent clearing) {
            TestKafka.get().send(PriceEvent.TOPIC, market.id, Json.text(Clearings.prices(clearing, Clearings.START)));
            poster.post(List.of(clearing));
        } else {
            market.post(message).then().statusCode(200);
        }
    }

    private static void assertPayments(TestMarket market, String query, Map<String, Double> due) {
        Map<String, BigDecimal> paid = sums(
                market.items("/reports/profit?" + query),
                item -> item.get("device").asText(),
                "payment");
        assertThat(due.keySet()).containsAll(paid.keySet());
        due.forEach((device, amount) -> assertThat(
                        paid.getOrDefault(device, BigDecimal.ZERO).doubleValue())
                .as("%s with %s", device, query)
                .isCloseTo(amount, within(INTERVALS * 4e-6)));
    }

    /** The reports read summaries where they can. The ledger's pages never do. */
    private static void assertReportsAddUpTheEntries(TestMarket market, String query) {
        int size = query.contains("net=") ? 23 : 300;
        List<JsonNode> entries = market.items("/ledger?limit=" + size + "&" + query);
        assertThat(entries).isNotEmpty().doesNotHaveDuplicates();
        assertThat(market.items("/ledger?order=desc&limit=" + size + "&" + query))
                .containsExactlyElementsOf(reversed(entries));
        Map<String, Function<Instant, Object>> periods = Map.of(
                "interval", time -> time,
                "day", time -> LocalDate.ofInstant(time, ZONE),
                "month", time -> LocalDate.ofInstant(time, ZONE).getMonth());
        periods.forEach((period, name) -> {
            int limit = period.equals("interval") ? 200 : 17;
            List<JsonNode> report = market.items("/reports/profit?limit=" + limit + "&period=" + period + "&" + query);
            Function<String, Function<JsonNode, String>> key =
                    time -> item -> name.apply(Instant.parse(item.get(time).asText())) + " "
                            + item.get("device").asText();
            assertThat(sums(report, key.apply("periodStart"), "payment"))
                    .as("by %s with %s", period, query)
                    .isEqualTo(sums(entries, key.apply("intervalStart"), "amount"));
        });
    }

    private static List<JsonNode> reversed(List<JsonNode> items) {
        List<JsonNode> copy = new ArrayList<>(items);
        Collections.reverse(copy);
        return copy;
    }

    /** A pool whose entries have all been reversed has a row of zeros in one order, and no row in another. */
    private static List<String> figures(TestMarket market) {
        return market
                .rows("/reports/profit", "device", "payment", "cost", "boughtMwh", "soldMwh", "averagePrice")
                .stream()
                .filter(row -> !row.startsWith("pool@market 0.000000"))
                .toList();
    }

    /** The sums that are not zero. */
    private static Map<String, BigDecimal> sums(List<JsonNode> items, Function<JsonNode, String> key, String field) {
        Map<String, BigDecimal> sums = new TreeMap<>();
        items.forEach(item ->
                sums.merge(key.apply(item), new BigDecimal(item.get(field).asText()), BigDecimal::add));
        sums.values().removeIf(sum -> sum.signum() == 0);
        return sums;
    }
}
