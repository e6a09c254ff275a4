package gridclear.system.console;

import static gridclear.system.Waiting.await;
import static gridclear.system.console.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.system.WindFarm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class OperatorConsoleIT extends ConsoleTestBase {
    @Test
    void theFrontPageNeedsNoSignInAndSaysWhenItIsCutOff() {
        // The front page shows the market whose id sorts first.
        settleValley("0-console");
        open("/");
        browser.awaitText("#markets", "0-console");
        browser.awaitText("#interval", "12:00 GMT+9 2030-01-01");
        browser.awaitText("#connection", "Live");
        browser.awaitElement("#prices .chart[data-points='7']");
        browser.press("#prices .plot", Keys.END);
        browser.awaitText("#prices .readout", "2030-01-01 15:00", "EUR/MWh", "town 500.00");

        browser.offline(true);
        try {
            browser.follow("Open this market");
            browser.awaitText("#banner", "No answer from the market service");
            browser.awaitText("#connection", "Disconnected");
        } finally {
            browser.offline(false);
        }
        browser.awaitText("#why", "The operator also sees");
        assertThat(browser.text("#banner")).isEmpty();
        assertThat(browser.count("#dispatch")).isZero();

        open("/markets/console-missing");
        browser.awaitText("main", "console-missing", "All markets");
    }

    @Test
    void explainsAnIntervalChosenByPointerOrKeyboard() {
        settleValley("console-valley");
        open("/markets/console-valley?token=" + platform.operatorToken());
        browser.awaitText("#alerts", "Shortage 1 interval");

        browser.press("#prices .plot", Keys.HOME, Keys.ARROW_RIGHT, Keys.ENTER);
        browser.awaitText(
                "#why",
                "town at 2030-01-01 10:00",
                "gas at town runs at 20.0 MW",
                "tie carries 50.0 MW from hill to town 20.00");
        assertThat(browser.url()).endsWith("?at=2030-01-01T01:00:00Z");
        browser.awaitElement("#network .link.binding");
        browser.click("#network .net[data-key=hill]");
        browser.awaitText("#why .equation", "20.00 EUR/MWh = 40.00 energy − 20.00 congestion");

        browser.click("#alerts a");
        browser.awaitText("#why", "shortage@town at town stands for 20.0 MW");
        browser.awaitElement("#network .net[data-key=town] .short");
        browser.press("#dispatch .plot", Keys.HOME, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        browser.awaitText("#dispatch .readout", "coal 50.00", "gas 60.00", "shortage 20.00", "homes −130.00");

        // The middle of seven intervals is the fourth.
        browser.click("#prices .u-over");
        browser.awaitText("#why", "at 2030-01-01 12:00");
    }

    @Test
    void followsACorrectionIntoTheLedgerTheProfitsAndTheStatements() throws IOException {
        settleValley("console-books");
        open("/markets/console-books?at=2030-01-01T01:00:00Z&token=" + platform.operatorToken());
        browser.awaitText("#explained-price", "40.00");
        browser.awaitText("#connection", "Live");
        platform.market()
                .send("POST", "/v1/markets/console-books/clearings/2030-01-01T01:00:00Z/corrections", """
                        {"reason": "A <b>typing</b> slip.", "prices": [{"net": "town", "lmp": 45}]}""")
                .json();
        browser.awaitText("#why", "45.00", "Revision 1: A <b>typing</b> slip.");
        browser.awaitText("#alerts", "Corrected");

        browser.follow("Ledger");
        browser.awaitText("#revisions", "2030-01-01 10:00 GMT+9 1 A <b>typing</b> slip.");
        browser.awaitText("#totals", "Every net sums to zero");
        assertThat(browser.text("#totals tfoot")).endsWith(" 0.000000");
        browser.awaitText("#audit", "Passed");
        browser.click("#filter-device option[value=gas]");
        browser.click("#filter-kind option[value=correction]");
        eventually(() -> assertThat(browser.count("#entries tbody tr")).isOne());
        browser.awaitText("#entries tbody", "gas −100.000000");
        browser.click("#entries .download button");
        Path csv = downloads.resolve("console-books-ledger.csv");
        eventually(() -> assertThat(csv).isNotEmptyFile());
        assertThat(Files.readAllLines(csv)).hasSize(2).last().asString().contains("gas", "-100.000000");

        // Gas sold 20 MWh at 45, 60 at 500 and 20 at 40, each at a cost of 40.
        browser.follow("Profit");
        browser.awaitText("#profits", "acme 27,700.00 31,700.00 4,000.00 100.0");
        browser.press("#running-profit .plot", Keys.END);
        browser.awaitText("#running-profit .readout", "acme 27,700.00");
        browser.awaitText("#dues tfoot", "Total 0.00");
        browser.awaitText("#statement", "acme is owed 31,700.00 EUR");
    }

    @Test
    void drawsForecastsAndStorageAndFitsEveryPageOnAPhone() {
        define("console-wind", WindFarm.replayMarket(8, 3));
        String observations = WindFarm.csv(1, -200, 12);
        await("observations")
                .until(() -> platform.forecast()
                                .send("POST", "/v1/markets/console-wind/observations", observations)
                                .status()
                        == 200);
        await("the ledger").until(() -> platform.settled("console-wind") == 12);
        browser.reset(375);
        open("/?token=" + platform.operatorToken());
        Map<String, String> drawn = Map.of(
                "",
                "#stored canvas",
                "/ledger",
                "#entries table",
                "/profit",
                "#statement table",
                "/devices",
                "#curve canvas");
        drawn.forEach((page, selector) -> {
            open("/markets/console-wind" + page);
            browser.awaitElement(selector);
            assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                    .as(page)
                    .isEqualTo(true);
        });
        open("/markets/console-wind");
        browser.press("#forecast .plot", Keys.ARROW_LEFT);
        browser.awaitText("#forecast .readout", "Earlier forecast, 10–90%", "Observed");
    }

    @Test
    void showsNamesAsTextUnderAStrictPolicy() {
        String markup = "<img src=x onerror=alert(1)>";
        define("console-names", """
                {"clock": "replay", "start": "2030-01-01T00:00:00Z", "until": "2030-01-01T02:00:00Z", "description": "NAME",
                 "nets": ["NAME", "__proto__"],
                 "devices": [
                  {"id": "NAME #?&", "type": "generator", "nets": ["NAME"], "maxPower": 100, "linearCost": 20},
                  {"id": "constructor", "type": "line", "nets": ["NAME", "__proto__"]},
                  {"id": "homes", "type": "fixed-load", "nets": ["__proto__"], "power": 30}]}
                """.replace("NAME", markup));
        await("the ledger").until(() -> platform.settled("console-names") == 2);
        open("/markets/console-names?token=" + platform.operatorToken());
        for (List<String> place : List.of(
                List.of("", "#why ul"),
                List.of("", "#dispatch .legend"),
                List.of("/ledger", "#entries"),
                List.of("/profit?by=device", "#running-profit .legend"),
                List.of("/devices", "#device-dispatch .legend:has(.key)"))) {
            open("/markets/console-names" + place.get(0));
            browser.awaitText(place.get(1), markup);
            assertThat(browser.count("main img")).isZero();
        }
        assertThat(browser.script("return fetch('/').then(answer => answer.headers.get('Content-Security-Policy'))")
                        .toString())
                .contains(
                        "default-src 'none'",
                        "script-src 'self';",
                        "trusted-types 'none'",
                        platform.endpoints().settlement())
                .doesNotContain("unsafe", "*");
        assertThat(browser.script(
                        "return fetch('/console/main.js').then(answer => answer.headers.get('Cache-Control'))"))
                .isEqualTo("no-cache");
    }

    @Test
    void keepsTimeAndMoneyExact() {
        open("/sign-in");
        assertThat(browser.script("""
                        return (async () => {
                          const {Zone, iso} = await import("/console/format/time.js");
                          const {number, sum} = await import("/console/format/numbers.js");
                          const zone = Zone.of("America/Chicago");
                          const read = text => { try { return iso(zone.parse(text)); } catch (error) { return error.message; } };
                          const year = Array.from({length: 8760}, (_, hour) => Date.UTC(2025, 0, 1, hour));
                          return [
                            read("2025-03-09 02:30"), read("2025-11-02 01:30"), read("2025-11-02 01:30 -06:00"), read("2025-02-30"),
                            String(year.filter(time => zone.parse(zone.typed(time)) !== time).length),
                            Zone.of("UTC+05:45").text(0),
                            number(sum(["9007199254740993.000001", "-0.000002", "0.5"]), 6), number(-0.001)];
                        })()"""))
                .isEqualTo(List.of(
                        "The clocks of America/Chicago skip that time.",
                        "That time comes twice. Add -05:00 or -06:00.",
                        "2025-11-02T07:30:00Z",
                        "Write a real time as YYYY-MM-DD HH:MM.",
                        "0",
                        "1970-01-01 05:45",
                        "9,007,199,254,740,993.499999",
                        "0.00"));
    }

    @Test
    void laysOutRandomNetworksWithNoNetHidden() {
        open("/sign-in");
        assertThat(browser.script("""
                        return import("/console/market/layout.js").then(({arrange, fit}) => {
                          let seed = 7;
                          const random = n => (seed = seed * 48271 % 2147483647) % n;
                          return [1, 2, 3, 6, 12, 40, 73, 73].flatMap(count => [0, count, 2 * count].map(lines => {
                            const edges = Array.from({length: lines}, () => [random(count), random(count)]);
                            const points = fit(arrange(count, edges), {x: 860, y: 620}, {x: 48, y: 42});
                            const hidden = (a, i) => !(a.x >= 17 && a.x <= 843 && a.y >= 13 && a.y <= 607)
                              || points.slice(0, i).some(b => Math.abs(a.x - b.x) < 34 && Math.abs(a.y - b.y) < 26);
                            return points.some(hidden) ? `${count} nets and ${lines} lines` : "";
                          })).join("");
                        })""")).isEqualTo("");
    }
}
