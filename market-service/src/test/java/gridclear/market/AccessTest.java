package gridclear.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.market.bids.BidResource;
import gridclear.market.http.CallerResource;
import gridclear.market.prices.PriceResource;
import gridclear.market.registry.DeviceResource;
import gridclear.market.registry.MarketResource;
import gridclear.market.registry.OutageResource;
import gridclear.market.registry.SuspensionResource;
import gridclear.market.results.ClearingResource;
import gridclear.market.results.DispatchResource;
import gridclear.market.results.NoticeResource;
import gridclear.market.tables.DispatchTableResource;
import gridclear.market.tables.PriceTableResource;
import gridclear.platform.events.MarketEvent;
import gridclear.testing.Contract;
import gridclear.testing.Tokens;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tokens are checked against a key set that is served over HTTP, as an OIDC issuer's is. */
@QuarkusTest
class AccessTest {
    /** The least that each operation needs, in an order in which each can succeed. */
    private static final String RULES = """
            anyone   GET /v1/markets
            anyone   GET ~
            anyone   GET ~/prices
            anyone   GET ~/prices/advisory
            anyone   GET ~/prices/stream
            anyone   GET ~/prices/{interval}
            anyone   GET ~/tables/prices
            member   GET /v1/me
            member   GET ~/devices
            member   GET ~/notices
            owner    GET ~/devices/{device}
            owner    GET ~/devices/{device}/dispatch
            owner    GET ~/devices/{device}/outages
            owner    POST ~/devices/{device}/bids
            owner    GET ~/devices/{device}/bids
            owner    GET ~/devices/{device}/bids/{bid}
            owner    DELETE ~/devices/{device}/bids/{bid}
            operator PUT ~
            operator GET ~/tables/dispatch
            operator GET ~/clearings
            operator GET ~/clearings/{interval}
            operator GET ~/clearings/{interval}/case
            operator POST ~/clearings/{interval}/corrections
            operator POST ~/devices/{device}/outages
            operator DELETE ~/devices/{device}/outages/{outage}
            operator PUT ~/devices/{device}
            operator DELETE ~/devices/{device}
            operator PUT ~/suspensions/{participant}
            operator GET ~/suspensions
            operator DELETE ~/suspensions/{participant}
            """.replace("~", "/v1/markets/{market}");

    private static final List<String> LEVELS = List.of("anyone", "member", "owner", "operator");

    @Test
    void everyRouteAnswersEveryRoleAsItShould() {
        TestMarket market = TestMarket.replay(
                "'periods': 2, " + TestMarket.TWO_NETS.replace("'maxPower': 30", "'maxPower': 30.125"));
        market.bid("acme", "tie", 0, null, "'maxPower': 29.875");
        market.clearUntil(1);
        long bid = market.bid("acme", "tie", 5, null, "'maxPower': 29.875");
        JsonNode outage = Client.operator()
                .post(market.path + "/devices/tie/outages", "{'from': '" + market.at(9) + "'}")
                .json();
        Map<String, String> bodies = Map.of(
                "POST bids", market.bidBody(3, null, "'maxPower': 29.875"),
                "PUT {market}", market.definition().toString(),
                "POST corrections", "{'reason': 'Typo.', 'prices': [{'net': 'town', 'lmp': 1}]}",
                "POST outages", "{}",
                "PUT {device}", "{'type': 'line', 'nets': ['hill', 'town']}");
        List<Client> callers =
                List.of(Client.anyone(), Client.participant("bolt"), Client.participant("acme"), Client.operator());

        for (String rule : RULES.lines().toList()) {
            String[] words = rule.split(" +", -1);
            int needed = LEVELS.indexOf(words[0]);
            String method = words[1];
            String body = bodies.get(method + " " + words[2].substring(words[2].lastIndexOf('/') + 1));
            String path = words[2].replace("{market}", market.id)
                    .replace("{device}", "tie")
                    .replace("{interval}", "latest")
                    .replace("{bid}", String.valueOf(bid))
                    .replace("{outage}", outage.get("id").asText())
                    .replace("{participant}", "carol");
            for (String token : List.of(Tokens.expired(), Tokens.unsigned(), Tokens.wronglySigned(), "junk")) {
                assertThat(new Client(token).send(method, path, body).status())
                        .as(rule)
                        .isEqualTo(401);
            }
            assertThat(new Client(Tokens.withRole("acme", "visitor"))
                            .send(method, path, body)
                            .status())
                    .as(rule)
                    .isEqualTo(needed == 0 ? 200 : 403);
            for (int level = 0; level < callers.size(); level++) {
                Client.Answer answer = callers.get(level).send(method, path, body);
                if (level >= needed) {
                    assertThat(answer.status()).as(rule + " " + answer.text()).isBetween(200, 204);
                } else {
                    assertThat(answer.status()).as(rule).isEqualTo(level == 0 ? 401 : 403);
                }
                if (level < LEVELS.indexOf("owner")) {
                    assertThat(answer.text()).as(rule).doesNotContain("acme", "30.125", "29.87");
                }
            }
        }
        assertThat(RULES.lines().map(rule -> rule.split(" +", 2)[1]))
                .containsExactlyInAnyOrderElementsOf(Client.contract().operations());
        assertThat(Client.contract().unseen()).isEmpty();
    }

