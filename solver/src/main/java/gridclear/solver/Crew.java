package gridclear.solver;

import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the pieces of one pass between the calling thread and helpers from the common pool. Callers cut work by the
 * problem alone and add partial results in piece order, so the number of threads changes no result.
 */
final class Crew implements AutoCloseable {
    static final int MOST_PIECES = 16;
    private static final int PIECE_SIZE = 1800;
    /** Passes follow each other faster than a parked thread wakes, so a helper lingers between them. */
    private static final long LINGER_NANOS = 2_000_000;

    private static final long DELAY_NANOS = 500_000;
    /** On a busy machine helpers lose their cores in mid-piece. After this many such waits the caller works alone. */
    private static final int PATIENCE = 2;

    record Both<A, B>(A first, B second) {}

    private final int threads;
    private int delays;
    private final AtomicInteger helpers = new AtomicInteger();
    private volatile @Nullable Pass current;
    private volatile boolean closed;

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

    /** Calls the helpers ahead of the first pass, since waking one takes as long as many passes. */
    void muster(int pieces) {
        while (helpers.get() < Math.min(threads, pieces) - 1) {
            helpers.incrementAndGet();
            ForkJoinPool.commonPool().execute(this::help);
        }
    }

    @Override
    public void close() {
        closed = true;
    }

    /** Does two unlike jobs, side by side if the problem has enough pieces to be worth it. */
    <A, B> Both<A, B> both(int pieces, Supplier<A> first, Supplier<B> second) {
        if (pieces == 1) {
            return new Both<>(first.get(), second.get());
        }
        AtomicReference<A> a = new AtomicReference<>();
        AtomicReference<B> b = new AtomicReference<>();
        runUneven(2, piece -> {
            if (piece == 0) {
                a.set(first.get());
            } else {
                b.set(second.get());
            }
        });
        return new Both<>(Objects.requireNonNull(a.get()), Objects.requireNonNull(b.get()));
    }

    /** For pieces whose times differ, so that waiting for one says nothing of the machine. */
    void runUneven(int pieces, IntConsumer job) {
        int before = delays;
        run(pieces, job);
        delays = before;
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
        muster(pieces);
        long start = System.nanoTime();
        pass.work(true);
        long done = System.nanoTime();
        for (int spins = 0; pass.unfinished.get() > 0; spins++) {
            pause(spins);
        }
        if (System.nanoTime() - done > 2 * (done - start) + DELAY_NANOS) {
            delays++;
        }
        current = null;
        Throwable failure = pass.failure;
        if (failure instanceof Error error) {
            throw error;
        } else if (failure != null) {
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
        while (!closed && System.nanoTime() - idleSince < LINGER_NANOS) {
            Pass pass = current;
            if (pass != null && pass.work(false)) {
                idleSince = System.nanoTime();
            }
            // Reading the clock at every turn would slow a caller that shares this core.
            for (int spins = 0; spins < 200 && current == pass; spins++) {
                Thread.onSpinWait();
            }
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
