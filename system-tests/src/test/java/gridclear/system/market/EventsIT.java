package gridclear.system.market;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.system.Gridclear;
import gridclear.system.RunningPlatform;
import gridclear.system.Waiting;
import gridclear.system.WindFarm;
import gridclear.testing.Contract;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The topics as an outside program sees them, after three intervals and a correction. */
class EventsIT {
    private static final String ID = "events";
    private static final String MARKET = "/v1/markets/" + ID;

    private static RunningPlatform platform;

    @BeforeAll
    static void run() {
        platform = RunningPlatform.shared();
        platform.market().send("PUT", MARKET, WindFarm.replayMarket(4, 2)).json();
        Waiting.await("the forecast service to take observations")
                .until(() -> platform.forecast()
                                .send("POST", MARKET + "/observations", WindFarm.csv(1, -96, 3))
                                .status()
                        == 200);
        Waiting.await("three settled intervals").until(() -> platform.settled(ID) == 3);
        platform.market()
                .send("POST", MARKET + "/clearings/" + WindFarm.START + "/corrections", """
                {"reason": "A test.", "prices": [{"net": "bus", "lmp": 12.5}]}
                """)
                .json();
    }

    @ParameterizedTest
    @CsvSource({"markets, 1", "scenarios, 3", "prices, 4", "clearings, 4", "ledger-heads, 4"})
    void everyRecordIsAsTheAsyncApiFileSays(String name, int count) throws IOException {
        Contract contract = new Contract(Files.readString(Gridclear.HOME.resolve("docs/asyncapi.yaml")));
        String topic = "gridclear." + name + ".v1";
        List<ConsumerRecord<String, String>> records = platform.kafka().await(topic, ID, count);

        assertThat(records).hasSize(count);
        for (ConsumerRecord<String, String> record : records) {
            Map<String, String> headers = new HashMap<>();
            record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
            contract.checkRecord(topic, headers, record.value());
        }
    }

    @Test
    void theExampleConsumerPrintsThePricesThatRestServes() throws IOException {
        String libraries =
                Files.readString(Gridclear.HOME.resolve("cli/target/classpath")).strip()
                        + File.pathSeparator
                        + Files.readString(Gridclear.HOME.resolve("embedded/target/classpath"))
                                .strip();
        String printed = Gridclear.run(new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        libraries,
                        Gridclear.HOME.resolve("examples/PriceConsumer.java").toString(),
                        platform.endpoints().kafka(),
                        ID,
                        "4"))
                .text();

        assertThat(printed.lines())
                .containsExactlyInAnyOrderElementsOf(platform.market().list(MARKET + "/prices?revision=all").stream()
                        .map(price -> String.format(
                                Locale.ROOT,
                                "%s bus %.2f USD/MWh %s",
                                price.get("intervalStart").asText(),
                                price.get("lmp").asDouble(),
                                price.get("status").asText()))
                        .toList());
    }
}
