package gridclear.market.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LanesTest {
    @Test
    void moreStuckMarketsThanThreadsStarveNoQuickOne() throws InterruptedException {
        Semaphore release = new Semaphore(0);
        AtomicInteger quickTurns = new AtomicInteger();
        Lanes lanes = new Lanes(2, (market, most) -> {
            if (market.startsWith("stuck")) {
                release.acquireUninterruptibly();
                return Turns.Done.NOTHING;
            }
            return new Turns.Done(1, quickTurns.incrementAndGet() < 100);
        });
        IntStream.range(0, 3).forEach(i -> lanes.wake("stuck" + i, false));
        lanes.wake("quick", false);

        await().until(() -> lanes.relieve().size() == 3 && quickTurns.get() == 100);
        release.release(3);
        lanes.stop(Duration.ofSeconds(10));
    }

    @Test
    void aMarketThatIsBehindIsOfferedLongerTurnsUntilItsTimeRunsOut() throws InterruptedException {
        List<Integer> offered = new CopyOnWriteArrayList<>();
        Lanes lanes = new Lanes(1, (market, most) -> {
            offered.add(most);
            return new Turns.Done(Math.min(most, 10), offered.size() < 5);
        });
        lanes.wake("behind", false);
        await().until(() -> offered.size() == 5);
        lanes.stop(Duration.ofSeconds(10));
        assertThat(offered).containsExactly(1, 4, 16, 20, 20);
    }

    @Test
    void aMarketWokenDuringItsTurnGetsOneMoreAfterIt() throws InterruptedException {
        Semaphore release = new Semaphore(0);
        AtomicInteger begun = new AtomicInteger();
        Lanes lanes = new Lanes(4, (market, most) -> {
            begun.incrementAndGet();
            release.acquireUninterruptibly();
            return Turns.Done.NOTHING;
        });
        lanes.wake("only", true);
        await().until(() -> begun.get() == 1);
        IntStream.range(0, 5).forEach(i -> lanes.wake("only", true));
        assertThat(begun).hasValue(1);

        release.release(10);
        await().until(() -> begun.get() == 2);
        lanes.stop(Duration.ofSeconds(10));
        assertThat(begun).hasValue(2);
    }
}
