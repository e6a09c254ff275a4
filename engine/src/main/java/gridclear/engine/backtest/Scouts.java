package gridclear.engine.backtest;

import gridclear.engine.backtest.Roller.Rolled;
import gridclear.engine.rolling.CarriedState;
import gridclear.solver.InteriorPointSolver;
import gridclear.solver.Solver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Rolls a range in order while other threads roll later stretches of it from a guessed state. A market forgets its
 * state whenever its stores run full or empty. From the interval at which a scout's state is the true one to the bit,
 * so are its results, and they need not be worked out again.
 */
final class Scouts implements AutoCloseable {
    private final Supplier<Roller> rollers;
    private final Roller own;
    private final int intervals;
    private final int stretch;
    private final int headStart;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<Integer, CompletableFuture<Optional<Rolled>>> ahead = new HashMap<>();
    private final InteriorPointSolver usual = new InteriorPointSolver();
    private final Solver single;
    private volatile boolean closed;
    private int scouts;
    private int next;
    private int roundEnd;
    private int adopted;
    private int adoptedBeforeRound = -1;

    /**
     * Plans the rounds.
     *
     * @param stretch the most intervals that one scout takes at a time
     * @param headStart about how many intervals it takes to forget a state
     */
    Scouts(Supplier<Roller> rollers, int intervals, int scouts, int stretch, int headStart) {
        this.rollers = rollers;
        this.intervals = intervals;
        this.scouts = scouts;
        this.stretch = stretch;
        this.headStart = headStart;
        own = rollers.get();
        single = usual.withThreads(1).stoppingWhen(() -> closed);
    }

    /** The next interval, from the state that the one before left. */
    Rolled next(CarriedState state) {
        if (next == roundEnd) {
            startRound();
        }
        CompletableFuture<Optional<Rolled>> scouted = ahead.remove(next);
        Optional<Rolled> same = scouted == null
                ? Optional.empty()
                : scouted.join().filter(rolled -> rolled.before().equals(state));
        adopted += same.isPresent() ? 1 : 0;
        int interval = next++;
        return same.orElseGet(() -> own.roll(interval, state, scouts == 0 ? usual : single));
    }

    /** How many intervals were taken over from scouts. */
    int adopted() {
        return adopted;
    }

    private void startRound() {
        // A market that never forgot in a whole round is better served by the solver's own threads.
        scouts = adopted == adoptedBeforeRound ? 0 : scouts;
        adoptedBeforeRound = adopted;
        // This thread also has each stretch's start to do again, so its own is shorter.
        int length = Math.min(stretch, (intervals - next + scouts * headStart) / (scouts + 1) + 1);
        roundEnd = Math.min(intervals, next + Math.max(1, length - scouts * headStart));
        for (int k = 0; k < scouts && roundEnd < intervals; k++) {
            int from = roundEnd;
            roundEnd = Math.min(intervals, from + length);
            List<CompletableFuture<Optional<Rolled>>> results = Stream.generate(
                            CompletableFuture<Optional<Rolled>>::new)
                    .limit(roundEnd - from)
                    .toList();
            for (int i = from; i < roundEnd; i++) {
                ahead.put(i, results.get(i - from));
            }
            threads.execute(() -> scout(from, results));
        }
    }

    private void scout(int from, List<CompletableFuture<Optional<Rolled>>> results) {
        int done = 0;
        try {
            Roller roller = rollers.get();
            for (CarriedState state = CarriedState.INITIAL; done < results.size() && !closed; done++) {
                Rolled rolled = roller.roll(from + done, state, single);
                results.get(done).complete(Optional.of(rolled));
                state = rolled.executed().next();
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            // It may be the guess's fault. If not, the same failure comes again in its turn.
        } finally {
            results.subList(done, results.size()).forEach(result -> result.complete(Optional.empty()));
        }
    }

    @Override
    public void close() {
        closed = true;
        threads.shutdown();
    }
}
