package gridclear.engine.backtest;

import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.forecast.ForecastSpec.Window;
import gridclear.engine.forecast.Model;
import gridclear.engine.history.History;
import gridclear.engine.model.Scenario;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Each interval's scenarios in turn, made on a thread of its own while the interval before is being cleared. */
final class ScenarioFeed implements AutoCloseable {
    private static final int AHEAD = 4;

    private final ForecastSpec spec;
    private final History history;
    private final Instant firstObservation;
    private final int intervals;
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final Queue<CompletableFuture<List<Scenario>>> coming = new ArrayDeque<>();
    private final List<Outcome.Fit> fits = new CopyOnWriteArrayList<>();
    private int requested;

    /** Touched only by {@link #thread}. */
    private @Nullable Model model;

    ScenarioFeed(ForecastSpec spec, History history, int intervals) {
        this.spec = spec;
        this.history = history;
        this.firstObservation = history.firstObserved(spec.series().keySet());
        this.intervals = intervals;
    }

    List<Scenario> next() {
        if (spec.series().isEmpty()) {
            return List.of();
        }
        while (requested < intervals && coming.size() < AHEAD) {
            Instant time = spec.start().plus(spec.interval().multipliedBy(requested++));
            coming.add(CompletableFuture.supplyAsync(() -> scenarios(time), thread));
        }
        try {
            return coming.remove().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    List<Outcome.Fit> fits() {
        return List.copyOf(fits);
    }

    private List<Scenario> scenarios(Instant time) {
        Window window = spec.training(time, firstObservation);
        Model current = model;
        if (current == null || !current.window().equals(window)) {
            current = Model.fit(spec, history, window);
            model = current;
            fits.add(new Outcome.Fit(time, current.version(), current.kinds()));
        }
        return current.forecast(history, time).orElseThrow().trajectories().stream()
                .map(t -> Scenario.of(t.name(), t.probability(), t.series()))
                .toList();
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
