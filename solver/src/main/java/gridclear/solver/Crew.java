package gridclear.solver;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares the pieces of one pass between the calling thread and helpers from the common pool. Callers cut work by the
 * problem alone and add partial results in piece order, so the number of threads changes no result.
 */
final class Crew {
    static final int MOST_PIECES = 16;
    private static final int PIECE_SIZE = 4000;
    /** Passes follow each other faster than a parked thread wakes, so a helper lingers between them. */
    private static final long LINGER_NANOS = 100_000;

    /** On a busy machine helpers lose their cores in mid-piece. After this many such waits the caller works alone. */
    private static final int PATIENCE = 2;

    private final int threads;
    private int delays;
    private final AtomicInteger helpers = new AtomicInteger();
    private volatile @Nullable Pass current;

    Crew(int threads) {
        this.threads = threads;
    }

    /** How many pieces a loop over this many light items is worth. */
    static int pieces(long items) {
        return (int) Math.max(1, Math.min(MOST_PIECES, items / PIECE_SIZE / 2 * 2));
    }

    static int boundary(int items, int pieces, int piece) {
        return (int) ((long) items * piece / pieces);
    }

    void run(int pieces, IntConsumer job) {
        if (pieces == 1 || threads == 1 || delays > PATIENCE) {
            for (int piece = 0; piece < pieces; piece++) {
                job.accept(piece);
            }
            return;
        }
        Pass pass = new Pass(pieces, job);
        current = pass;
        while (helpers.get() < Math.min(threads, pieces) - 1) {
            helpers.incrementAndGet();
            ForkJoinPool.commonPool().execute(this::help);
        }
        long start = System.nanoTime();
        pass.work(true);
        long done = System.nanoTime();
        for (int spins = 0; pass.unfinished.get() > 0; spins++) {
            pause(spins);
        }
        if (System.nanoTime() - done > 2 * (done - start) + 5 * LINGER_NANOS) {
            delays++;
        }
        current = null;
        Throwable failure = pass.failure;
        if (failure != null) {
            throw new IllegalStateException("a parallel pass failed", failure);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // The awaited helper may need this very core.
    private static void pause(int spins) {
        if (spins < 2000) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }

    private void help() {
        long idleSince = System.nanoTime();
        while (System.nanoTime() - idleSince < LINGER_NANOS) {
            Pass pass = current;
            if (pass != null && pass.work(false)) {
                idleSince = System.nanoTime();
            }
            Thread.onSpinWait();
        }
        helpers.decrementAndGet();
    }

    private static final class Pass {
        private final IntConsumer job;
        private final AtomicInteger unclaimed;
        private final AtomicInteger last;
        private final AtomicInteger unfinished;
        private int first;
        private volatile @Nullable Throwable failure;

        Pass(int pieces, IntConsumer job) {
            this.job = job;
            unclaimed = new AtomicInteger(pieces);
            last = new AtomicInteger(pieces);
            unfinished = new AtomicInteger(pieces);
        }

        /** The caller works from the front and helpers from the back, so each core keeps its data in cache. */
        boolean work(boolean caller) {
            boolean worked = false;
            while (unclaimed.get() > 0 && unclaimed.getAndDecrement() > 0) {
                try {
                    job.accept(caller ? first++ : last.decrementAndGet());
                } catch (RuntimeException | Error e) {
                    failure = e;
                } finally {
                    unfinished.decrementAndGet();
                }
                worked = true;
            }
            return worked;
        }
    }
}
