package gridclear.market;

import gridclear.testing.TestClock;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.InstantSource;

/** The service's clock stands still until a test moves it. */
class StillTime {
    @Produces
    @Singleton
    TestClock clock() {
        return new TestClock(InstantSource.fixed(Instant.parse("2030-01-01T00:00:00Z")));
    }
}
