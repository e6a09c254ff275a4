package gridclear.system.faults;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.system.RunningPlatform;
import gridclear.system.WindFarm;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Two replicas of each service. {@code system-tests/run faults} is the long version. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FaultsIT {
    private static RunningPlatform platform;

    @BeforeAll
    static void start() throws Exception {
        platform = FaultRun.startPlatform();
    }

    @AfterAll
    static void stop() {
        platform.close();
    }

    @Test
    @Order(1)
    void twoReplicasShareFiftyMarketsAndOneCanCarryThemAll() {
        Replicas client = new Replicas(platform);
        List<String> markets =
                IntStream.range(0, 50).mapToObj(i -> "shared-" + i).toList();
        for (String service : Faults.SERVICES) {
            await(service + " shares")
                    .until(() -> Stream.of(service, service + "-2")
                            .allMatch(name -> platform.api(name).metric("gridclear_consumer_partitions") > 0));
        }
        markets.forEach(market -> client.send("market", "PUT", "/v1/markets/" + market, WindFarm.replayMarket(4, 1)));
        observe(client, markets, -4, 2);
        for (String service : Faults.SERVICES) {
            for (String replica : List.of(service, service + "-2")) {
                assertThat(platform.api(replica).metric("gridclear_consumer_events_total"))
                        .as(replica)
                        .isPositive();
            }
        }

        // Stopped rather than killed, or the launcher would bring them back before the others had to take over.
        List<Long> gone = Faults.SERVICES.stream()
                .map(service -> platform.pid(service + "-2"))
                .toList();
        gone.forEach(pid -> RunningPlatform.signal(pid, "STOP"));
        try {
            for (String market : markets) {
                platform.forecast()
                        .send("POST", "/v1/markets/" + market + "/observations", WindFarm.csv(1, 2, 4))
                        .json();
            }
            markets.forEach(market -> await(market + " settled").until(() -> platform.settled(market) == 4));
        } finally {
            gone.forEach(pid -> RunningPlatform.signal(pid, "CONT"));
        }
    }

    @Test
    @Order(2)
    void writesWaitInTheOutboxWhileKafkaIsAway() {
        long broker = platform.pid("kafka");
        RunningPlatform.signal(broker, "STOP");
        try {
            platform.market()
                    .send("PUT", "/v1/markets/patient", WindFarm.replayMarket(4, 1))
                    .json();
            await("an ageing outbox")
                    .until(() -> platform.market().metric("gridclear_outbox_age_seconds")
                            > Faults.TAKEOVER_MILLIS / 1000.0 + 1);
            assertThat(platform.market().get("/q/health").status()).isEqualTo(200);
        } finally {
            RunningPlatform.signal(broker, "CONT");
        }
        observe(new Replicas(platform), List.of("patient"), -4, 2);
    }

    @Test
    @Order(3)
    void oneFaultOfEachKindLosesAndDoublesNothing() throws Exception {
        new FaultRun(platform).run(8, 1);
    }

    private static void observe(Replicas client, List<String> markets, int from, int until) {
        markets.forEach(market -> client.send(
                "forecast", "POST", "/v1/markets/" + market + "/observations", WindFarm.csv(1, from, until)));
        markets.forEach(market -> await(market + " settled").until(() -> client.settled(market) == until));
    }
}
