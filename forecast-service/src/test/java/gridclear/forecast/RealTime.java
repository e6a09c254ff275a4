package gridclear.forecast;

import gridclear.testing.TestClock;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.InstantSource;

/** Real time, which a test may push forward instead of waiting for a gate. */
class RealTime {
    @Produces
    @Singleton
    TestClock clock() {
        return new TestClock(InstantSource.system());
    }
}
