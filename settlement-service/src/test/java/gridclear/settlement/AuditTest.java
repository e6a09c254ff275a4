package gridclear.settlement;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.platform.events.PriceEvent;
import gridclear.platform.json.Json;
import gridclear.testing.Infrastructure;
import gridclear.testing.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class AuditTest {
    private static final List<String> TABLES = List.of("posting", "entry", "reading", "summary", "account");

    /** An act of the database's superuser, the check that must catch it, and the hour it must name. */
    private record Tampering(String check, Integer hour, String sql) {}

    /** Postings 1 to 26 are the clearings of hours 0 to 25, and posting 27 has a reading of hour 2. */
    private static final List<Tampering> TAMPERINGS = List.of(
            new Tampering(
                    "balance",
                    4,
                    "update entry set amount_micros = amount_micros + 1 where $m and sequence = 5 and line = 0"),
            new Tampering(
                    "amount",
                    4,
                    "update entry set amount_micros = amount_micros + 2 * line - 1 where $m and sequence = 5 and line < 2"),
            new Tampering(
                    "chain", 4, "update entry set participant = 'thief' where $m and sequence = 5 and device = 'gas'"),
            new Tampering("amount", 4, "update entry set cost_micros = 0 where $m and sequence = 5"),
            new Tampering(
                    "chain", 4, "update posting set source = replace(source, '900', '800') where $m and sequence = 5"),
            new Tampering("amount", 4, "update posting set source = 'x' where $m and sequence = 5"),
            new Tampering(
                    "chain",
                    4,
                    "update posting set posted_at = posted_at - interval '1 day' where $m and sequence = 5"),
            new Tampering("chain", 4, "delete from entry where $m and sequence = 5 and net = 'south'"),
            new Tampering(
                    "gap",
                    4,
                    "delete from entry where $m and sequence = 5; delete from posting where $m and sequence = 5"),
            new Tampering("chain", 4, "delete from posting where $m and sequence = 5"),
            new Tampering(
                    "head",
                    2,
                    "delete from entry where $m and sequence = 27; delete from posting where $m and sequence = 27;"
                            + " delete from reading where $m"),
            new Tampering(
                    "head",
                    0,
                    "delete from entry where $m; delete from posting where $m; delete from summary where $m"),
            new Tampering(
                    "chain",
                    4,
                    "update entry set line = line + 10 where $m and sequence = 5 and line < 2;"
                            + " update entry set line = 11 - line where $m and sequence = 5 and line >= 10"),
            new Tampering(
                    "chain",
                    4,
                    "update posting set sequence = sequence + 100 where $m and sequence in (5, 6);"
                            + " update posting set sequence = 111 - sequence where $m and sequence > 100;"
                            + " update entry set sequence = 11 - sequence where $m and sequence in (5, 6)"),
            new Tampering(
                    "chain",
                    4,
                    "insert into entry select interval_start, 99, account, amount_micros, cost_micros, line, buying, market,"
                            + " net, device, device_type, participant, kind, energy_mwh, price from entry where $m and sequence = 5"),
            new Tampering("amount", null, "update entry set price = 'NaN' where $m and sequence = 5"),
            new Tampering("summary", 4, "update entry set account = -1 where $m and sequence = 5 and line = 0"),
            new Tampering("summary", 0, "delete from account where $m and device = 'gas'"),
            new Tampering("meter", 2, "update reading set energy_mwh = 1 where $m"),
            new Tampering("chain", 0, "update market set currency = 'JPY' where id = $id"),
            new Tampering(
                    "summary",
                    0,
                    "update summary_line set amount_micros = 0 where device = 'gas'"
                            + " and summary in (select id from summary where $m)"),
            new Tampering(
                    "summary",
                    0,
                    "insert into summary_line select l.* from summary_line l, summary where $m and summary = id"),
            new Tampering("summary", 0, "update summary set last_interval = first_interval where $m"),
            new Tampering("summary", 0, "update summary set last_sequence = 90 where $m"));

    @Test
    void everyAlterationDeletionAndReorderingIsCaughtAndItsIntervalNamed() throws SQLException {
        TestMarket market = TestMarket.town(26);
        market.meter(2, "gas", -47);
        JsonNode clean = market.assertClean();
        assertThat(List.of(
                        clean.get("headsChecked").asInt(),
                        clean.get("pricesChecked").asInt()))
                .containsExactly(27, 26);
        for (String table : TABLES) {
            market.tamper("create table kept_" + table + " as select * from " + table + " where $m");
        }
        market.tamper(
                "create table kept_summary_line as select l.* from summary_line l, summary where $m and summary = id");

        for (Tampering tampering : TAMPERINGS) {
            market.tamper(tampering.sql());
            assertFails(market, tampering.check(), tampering.hour(), tampering.sql());
            restore(market);
        }
        market.assertClean();
        assertThat(market.rows("/alarms", "kind")).containsOnly("audit");
    }

    @Test
    void aChainRewrittenWholeAndSoundInItselfDiffersFromThePublishedHeads() throws SQLException {
        TestMarket market = TestMarket.town(3);
        market.meter(1, "gas", -47);
        market.meter(2, "gas", -47);
        market.assertClean();
        market.tamper("delete from entry where $m and sequence > 3; delete from posting where $m and sequence > 3;"
                + " delete from reading where $m");
        // The service itself builds the false chain, and even publishes its heads.
        market.meter(1, "gas", -59);
        market.meter(2, "gas", -47);

        JsonNode report = assertFails(market, "head", 1, "rewritten");
        assertThat(report.get("findings")).hasSize(1);
    }

    @Test
    void pricesOtherThanThePublicsAreCaught() {
        TestMarket market = TestMarket.town(1);
        publishPrices(market, 1, Clearings.START);
        market.send(market.events.town(1, 0, 20, 50.01));
        market.awaitPostings(2);

        assertThat(assertFails(market, "price", 1, "other prices").toString()).contains("50.01 at net south");
        assertThat(market.get("/audit?until=" + market.events.at(1)).get("ok").asBoolean())
                .isTrue();
    }

    @Test
    void publicPricesWithNoPostingAreMissingOnceTheyAreNoLongerOnTheirWay() {
        TestMarket market = TestMarket.town(1);
        publishPrices(market, 2, Instant.now());
        market.assertClean();
        publishPrices(market, 1, Clearings.START);

        assertFails(market, "gap", 1, "never posted");
    }

    @Test
    void anImbalanceShowsInTheMetric() throws SQLException {
        TestMarket market = TestMarket.town(1);
        market.tamper("update entry set amount_micros = amount_micros + 7 where $m and line = 0");
        assertThat(given().get("/q/metrics").asString()).contains("gridclear_ledger_imbalance_micros 7.0");
        market.request("/statements").then().statusCode(409);

        market.tamper("update entry set amount_micros = amount_micros - 7 where $m and line = 0");
        market.assertClean();
        assertThat(given().get("/q/metrics").asString()).contains("gridclear_ledger_imbalance_micros 0.0");
    }

    @Test
    void anOutsiderCanWorkOutTheHashesByTheDocumentedRecipe() throws NoSuchAlgorithmException {
        TestMarket market = TestMarket.town(1);
        JsonNode whole = market.get("/postings/1");
        JsonNode posting = whole.get("posting");
        List<Object> content = new ArrayList<>(List.of(whole.get("source").asText()));
        for (JsonNode line : whole.get("lines")) {
            for (String field :
                    List.of("net", "device", "type", "participant", "kind", "buying", "energyMwh", "price")) {
                content.add(line.get(field).asText());
            }
            content.add(new BigDecimal(line.get("amount").asText()).unscaledValue());
            content.add(new BigDecimal(line.get("cost").asText()).unscaledValue());
        }
        long start = micros("2012-01-01T00:00:00Z");
        String origin = digest(List.of("gridclear.ledger.v1", market.id, "USD", "UTC", start, 3_600_000_000L));

        assertThat(posting.get("hash").asText())
                .isEqualTo(digest(List.of(
                        origin,
                        market.id,
                        1,
                        start,
                        start + 3_600_000_000L,
                        0,
                        0,
                        "optimal",
                        "",
                        micros(posting.get("postedAt").asText()),
                        6,
                        6,
                        digest(content))));
    }

    private static JsonNode assertFails(TestMarket market, String check, Integer hour, String what) {
        JsonNode report = market.get("/audit");
        assertThat(report.get("ok").asBoolean()).as(what).isFalse();
        assertThat(report.findValuesAsText("check")).as("%s: %s", what, report).contains(check);
        assertThat(report.get("firstBadInterval").textValue())
                .as("%s: %s", what, report)
                .isEqualTo(hour == null ? null : market.events.at(hour).toString());
        return report;
    }

    private static void restore(TestMarket market) throws SQLException {
        StringBuilder sql = new StringBuilder("""
                update market set currency = 'USD' where id = $id;
                delete from summary_line where summary in (select id from kept_summary);
                insert into summary_line table kept_summary_line;
                """);
        for (String table : TABLES) {
            sql.append("delete from %1$s where $m; insert into %1$s overriding system value table kept_%1$s;"
                    .formatted(table));
        }
        market.tamper(sql.toString());
    }

    private static void publishPrices(TestMarket market, int hour, Instant when) {
        TestKafka.get().send(PriceEvent.TOPIC, market.id, Json.text(Clearings.prices(market.events.town(hour), when)));
    }

    private static long micros(String time) {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.parse(time));
    }

    private static String digest(List<Object> fields) throws NoSuchAlgorithmException {
        MessageDigest sha = MessageDigest.getInstance("SHA-256");
        for (Object field : fields) {
            byte[] text = field.toString().getBytes(UTF_8);
            sha.update(ByteBuffer.allocate(4).putInt(text.length).array());
            sha.update(text);
        }
        return HexFormat.of().formatHex(sha.digest());
    }
}