    @Test
    void theDocumentsListEveryRouteAndTheirExamplesAreValid() throws IOException {
        Set<String> routes = new TreeSet<>();
        for (Class<?> resource : List.of(
                CallerResource.class,
                MarketResource.class,
                DeviceResource.class,
                OutageResource.class,
                SuspensionResource.class,
                BidResource.class,
                PriceResource.class,
                ClearingResource.class,
                DispatchResource.class,
                PriceTableResource.class,
                DispatchTableResource.class,
                NoticeResource.class)) {
            for (var method : resource.getDeclaredMethods()) {
                Path tail = method.getAnnotation(Path.class);
                Stream.of(GET.class, PUT.class, POST.class, DELETE.class)
                        .filter(method::isAnnotationPresent)
                        .forEach(verb -> routes.add(verb.getSimpleName() + " "
                                + resource.getAnnotation(Path.class).value()
                                + (tail == null ? "" : "/" + tail.value())));
            }
        }
        assertThat(Client.contract().operations()).isEqualTo(routes);
        assertThat(Client.contract().checkExamples()).isGreaterThan(10);
        assertThat(TestMarket.eventContract().checkExamples()).isGreaterThan(4);
        assertThat(Client.anyone()
                        .unchecked("GET", "/q/swagger-ui/", null)
                        .expect(200)
                        .text())
                .contains("swagger-ui");
    }

    @Test
    void theContractNoticesWhatIsNotDocumented() {
        Contract contract = Client.contract();
        for (String body : List.of("{\"role\": \"operator\", \"salary\": 1}", "{\"role\": \"king\"}", "{}")) {
            assertThatThrownBy(() -> contract.checkExchange("GET", "/v1/me", null, 200, "application/json", body))
                    .hasMessageContaining("differs from its schema");
        }
        assertThatThrownBy(() -> contract.checkExchange("GET", "/v1/me", null, 202, "", ""))
                .hasMessageContaining("Not documented");
    }

    @Test
    void aBidCannotBeReachedThroughAnotherDeviceOrMarket() {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        TestMarket other = TestMarket.replay(TestMarket.TOWN.replace("acme", "bolt"));
        long bid = market.bid("acme", "gas", 0, null, "'linearCost': 30");
        for (String device : List.of(market.path + "/devices/coal", other.path + "/devices/gas")) {
            Client.participant("bolt").get(device + "/bids/" + bid).expect(404);
            Client.participant("bolt").delete(device + "/bids/" + bid).expect(404);
        }
    }

    @Test
    void aSuspensionRefusesRequestsAndSetsBidsAsideAtOnce() throws IOException {
        TestMarket market = TestMarket.replay(TestMarket.TOWN);
        Client acme = Client.participant("acme");
        market.bid("acme", "gas", 0, null, "'linearCost': 900");
        market.clearUntil(1);
        Client.operator().put(market.path + "/suspensions/acme", null).expect(200);
        acme.post(market.path + "/devices/gas/bids", market.bidBody(1, null, ""))
                .expect(403);
        acme.get(market.path + "/devices/gas/dispatch").expect(403);
        assertThat(market.events(MarketEvent.TOPIC, 3).get(2).at("/suspended/0").asText())
                .isEqualTo("acme");
        market.clearUntil(2);
        Client.operator().delete(market.path + "/suspensions/acme").expect(204);
        market.clearUntil(3);

        assertThat(market.prices("town")).containsExactly(900.0, 40.0, 900.0);
        acme.get(market.path + "/devices/gas/dispatch").expect(200);
    }

    @Test
    void sizeAndRateAreLimitedForEachParticipant() {
        TestMarket market = TestMarket.replay(TestMarket.TOWN.replace("acme", "hasty"));
        Client hasty = Client.participant("hasty");
        hasty.post(market.path + "/devices/gas/bids", market.bidBody(0, null, " ".repeat(1 << 20)))
                .expect(413);
        assertThat(IntStream.range(0, 20_000).anyMatch(i -> hasty.get("/v1/me").status() == 429))
                .isTrue();
        market.bid("bolt", "coal", 0, null, "");
        assertThat(Client.operator().get(market.path + "/devices/gas/bids").items())
                .isEmpty();
    }
}
