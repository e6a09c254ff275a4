package gridclear.engine.backtest;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Result;
import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.history.History;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.rolling.CarriedState;
import gridclear.engine.rolling.Executed;
import gridclear.engine.rolling.RollingMarket;
import gridclear.engine.rolling.Step;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Rolls a market over a range of history. */
public final class Backtest {
    private static final int MAX_INTERVALS = 1_000_000;

    private final RollingMarket market;
    private final Case definition;
    private final History history;
    private final Instant from;
    private final int intervals;

    /**
     * How to decide.
     *
     * @param scenarioCount counts, like {@code sampler} and {@code seed}, only for the robust policy
     * @param withBound false skips the one large problem that the bound takes
     */
    public record Settings(Policy policy, int scenarioCount, Sampler sampler, long seed, boolean withBound) {}

    /**
     * Checks that the backtest can run.
     *
     * @param history on the grid of the case's interval through {@code from}, with no gap in the range
     * @throws BadInputException if it cannot
     */
    public Backtest(Case definition, History history, Instant from, Instant until) {
        this.market = RollingMarket.of(definition, from);
        this.definition = market.definition();
        this.history = history;
        this.from = from;
        this.intervals = count(from, until, definition.interval());
        history.requireValues(this.definition.forecast().keySet(), from, until);
    }

    /** How many intervals the range holds. Refuses one that is empty, too long or not a whole number of them. */
    public static int count(Instant from, Instant until, Duration interval) {
        long count = Duration.between(from, until).dividedBy(interval);
        if (count < 1 || !from.plus(interval.multipliedBy(count)).equals(until)) {
            throw new BadInputException(
                    "until", until + " must be a whole number of intervals of " + interval + " after " + from);
        }
        if (count > MAX_INTERVALS) {
            throw new BadInputException(
                    "until", "the range has " + count + " intervals; the limit is " + MAX_INTERVALS);
        }
        return (int) count;
    }

    public int intervals() {
        return intervals;
    }

    /**
     * Runs a policy, handing each interval to {@code observer} as it is executed.
     *
     * @throws gridclear.engine.clearing.NotClearedException if an interval has no optimum, even with limits relaxed
     */
    public Outcome run(Settings settings, Consumer<Executed> observer) {
        Tally tally = new Tally(observer);
        if (settings.policy() == Policy.PRESCIENT) {
            Step.Attempt plan = market.wholeRange(intervals, observed()).clear();
            tally.noteRelaxations(plan.step(), from);
            plan.step().executeAll(plan.result().orThrow()).forEach(tally::add);
            return tally.outcome(OptionalDouble.of(tally.cost), List.of());
        }
        ForecastSpec spec = new ForecastSpec(
                from,
                definition.interval(),
                definition.periods(),
                definition.forecast(),
                settings.policy() == Policy.MPC ? 1 : settings.scenarioCount(),
                settings.sampler(),
                settings.seed(),
                0);
        try (ScenarioFeed feed = new ScenarioFeed(spec, history, intervals)) {
            CarriedState state = CarriedState.INITIAL;
            Instant time = from;
            for (int i = 0; i < intervals; i++) {
                Step.Attempt attempt = market.step(time, feed.next(), state).clear();
                Executed executed = execute(attempt, time);
                tally.noteRelaxations(attempt.step(), time);
                tally.add(executed);
                state = executed.next();
                time = executed.end();
            }
            return tally.outcome(settings.withBound() ? bound(state, tally) : OptionalDouble.empty(), feed.fits());
        }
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

    private OptionalDouble bound(CarriedState end, Tally tally) {
        Step.Attempt plan =
                market.wholeRangeEndingIn(intervals, observed(), end).clear();
        if (plan.result() instanceof Cleared cleared) {
            return OptionalDouble.of(plan.step().executeAll(cleared).stream()
                    .mapToDouble(Executed::cost)
                    .sum());
        }
        tally.warnings.add(
                "There is no bound, as the prescient plan is " + plan.result().status() + ": "
                        + String.join("; ", plan.result().reasons()));
        return OptionalDouble.empty();
    }

    /** What happened, clipped as each interval's period 0 is. */
    private Map<String, double[]> observed() {
        Map<String, double[]> series = new LinkedHashMap<>();
        definition
                .forecast()
                .forEach((name, bounds) -> series.put(
                        name,
                        Arrays.stream(history.values(name, history.index(from), intervals))
                                .map(value -> Math.max(bounds.min(), Math.min(bounds.max(), value)))
                                .toArray()));
        return series;
    }

    private final class Tally {
        final Consumer<Executed> observer;
        final Map<String, Double> payments = new LinkedHashMap<>();
        final Map<String, String> firstRelaxation = new LinkedHashMap<>();
        final Map<String, Integer> relaxations = new LinkedHashMap<>();
        final List<String> warnings = new ArrayList<>();
        double cost;

        Tally(Consumer<Executed> observer) {
            this.observer = observer;
        }

        void add(Executed executed) {
            cost += executed.cost();
            executed.devices().forEach(device -> payments.merge(device.device(), device.payment(), Double::sum));
            observer.accept(executed);
        }

        void noteRelaxations(Step step, Instant time) {
            step.relaxations().forEach(relaxation -> {
                String limit = relaxation.parameter() + " of " + relaxation.device();
                firstRelaxation.putIfAbsent(limit, time + ": " + relaxation.message());
                relaxations.merge(limit, 1, Integer::sum);
            });
        }

        Outcome outcome(OptionalDouble bound, List<Outcome.Fit> fits) {
            relaxations.forEach((limit, count) -> warnings.add("The " + limit + " gave way in " + count
                    + " of the plans, first at " + firstRelaxation.get(limit)));
            return new Outcome(intervals, cost, bound, payments, fits, List.copyOf(warnings));
        }
    }
}
