package gridclear.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import gridclear.testing.Infrastructure;
import gridclear.testing.TestDatabase;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.eclipse.microprofile.config.Config;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;

@QuarkusTest
@QuarkusTestResource(Infrastructure.class)
class OutageTest {
    @Inject
    Config config;

    @Test
    void whileTheDatabaseIsDownAReadingGets503AndAClearingWaits() throws Exception {
        TestMarket market = TestMarket.town(1);
        try (AutoCloseable unused = TestDatabase.outage()) {
            market.publish(market.events.town(1));
            market.meter(0, "gas", -47).then().statusCode(503);
        }
        TestMarket.eventually(() -> market.meter(0, "gas", -47).statusCode() == 200);
        TestMarket.eventually(() ->
                TestMarket.json(market.request("/status")).path("postings").asInt() == 3);

        assertThat(market.assertClean().get("alarms").asInt()).isZero();
    }

    @Test
    void aMarketIsTakenFromAReplicaThatFrozeInTheMiddleOfAStatement() throws SQLException {
        TestMarket market = TestMarket.town(1);
        try (Connection frozen = DriverManager.getConnection(
                        config.getValue("gridclear.db.url", String.class),
                        "gridclear_settlement",
                        config.getValue("gridclear.db.password", String.class));
                Statement statement = frozen.createStatement()) {
            frozen.setAutoCommit(false);
            statement.execute("select pg_advisory_xact_lock('settlement.posting'::regclass::oid::int, hashtext('"
                    + market.id + "'))");
            // The server now waits for data that never comes, and no timeout of its own ends that.
            frozen.unwrap(PGConnection.class).getCopyAPI().copyIn("copy settlement.alarm from stdin");

            market.publish(market.events.town(1));
            TestMarket.town(1);
            assertThat(market.get("/status").get("postings").asInt()).isEqualTo(1);
            market.awaitPostings(2).assertClean();
        }
    }
}
