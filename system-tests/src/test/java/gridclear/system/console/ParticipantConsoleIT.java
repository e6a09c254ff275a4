package gridclear.system.console;

import static gridclear.system.console.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class ParticipantConsoleIT extends ConsoleTestBase {
    private static final String SECOND_PRICE = "[name='parameters.offer[1].price']";
    private static final String MAX_POWER = "[name='parameters.maxPower']";

    @Test
    void signsInBidsSeesThePriceChangeAndFindsThePayment() throws IOException {
        define("console-bid", """
                {"clock": "wall", "interval": "PT5S", "gateClosure": "PT1S", "until": "%s", "periods": 3, "nets": ["town"],
                 "devices": [
                  {"id": "gas", "type": "generator", "nets": ["town"], "owner": "acme", "maxPower": 100, "linearCost": 40},
                  {"id": "coal", "type": "generator", "nets": ["town"], "owner": "bolt", "maxPower": 50, "linearCost": 20},
                  {"id": "homes", "type": "fixed-load", "nets": ["town"], "power": 86}]}
                """.formatted(Instant.ofEpochSecond(Instant.now().getEpochSecond() / 5 * 5 + 180)));
        String token = platform.participantToken("acme");

        open("/markets/console-bid");
        browser.awaitText("#explained-price", "40.00");
        browser.follow("Devices & bids");
        browser.type("#sign-in input", token);
        browser.press("#sign-in input", Keys.ENTER);
        browser.awaitText("#devices", "gas");
        assertThat(browser.text("#devices")).doesNotContain("coal");
        browser.awaitText("#gate", "closes in");

        offer("20", "25", "60", "32");
        browser.press("#curve .plot", Keys.END, Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        browser.awaitText("#curve .readout", "Offer curve 32.00");
        browser.click("#place-bid");
        browser.awaitText("#bid-outcome", "placed");
        browser.awaitText("#bids", "20 MW at 25, 60 MW at 32");

        browser.follow("Market");
        browser.awaitText("#explained-price", "32.00");

        // 36 MW for 5 seconds is 0.05 MWh, which at 32 is 1.60.
        browser.follow("Ledger");
        browser.awaitText("#entries tbody tr", "gas −1.600000 −0.0500 32.00 town acme");
        assertThat(browser.text("#entries")).doesNotContain("coal");

        browser.click("#account button");
        browser.awaitElement("#sign-in");
        assertThat(browser.script("return sessionStorage.length + localStorage.length + document.cookie.length"))
                .isEqualTo(0L);
        assertThat(browser.script("return performance.getEntriesByType('resource').map(entry => entry.name).join()")
                        .toString())
                .contains("/v1/me")
                .doesNotContain(token);
        for (String service : List.of("market", "forecast", "settlement")) {
            assertThat(Files.readString(platform.folder().resolve("logs/" + service + ".log")))
                    .doesNotContain(token);
        }
    }

    @Test
    void putsEachFaultBesideItsFieldAndWithdrawsABid() {
        settleValley("console-faults");
        open("/markets/console-faults/devices?token=" + platform.participantToken("acme"));

        offer("20", "25", "20", "1,5");
        browser.click("#place-bid");
        eventually(() -> assertThat(browser.errorBeside(SECOND_PRICE)).contains("point for decimals"));

        browser.type(SECOND_PRICE, "501");
        browser.type(MAX_POWER, "61");
        browser.click("#place-bid");
        eventually(() -> assertThat(browser.errorBeside(SECOND_PRICE)).contains("above the price cap"));
        assertThat(browser.errorBeside(MAX_POWER)).contains("registered rating");

        browser.type(SECOND_PRICE, "30");
        browser.type(MAX_POWER, "");
        browser.type("#bid [name=from]", "2030-01-01 10:00");
        browser.click("#place-bid");
        eventually(
                () -> assertThat(browser.errorBeside("#bid [name=from]")).contains("has closed", "2030-01-01 13:00"));
        assertThat(bids("console-faults")).isEmpty();

        browser.type("#bid [name=from]", "2030-01-02 9:00");
        browser.offline(true);
        try {
            browser.click("#place-bid");
            browser.awaitText("#bid-outcome", "No answer");
        } finally {
            browser.offline(false);
        }
        browser.click("#place-bid");
        browser.click("#bids tbody button");
        browser.awaitText("#bids", "Withdrawn");
        assertThat(bids("console-faults"))
                .singleElement()
                .satisfies(bid -> assertThat(bid.path("from").asText()).isEqualTo("2030-01-02T00:00:00Z"));
    }

    @Test
    void aLinkSignsInAndLeavesNoTokenBehind() {
        settleValley("console-valley");
        open("/markets/console-valley?net=hill&token=" + platform.participantToken("bolt"));
        browser.awaitText("#account", "bolt");
        assertThat(browser.url()).endsWith("/#/markets/console-valley?net=hill");

        open("/markets/console-valley/ledger?token=not.a.token");
        browser.awaitText("#sign-in", "has expired, or is not");
        browser.type("#sign-in input", "Bearer " + platform.operatorToken());
        browser.press("#sign-in input", Keys.ENTER);
        browser.awaitText("#totals", "Every net sums to zero");
        for (int step = 0; step < 3; step++) {
            browser.back();
            assertThat(browser.url()).doesNotContain("token");
        }
    }

    private static void offer(String... powersAndPrices) {
        for (int band = 0; band < powersAndPrices.length / 2; band++) {
            browser.click("#add-band");
            browser.type("[name='parameters.offer[" + band + "].power']", powersAndPrices[2 * band]);
            browser.type("[name='parameters.offer[" + band + "].price']", powersAndPrices[2 * band + 1]);
        }
    }

    private static List<JsonNode> bids(String market) {
        return platform.market().list("/v1/markets/" + market + "/devices/gas/bids");
    }
}
