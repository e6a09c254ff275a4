package gridclear.engine.backtest;

import gridclear.engine.clearing.Relaxation;
import gridclear.engine.clearing.Result;
import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.forecast.ForecastSpec.Window;
import gridclear.engine.forecast.Model;
import gridclear.engine.history.History;
import gridclear.engine.model.Scenario;
import gridclear.engine.rolling.CarriedState;
import gridclear.engine.rolling.Executed;
import gridclear.engine.rolling.RollingMarket;
import gridclear.engine.rolling.Step;
import gridclear.solver.Solver;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Forecasts and clears one interval at a time, on one thread. The result depends only on the interval and the state. */
final class Roller {
    /**
     * One interval, cleared.
     *
     * @param before the state that it started from
     * @param fit the model in use, as if it had come into use now; null where nothing is forecast
     */
    record Rolled(CarriedState before, List<Relaxation> relaxations, Executed executed, Outcome.@Nullable Fit fit) {}

    private final RollingMarket market;
    private final ForecastSpec spec;
    private final History history;
    private final Instant firstObservation;
    private @Nullable Model model;

    Roller(RollingMarket market, ForecastSpec spec, History history) {
        this.market = market;
        this.spec = spec;
        this.history = history;
        this.firstObservation = history.firstObserved(spec.series().keySet());
    }

    Rolled roll(int interval, CarriedState state, Solver solver) {
        Instant time = spec.start().plus(spec.interval().multipliedBy(interval));
        List<Scenario> scenarios = List.of();
        Outcome.Fit fit = null;
        if (!spec.series().isEmpty()) {
            Model current = modelAt(time);
            fit = new Outcome.Fit(time, current.version(), current.kinds());
            scenarios = current.forecast(history, time).orElseThrow().trajectories().stream()
                    .map(t -> Scenario.of(t.name(), t.probability(), t.series()))
                    .toList();
        }
        Step.Attempt attempt = market.step(time, scenarios, state).clear(solver);
        return new Rolled(state, attempt.step().relaxations(), execute(attempt, time), fit);
    }

    private Model modelAt(Instant time) {
        Window window = spec.training(time, firstObservation);
        if (model == null || !model.window().equals(window)) {
            model = Model.fit(spec, history, window);
        }
        return model;
    }

    private static Executed execute(Step.Attempt attempt, Instant time) {
        Result result = attempt.result();
        if (result instanceof Result.Infeasible infeasible) {
            result = new Result.Infeasible(infeasible.reasons().stream()
                    .map(reason -> "clearing " + time + ": " + reason)
                    .toList());
        } else if (result instanceof Result.Failed failed) {
            result = new Result.Failed("clearing " + time + ": " + failed.reason());
        }
        return attempt.step().execute(result.orThrow());
    }
}
