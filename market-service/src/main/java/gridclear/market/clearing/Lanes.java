package gridclear.market.clearing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Gives markets their turns, one at a time each. Wall-clock and replay markets queue apart, and so do those whose last
 * turn was slow, so that a quick market never waits behind a long solve.
 */
final class Lanes {
    /** Takes one turn of at most so many intervals. */
    @FunctionalInterface
    interface Work {
        Turns.Done take(String market, int mostIntervals);
    }

    private static final Logger LOG = Logger.getLogger(Lanes.class);
    private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(600);
    private static final int MOST_INTERVALS = 64;
    private static final int MOST_STAND_INS = 32;

    private record Kind(boolean wall, boolean slow) {}

    /** Guarded by the lanes' lock. */
    private static final class Slot {
        boolean queued;
        boolean wokenAgain;
        boolean slow;
        int intervals = 1;
        long startedNanos;

        @Nullable
        Kind running;
    }

    private final Work work;
    private final int threads;
    private final Map<Kind, ThreadPoolExecutor> pools = new HashMap<>();
    private final Map<String, Slot> slots = new HashMap<>();
    private boolean stopped;

    Lanes(int threads, Work work) {
        this.threads = threads;
        this.work = work;
    }

    synchronized void wake(String market, boolean wall) {
        Slot slot = slots.computeIfAbsent(market, id -> new Slot());
        if (slot.running != null) {
            slot.wokenAgain = true;
        } else if (!slot.queued && !stopped) {
            slot.queued = true;
            Kind kind = new Kind(wall, slot.slow);
            pools.computeIfAbsent(kind, this::pool).execute(() -> run(market, slot, kind));
        }
    }

    /** Lends a thread for each one that a newly slow market holds in a quick lane, and names the long turns. */
    synchronized List<String> relieve() {
        List<String> overdue = new ArrayList<>();
        Map<Kind, Integer> held = new HashMap<>();
        slots.forEach((market, slot) -> {
            if (slot.running != null && System.nanoTime() - slot.startedNanos > SLOW_NANOS) {
                overdue.add(market);
                held.merge(slot.running, 1, Integer::sum);
            }
        });
        pools.forEach((kind, pool) -> {
            if (!kind.slow()) {
                resize(pool, threads + Math.min(MOST_STAND_INS, held.getOrDefault(kind, 0)));
            }
        });
        return overdue;
    }

    void stop(Duration patience) throws InterruptedException {
        List<ThreadPoolExecutor> all;
        synchronized (this) {
            stopped = true;
            all = List.copyOf(pools.values());
        }
        all.forEach(pool -> pool.getQueue().clear());
        all.forEach(ThreadPoolExecutor::shutdown);
        for (ThreadPoolExecutor pool : all) {
            if (!pool.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.warn("Left a clearing unfinished; it will be done again");
            }
        }
    }

    private void run(String market, Slot slot, Kind kind) {
        int intervals = begin(slot, kind);
        Turns.Done done = Turns.Done.NOTHING;
        try {
            done = work.take(market, intervals);
        } finally {
            end(market, slot, kind, done);
        }
    }

    private synchronized int begin(Slot slot, Kind kind) {
        slot.queued = false;
        slot.wokenAgain = false;
        slot.running = kind;
        slot.startedNanos = System.nanoTime();
        return slot.intervals;
    }

    private synchronized void end(String market, Slot slot, Kind kind, Turns.Done done) {
        slot.running = null;
        if (done.intervals() > 0) {
            long nanosEach = 1 + (System.nanoTime() - slot.startedNanos) / done.intervals();
            slot.slow = nanosEach > SLOW_NANOS;
            // A turn's time says little, since a short one is mostly overhead. Only running out of it does.
            boolean outOfTime = done.more() && done.intervals() < slot.intervals;
            slot.intervals = Math.min(MOST_INTERVALS, outOfTime ? 2 * done.intervals() : 4 * slot.intervals);
        }
        if (done.more() || slot.wokenAgain) {
            wake(market, kind.wall());
        }
    }

    private ThreadPoolExecutor pool(Kind kind) {
        String name = "clearing-" + (kind.wall() ? "wall" : "replay") + (kind.slow() ? "-slow-" : "-");
        AtomicInteger count = new AtomicInteger();
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(threads, threads, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), task -> {
                    Thread thread = new Thread(task, name + count.incrementAndGet());
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** The maximum moves too, or a busy pool would never give a lent thread back. */
    private static void resize(ThreadPoolExecutor pool, int size) {
        if (size > pool.getMaximumPoolSize()) {
            pool.setMaximumPoolSize(size);
        }
        pool.setCorePoolSize(size);
        pool.setMaximumPoolSize(size);
    }
}
