package gridclear.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class BidTest {
    private final Client acme = Client.participant("acme");

    @Test
    void theLatestBidWinsEachIntervalWholeAndIsRecorded() {
        TestMarket market = TestMarket.replay("'periods': 3, " + TestMarket.TOWN);
        long standing = market.bid("acme", "gas", 1, null, "'linearCost': [31, 32, 33]");
        long brief = market.bid("acme", "gas", 2, 3, "'maxPower': 90");
        long bands = market.bid(
                "acme",
                "gas",
                5,
                6,
                "'linearCost': 0, 'offer': [{'power': 5, 'price': 25}, {'power': 50, 'price': 70}]");
        market.clearUntil(7);

        assertThat(market.prices("town")).containsExactly(40.0, 31.0, 40.0, 33.0, 31.0, 70.0, 33.0);
        List<JsonNode> dispatch = market.dispatch("gas");
        assertThat(Stream.of(1, 2, 5).map(t -> dispatch.get(t).at("/bids/0").asLong()))
                .containsExactly(standing, brief, bands);
        assertThat(dispatch.get(5).get("cost").asDouble()).isCloseTo(5 * 25 + 5 * 70, within(1e-3));
    }

    @Test
    void randomBidsAndWithdrawalsMatchASimpleModel() {
        record Placed(long id, int from, int until, double price) {}
        Random random = new Random(11);
        TestMarket market = TestMarket.replay("'periods': 4, " + TestMarket.TOWN);
        List<Placed> placed = new ArrayList<>();
        for (int open = 0; open < 24; open += 3) {
            for (int i = 0; i < 6; i++) {
                int from = open + random.nextInt(7);
                Integer until = random.nextInt(4) == 0 ? null : from + 1 + random.nextInt(5);
                double price = 21 + random.nextInt(900);
                long id = market.bid("acme", "gas", from, until, "'linearCost': " + price);
                placed.add(new Placed(id, from, until == null ? 99 : until, price));
            }
            for (int i = 0; i < 3; i++) {
                Placed victim = placed.get(placed.size() - 1 - random.nextInt(Math.min(10, placed.size())));
                acme.delete(market.path + "/devices/gas/bids/" + victim.id()).expect(victim.from() >= open ? 204 : 409);
                if (victim.from() >= open) {
                    placed.remove(victim);
                }
            }
            market.clearUntil(open + 3);
        }
        List<Double> expected = IntStream.range(0, 24)
                .mapToObj(t -> placed.stream()
                        .filter(bid -> bid.from() <= t && t < bid.until())
                        .map(Placed::price)
                        .reduce(40.0, (earlier, later) -> later))
                .toList();
        assertThat(market.prices("town")).isEqualTo(expected);
        assertThat(acme.all(market.path + "/devices/gas/bids?limit=7&order=desc"))
                .hasSize(48)
                .doesNotHaveDuplicates();
    }

    @Test
    void aWindowCountsFromItsBidAndEnergyOwedCarriesOver() {
        TestMarket market = TestMarket.replay("'periods': 3, " + TestMarket.TOWN);
        String car = "{'type': 'deferrable-load', 'nets': ['town'], 'owner': 'acme', 'energy': 0, 'maxPower': 4}";
        Client.operator().put(market.path + "/devices/car", car).expect(201);
        market.bid("acme", "gas", 0, null, "'linearCost': [40, 41, 42]");
        market.bid("acme", "car", 1, null, "'energy': 6, 'from': 1, 'until': 3");
        market.clearUntil(6);
        assertThat(TestMarket.numbers(market.dispatch("car"), "powerMw")).containsExactly(0.0, 0.0, 2.0, 4.0, 0.0, 0.0);
    }

    @Test
    void aBidMayNameAForecastSeries() {
        TestMarket market = TestMarket.replay("'forecast': {'wind': {'min': 0, 'max': 16}}, " + TestMarket.TOWN);
        market.bid("bolt", "coal", 0, null, "'maxPower': {'series': 'wind', 'scale': 2}");
        market.publish(0, 0, new double[] {7});
        market.clearUntil(1);
        assertThat(TestMarket.numbers(market.dispatch("coal"), "powerMw")).containsExactly(-14.0);
    }

    @Test
    void aRepeatedKeyGetsTheFirstAnswerEvenAfterGateClosure() {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        String bids = market.path + "/devices/gas/bids";
        String body = market.bidBody(0, null, "'linearCost': 30, 'maxPower': 90");
        Set<String> answers = IntStream.range(0, 8)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> acme.post(bids, body, "Idempotency-Key", "k")
                                .expect(201)
                                .text(),
                        task -> new Thread(task).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .collect(Collectors.toSet());
        market.clearUntil(1);

        String respelt = market.bidBody(0, null, "'maxPower': 9e1,  'linearCost': 30.0");
        assertThat(answers)
                .containsExactly(acme.post(bids, respelt, "Idempotency-Key", "k")
                        .expect(201)
                        .text());
        assertThat(acme.post(bids, market.bidBody(1, null, ""), "Idempotency-Key", "k")
                        .faults(422))
                .containsExactly("Idempotency-Key");
        assertThat(acme.get(bids).items()).hasSize(1);
        Client.participant("bolt")
                .post(market.path + "/devices/coal/bids", market.bidBody(1, null, ""), "Idempotency-Key", "k")
                .expect(201);
    }

    @Test
    void aLateBidIsToldTheFirstOpenInterval() {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        market.clearUntil(2);
        JsonNode problem = acme.post(market.path + "/devices/gas/bids", market.bidBody(1, 5, ""))
                .expect(409)
                .json();
        assertThat(problem.get("firstOpenInterval").asText())
                .isEqualTo(market.at(2).toString());
        assertThat(problem.get("detail").asText()).contains(market.at(2).toString());
    }

    @Test
    void anUnusableBidIsRefusedByFieldAndNotStored() {
        TestMarket market = TestMarket.replay("'series': {'secret': [3]}, " + TestMarket.TOWN);
        Client.operator()
                .put(
                        market.path + "/devices/battery",
                        "{'type': 'storage', 'nets': ['town'], 'owner': 'acme', 'maxEnergy': 9}")
                .expect(201);
        String table = """
                gas     | 'offer': [{'power': 5, 'price': 50}, {'power': 5, 'price': 40}] | offer
                gas     | 'quadraticCost': -1                  | quadraticCost
                gas     | 'minPower': 60, 'maxPower': 50       | m
                gas     | 'linearCost': 10001                  | linearCost
                gas     | 'offer': [{'power': 5, 'price': -2000}] | offer
                gas     | 'linearCost': NaN                    | linearCost
                gas     | 'maxPower': 101                      | maxPower
                gas     | 'maxPower': {'series': 'sun'}        | maxPower
                gas     | 'maxPower': {'series': 'secret'}     | maxPower
                gas     | 'maxPower': {'pieces': [{'periods': 1, 'value': 5}]} | maxPower
                gas     | 'quadraticCost': 1e9                 | quadraticCost
                gas     | 'changeCost': [1e12]                 | changeCost
                gas     | 'maxpower': 5                        | maxpower
                gas     | 'type': 'load'                       | type
                gas     | 'nets': ['town']                     | nets
                gas     | 'owner': 'bolt'                      | owner
                gas     | 'initialPower': 5                    | initialPower
                battery | 'initialEnergy': 9                   | initialEnergy
                battery | 'maxEnergy': 10                      | maxEnergy
                """;
        table.lines()
                .map(line -> line.split("\\s*\\|\\s*", -1))
                .forEach(row -> assertThat(
                                acme.post(market.path + "/devices/" + row[0] + "/bids", market.bidBody(0, null, row[1]))
                                        .faults(422))
                        .as(row[1])
                        .anyMatch(field -> field.startsWith("parameters." + row[2])));

        String bids = market.path + "/devices/gas/bids";
        assertThat(acme.post(bids, "{'form': 1}").faults(422)).containsExactly("form", "from", "parameters");
        assertThat(acme.post(bids, "{'from': '2020-01-01T00:30:00Z', 'parameters': {}}")
                        .faults(422))
                .containsExactly("from");
        assertThat(acme.post(bids, market.bidBody(2, 2, "")).faults(422)).containsExactly("until");
        assertThat(acme.post(bids, "{'from': '2020-01-01T00:00:00Z', 'parameters': 3}")
                        .faults(422))
                .containsExactly("parameters");
        String bands = String.join(",", Collections.nCopies(101, "{'power': 0.5, 'price': 1}"));
        assertThat(acme.post(bids, market.bidBody(0, null, "'offer': [" + bands + "]"))
                        .faults(422))
                .containsExactly("parameters.offer");
        assertThat(acme.get(bids).items()).isEmpty();
    }

    @Test
    void aBidThatRacesGateClosureIsUsedOrRefused() {
        int intervals = 12;
        TestMarket market = TestMarket.replay(TestMarket.TOWN.replace("acme", "racer"));
        Client racer = Client.participant("racer");
        Map<Integer, Long> lastAcknowledged = new ConcurrentHashMap<>();
        Runnable bidder = () -> {
            for (int t = 0; t < intervals; ) {
                Client.Answer answer =
                        racer.post(market.path + "/devices/gas/bids", market.bidBody(t, t + 1, "'linearCost': 30"));
                if (answer.status() == 201) {
                    lastAcknowledged.merge(t, answer.json().get("id").asLong(), Math::max);
                } else if (answer.status() != 429) {
                    answer.expect(409);
                    t++;
                }
            }
        };
        List<CompletableFuture<Void>> bidders = IntStream.range(0, 4)
                .mapToObj(i -> CompletableFuture.runAsync(bidder, task -> new Thread(task).start()))
                .toList();
        for (int t = 0; t < intervals; t++) {
            int open = t;
            await().pollInterval(Duration.ofMillis(10)).until(() -> lastAcknowledged.containsKey(open));
            market.allowUntil(t + 1);
        }
        bidders.forEach(CompletableFuture::join);
        market.awaitNext(intervals);

        List<JsonNode> dispatch = market.dispatch("gas");
        lastAcknowledged.forEach(
                (t, id) -> assertThat(dispatch.get(t).at("/bids/0").asLong()).isEqualTo(id));
    }
}
