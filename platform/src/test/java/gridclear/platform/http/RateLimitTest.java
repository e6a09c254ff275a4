package gridclear.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    @Test
    void aBurstPassesAndThenOnlyTheRate() {
        RateLimit limit = new RateLimit(10, 5);
        assertThat(IntStream.range(0, 20).filter(i -> limit.admits("ann", 0))).hasSize(5);
        assertThat(limit.admits("bob", 0)).isTrue();
        assertThat(IntStream.rangeClosed(1, 1000).filter(millis -> limit.admits("ann", millis * 1_000_000L)))
                .hasSize(10);
        assertThat(IntStream.range(0, 20).filter(i -> limit.admits("ann", 100_000_000_000L)))
                .hasSize(5);
    }
}
