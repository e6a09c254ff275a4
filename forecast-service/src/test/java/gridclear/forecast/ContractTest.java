package gridclear.forecast;

import static gridclear.forecast.TestMarket.START;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.testing.Infrastructure;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class ContractTest {
    @Test
    void everyDocumentedRouteAnswersAsDocumented() {
        TestMarket market = TestMarket.replay(2, 2, "wind");
        market.observe(START, "wind", 1);
        String model = "/models/" + market.events(1).get(0).modelVersion();
        market.bring(market.hour(5), Map.of("series", Map.of("wind", List.of(1, 2))));
        for (String path : List.of("/observations", "/scenarios/latest", "/models", model, model + "/series/wind")) {
            market.request().get(path).then().statusCode(200);
        }

        assertThat(TestMarket.contract().unseen()).isEmpty();
        assertThat(TestMarket.contract().checkExamples()).isPositive();
        given().get("/q/swagger-ui").then().statusCode(200);
    }
}
