package gridclear.settlement;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.testing.Infrastructure;
import gridclear.testing.Tokens;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class MeterTest {
    private static final String T0 = "2012-01-01T00:00:00Z";

    @Test
    void aDifferenceIsSettledAtItsNetsPriceAndLoadsShareTheRestByMeteredEnergy() {
        TestMarket market = TestMarket.town(1);
        market.meter(0, "homes", 60).then().statusCode(200);

        // 20 MWh more at 50 leave 1000 over, for homes' 60 MWh and the mill's 20.
        assertThat(market.rows("/ledger", "net", "device", "kind", "amount").subList(6, 11))
                .containsExactly(
                        "north mill residual -250.000000",
                        "north pool@market residual 250.000000",
                        "south homes meter 1000.000000",
                        "south homes residual -750.000000",
                        "south pool@market residual -250.000000");
        assertThat(market.rows("/ledger/totals", "amount")).containsOnly("0.000000");
        assertThat(market.rows("/reports/profit?device=homes", "energyMwh", "payment"))
                .containsExactly("60 2250.000000");
    }

    @Test
    void aCorrectedReadingReversesAndRepostsAndARepeatDoesNothing() {
        TestMarket market = TestMarket.town(1);
        market.meter(0, "gas", -47);
        market.meter(0, "gas", -53);

        assertThat(TestMarket.json(market.meter(0, "gas", -53)).get("repeated").asInt())
                .isEqualTo(1);
        assertThat(market.rows("/ledger?device=gas", "kind", "amount"))
                .containsExactly(
                        "energy -1000.000000", "meter 60.000000", "meter-reversal -60.000000", "meter -60.000000");
        assertThat(market.rows("/meter-readings?limit=1", "version", "energyMwh"))
                .containsExactly("0 -47", "1 -53");
        assertThat(market.rows("/postings?limit=1", "revision", "adjustment")).containsExactly("0 0", "0 1", "0 2");
        market.assertClean();
    }

    @Test
    void aReadingWaitsForItsClearingAndFollowsACorrectedPrice() {
        TestMarket market = new TestMarket();
        market.define(1);
        assertThat(TestMarket.json(market.meter(0, "gas", -47)).get("waiting").asInt())
                .isEqualTo(1);
        market.meter(0, "gass", -47).then().statusCode(422);
        market.publish(market.events.town(0));
        market.publish(market.events.town(0, 1, -10, 50));
        market.awaitPostings(3);

        assertThat(market.rows("/reports/profit?device=gas", "energyMwh", "payment"))
                .containsExactly("-47 470.000000");
        market.assertClean();
    }

    @Test
    void anEarlyReadingOfNoDeviceRaisesAnAlarmAndTheClearingIsStillPosted() {
        TestMarket market = TestMarket.town(1);
        market.meter(1, "ghost", 1).then().statusCode(200);
        market.publish(market.events.town(1));
        market.awaitPostings(2);

        assertThat(market.rows("/alarms", "kind")).containsExactly("reading");
    }

    @Test
    void aVersionMakesLateRepeatsHarmlessAndCannotBeReused() {
        TestMarket market = TestMarket.town(1);
        market.post(versioned(2, 44)).then().statusCode(200);
        market.post(versioned(1, 41)).then().statusCode(200);
        market.post(versioned(2, 45)).then().statusCode(409);

        assertThat(market.rows("/reports/profit?device=homes", "energyMwh")).containsExactly("44");
    }

    @Test
    void aReadingThatMirrorsDispatchIsWarnedOf() {
        JsonNode receipt = TestMarket.json(TestMarket.town(1).meter(0, "gas", 49));
        assertThat(receipt.get("warnings").get(0).asText()).contains("gas", "positive into a device");
    }

    @Test
    void oneBadReadingIsNamedAndNothingOfItsRequestIsStored() {
        TestMarket market = TestMarket.town(2);
        String t1 = "2012-01-01T01:00:00Z";
        Map<Map<String, Object>, String> faults = Map.of(
                Map.of("intervalStart", t1, "device", "nobody", "energyMwh", 1), "device",
                Map.of("intervalStart", t1, "device", "link", "energyMwh", 1), "net",
                Map.of("intervalStart", t1, "device", "gas", "net", "south", "energyMwh", 1), "net",
                Map.of("intervalStart", "2012-01-01T01:30:00Z", "device", "gas", "energyMwh", 1), "intervalStart",
                Map.of("intervalStart", "2012-01-01 01:00", "device", "gas", "energyMwh", 1), "intervalStart",
                Map.of("intervalStart", t1, "device", "gas", "energyMwh", "NaN"), "energyMwh",
                Map.of("intervalStart", t1, "device", "gas", "energyMwh", 1e300), "energyMwh",
                Map.of("intervalStart", t1, "device", "gas", "energyKwh", 1), "energyKwh",
                Map.of("intervalStart", t1, "device", "gas", "energyMwh", 1, "version", -1), "version",
                Map.of("intervalStart", T0, "device", "homes", "energyMwh", 42), "energyMwh");
        faults.forEach((bad, field) -> {
            Response response = market.post(Map.of("intervalStart", T0, "device", "homes", "energyMwh", 41), bad);
            assertThat(response.statusCode()).as(response.asString()).isEqualTo(422);
            assertThat(TestMarket.json(response).get("field").asText()).isEqualTo("readings[1]." + field);
        });
        for (String body : List.of("", " ", "{", "null", "[1]", "{\"readings\": 3}", "[] []")) {
            assertThat(send(market, "application/json", body.getBytes(UTF_8)).statusCode())
                    .as(body)
                    .isIn(400, 422);
        }
        assertThat(market.items("/meter-readings")).isEmpty();
        assertThat(market.items("/postings")).hasSize(2);
    }

    @Test
    void aTableGivesTheSameReadingsHoweverItWasSaved() {
        TestMarket market = TestMarket.town(1);
        List<byte[]> files = List.of(
                ("device,intervalStart,energyMwh\nhomes," + T0 + ",41.5\n").getBytes(UTF_8),
                "\uFEFFMeters, January\r\n\r\nEnergy (MWh);DEVICE;Interval Start\r\n;;\r\n41,50;homes;2012-01-01 01:00+0100\r\n"
                        .getBytes(UTF_8),
                ("\"device\"\t\"interval_start\"\t\"energy_mwh\"\r\"homes\"\t" + T0 + "\t 4.15e1 ").getBytes(UTF_16));
        files.forEach(file -> send(market, "text/csv", file).then().statusCode(200));
        assertThat(market.rows("/meter-readings", "device", "energyMwh")).containsExactly("homes 41.5");

        for (String number : List.of("1055.5", "1,055.5", "1.055,50", "1 055,5", "1'055.5")) {
            String file = "device;intervalStart;energyMwh\nmill;" + T0 + ";" + number;
            send(market, "text/csv", file.getBytes(UTF_8)).then().statusCode(200);
        }
        assertThat(market.rows("/meter-readings", "device", "energyMwh")).containsExactly("homes 41.5", "mill 1055.5");

        Map.of(
                        "device;intervalStart;energyMwh\n\nhomes;" + T0 + ";1,234", "line 3, energyMwh: could have",
                        "device,intervalStart,energyMwh\nhomes," + T0 + ",41,5", "line 2: has more cells",
                        "device,intervalStart,energyMwh\n\"homes," + T0 + ",41", "line 2: has a quotation mark",
                        "device,time,kwh\nhomes," + T0 + ",41", "needs a header")
                .forEach((file, reason) -> assertThat(
                                send(market, "text/csv", file.getBytes(UTF_8)).asString())
                        .contains(reason));
    }

    private static Response send(TestMarket market, String type, byte[] body) {
        return TestMarket.as(Tokens.operator()).contentType(type).body(body).post(market.url("/meter-readings"));
    }

    private static Map<String, Object> versioned(int version, double energyMwh) {
        return Map.of("intervalStart", T0, "device", "homes", "energyMwh", energyMwh, "version", version);
    }
}
