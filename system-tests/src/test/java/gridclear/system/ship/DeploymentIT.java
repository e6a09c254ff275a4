package gridclear.system.ship;

import static gridclear.system.Waiting.await;
import static gridclear.system.ship.Exchange.OPERATOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.migrations.Schema;
import gridclear.system.Api;
import gridclear.system.Gridclear;
import gridclear.system.WindFarm;
import gridclear.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jose4j.jwt.JwtClaims;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** One start for each release: today's services on its stored data, with TLS, SASL, ACLs and an OIDC issuer. */
@ParameterizedClass
@MethodSource("gridclear.system.ship.Fixture#all")
class DeploymentIT {
    private static final String PRICES = "gridclear.prices.v1";
    private static final String CLEARINGS = "gridclear.clearings.v1";
    private static final String DEAD_LETTERS = "gridclear.dead-letters.v1";
    private static final double PRICE_TOLERANCE = 0.01;

    private static Deployment deployment;

    private final Fixture release;

    DeploymentIT(Fixture release) {
        this.release = release;
    }

    @BeforeAll
    static void needPostgres() {
        SystemPostgres.assumeInstalled();
    }

    @BeforeParameterizedClassInvocation
    static void start(Fixture release) throws Exception {
        deployment = new Deployment();
        deployment.start(release);
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void stop() throws IOException {
        try (Deployment started = deployment) {
            if (started.isUp()) {
                for (String service : Deployment.SERVICES) {
                    assertThat(started.servers.log(service)).doesNotContain("Authorization", "permission denied");
                }
            }
        }
    }

    @Test
    void aReleasesDataOpensWholeAndItsMarketsCarryOn() throws IOException {
        assertThat(release.read(Fixture.STORED, Exchange.class))
                .hasSizeGreaterThan(30)
                .allSatisfy(read -> read.check(deployment::api, 0));
        for (Exchange later : release.read(Fixture.LATER, Exchange.class)) {
            if (later.method().equals("GET")) {
                await(later.path())
                        .atMost(Duration.ofMinutes(1))
                        .untilAsserted(() -> later.check(deployment::api, PRICE_TOLERANCE));
            } else {
                later.check(deployment::api, 0);
            }
        }
        FixtureRun.MARKETS.forEach(DeploymentIT::assertCleanAudit);
        deployment.run("audit", "--market", "kept", "--resolve").text();
    }

    @Test
    void aReplaySettlesAndAPriceConsumerFollowsIt(@TempDir Path folder) throws IOException {
        Path definition = Files.writeString(
                folder.resolve("case.json"), WindFarm.definition(8).toString());
        Path history = Files.writeString(folder.resolve("wind.csv"), WindFarm.csv(3, -400, 12));
        JsonNode totals = deployment
                .run(
                        "replay",
                        definition,
                        "--history",
                        history,
                        "--from",
                        WindFarm.time(0),
                        "--until",
                        WindFarm.time(12),
                        "--market",
                        "outside",
                        "--scenarios",
                        3,
                        "--format",
                        "json")
                .json();
        assertThat(totals.path("intervals").asInt()).isEqualTo(12);
        assertCleanAudit("outside");
        assertThat(read("prices", "readers.prices.screen", PRICES, "outside", 12))
                .extracting(record ->
                        Gridclear.parse(record.value()).path("intervalStart").asText())
                .startsWith(WindFarm.time(0).toString())
                .contains(WindFarm.time(11).toString());
    }

    @Test
    void onlySettlementReadsClearings() {
        assertThat(read("gridclear-settlement", null, CLEARINGS, "kept", 1)).isNotEmpty();
        for (String principal : List.of("prices", "gridclear-forecast", "gridclear-market")) {
            for (String topic : List.of(CLEARINGS, DEAD_LETTERS)) {
                assertThatThrownBy(() -> read(principal, null, topic, "kept", 1))
                        .as("%s reads %s", principal, topic)
                        .isInstanceOf(TopicAuthorizationException.class);
            }
        }
    }

    @Test
    void aPriceConsumerCanDoNothingElse() {
        assertThat(read("prices", null, "gridclear.ledger-heads.v1", "kept", 1)).isNotEmpty();
        for (String topic : List.of("gridclear.markets.v1", "gridclear.scenarios.v1", CLEARINGS)) {
            assertThatThrownBy(() -> read("prices", "readers.prices.screen", topic, "kept", 1))
                    .as(topic)
                    .isInstanceOf(TopicAuthorizationException.class);
        }
        assertThatThrownBy(() -> read("prices", "gridclear.settlement.clearings", PRICES, "kept", 1))
                .isInstanceOf(GroupAuthorizationException.class);
        assertThatThrownBy(() -> send("prices", PRICES, "{}")).hasMessageContaining("AuthorizationException");
    }

    @Test
    void eachServiceMaySetARecordAside() throws Exception {
        send("admin", "gridclear.markets.v1", "not JSON");
        send("admin", "gridclear.scenarios.v1", "not JSON");
        assertThat(read("admin", null, DEAD_LETTERS, "malformed", 3))
                .extracting(record -> TestKafka.header(record, "ce_source"))
                .containsExactlyInAnyOrderElementsOf(Deployment.SERVICES.stream()
                        .map(service -> "/gridclear/" + service + "/" + DEAD_LETTERS)
                        .toList());
    }

    @Test
    void eachServiceReachesOnlyItsOwnSchema() throws SQLException {
        for (Schema own : Schema.values()) {
            try (Connection service = connect(own)) {
                assertThat(DatabaseText.column(service, "select id from " + own.id() + ".market"))
                        .contains("kept");
                assertDenied(service, "create table " + own.id() + ".more ()");
                assertDenied(service, "set role " + own.ownerRole());
                for (Schema other : Schema.values()) {
                    if (other != own) {
                        assertDenied(service, "select from " + other.id() + ".market");
                    }
                }
            }
        }
        try (Connection settlement = connect(Schema.SETTLEMENT)) {
            assertDenied(settlement, "update settlement.entry set amount_micros = 0");
            assertDenied(settlement, "delete from settlement.posting");
        }
        try (Connection superuser = deployment.postgres.superuser()) {
            assertThat(DatabaseText.column(
                            superuser, "select has_database_privilege('public', 'gridclear', 'connect')"))
                    .containsExactly("f");
        }
    }

    @Test
    void aMistakeInSettingUpTheDatabaseIsExplained() {
        Map.of(
                        Map.of("GRIDCLEAR_DB_URL", deployment.postgres.url().replace("jdbc:", "")),
                                "must be a JDBC URL",
                        Map.of("GRIDCLEAR_DB_URL", deployment.postgres.url().replace("/gridclear?", "/postgres?")),
                                "has no schema forecast",
                        Map.of("GRIDCLEAR_DB_MARKET_OWNER_PASSWORD", "mistyped"), "as gridclear_market_owner")
                .forEach((mistake, explanation) -> {
                    Gridclear.Result refused = deployment.migrate(mistake);
                    assertThat(refused.status()).as(refused.err()).isEqualTo(2);
                    assertThat(refused.err()).contains(explanation);
                });
        Gridclear.Result withoutPasswords = deployment.postgres.grant(Map.of());
        assertThat(withoutPasswords.status()).isNotZero();
        assertThat(withoutPasswords.err()).contains("set GRIDCLEAR_DB_X_PASSWORD");
    }

    @Test
    void theIssuersTokensAreTakenOnlyIfMeantForUs() throws Exception {
        Api ember = deployment.api("market", "ember");
        assertThat(ember.get("/v1/me").json().path("participant").asText()).isEqualTo("ember");
        assertThat(ember.get("/v1/markets/kept/clearings").status()).isEqualTo(403);
        assertThat(deployment.api("settlement", "ember").list("/v1/markets/kept/ledger"))
                .isNotEmpty()
                .allMatch(entry -> entry.path("participant").asText().equals("ember"));

        deployment.issuer.rotate();
        List<Consumer<JwtClaims>> faults = List.of(
                claims -> claims.setAudience("another-application"),
                claims -> claims.setIssuer("another-issuer"),
                claims -> claims.setExpirationTimeMinutesInTheFuture(-5));
        Map.of("market", "/clearings", "forecast", "/models", "settlement", "/postings")
                .forEach((service, route) -> {
                    Api operator = deployment.api(service, OPERATOR);
                    await("the new key")
                            .until(() ->
                                    operator.get("/v1/markets/kept" + route).status() == 200);
                    for (Consumer<JwtClaims> fault : faults) {
                        JwtClaims claims = deployment.issuer.claims(OPERATOR);
                        fault.accept(claims);
                        assertThat(operator.as(deployment.issuer.sign(claims))
                                        .get("/v1/markets/kept" + route)
                                        .status())
                                .as("%s with %s", service, claims)
                                .isEqualTo(401);
                    }
                });
    }

    /** Once every posting's hash has reached Kafka. */
    private static void assertCleanAudit(String market) {
        await("the audit of " + market).atMost(Duration.ofMinutes(1)).until(() -> {
            JsonNode audit = deployment
                    .api("settlement", OPERATOR)
                    .get("/v1/markets/" + market + "/audit")
                    .json();
            assertThat(audit.path("ok").asBoolean()).as(audit.toString()).isTrue();
            assertThat(audit.path("postings").asInt()).isPositive();
            return audit.path("headsChecked").equals(audit.path("postings"));
        });
    }

    private static Connection connect(Schema schema) throws SQLException {
        return DriverManager.getConnection(
                deployment.postgres.url(), schema.role(), deployment.password(schema.name()));
    }

    private static void assertDenied(Connection connection, String statement) throws SQLException {
        try (Statement sql = connection.createStatement()) {
            assertThatThrownBy(() -> sql.execute(statement)).as(statement).hasMessageContaining("permission denied");
        }
    }

    /** At least {@code count} of a market's records, read in a consumer group or, with null, in none. */
    private static List<ConsumerRecord<String, String>> read(
            String principal, String group, String topic, String market, int count) {
        Properties settings = deployment.broker.client(principal);
        settings.put("auto.offset.reset", "earliest");
        settings.put("enable.auto.commit", "false");
        if (group != null) {
            settings.put("group.id", group);
        }
        var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
        try {
            if (group != null) {
                consumer.subscribe(List.of(topic));
            }
            List<ConsumerRecord<String, String>> records = new ArrayList<>();
            await(topic).atMost(Duration.ofMinutes(1)).until(() -> {
                if (group == null && consumer.assignment().isEmpty()) {
                    consumer.assign(consumer.partitionsFor(topic).stream()
                            .map(partition -> new TopicPartition(topic, partition.partition()))
                            .toList());
                    return false;
                }
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(500))) {
                    if (market.equals(record.key())) {
                        records.add(record);
                    }
                }
                return records.size() >= count;
            });
            return records;
        } finally {
            // Long enough to leave the group, which would otherwise wait for this member.
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(group == null ? 0 : 5)));
        }
    }

    private static void send(String principal, String topic, String value) throws Exception {
        try (var producer = new KafkaProducer<>(
                deployment.broker.client(principal), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic, "malformed", value)).get();
        }
    }
}
