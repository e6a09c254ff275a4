package gridclear.engine.backtest;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Relaxation;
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
    private static final int LEAST_HORIZONS = 4;
    /** Devices and nets, times intervals, whose results one scout may hold. */
    private static final int MOST_SCOUTED_ITEMS = 300_000;
    /** What a solve takes for each device or net in each period of each scenario. */
    private static final double BYTES_PER_ITEM = 3000;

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
            tally.noteRelaxations(plan.step().relaxations(), from);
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
        List<Outcome.Fit> fits = new ArrayList<>();
        CarriedState state = CarriedState.INITIAL;
        try (Scouts scouts = scouts(spec)) {
            for (int i = 0; i < intervals; i++) {
                Roller.Rolled rolled = scouts.next(state);
                Outcome.Fit fit = rolled.fit();
                if (fit != null
                        && (fits.isEmpty()
                                || !fits.get(fits.size() - 1).version().equals(fit.version()))) {
                    fits.add(fit);
                }
                tally.noteRelaxations(rolled.relaxations(), rolled.executed().start());
                tally.add(rolled.executed());
                state = rolled.executed().next();
            }
        }
        return tally.outcome(settings.withBound() ? bound(state, tally) : OptionalDouble.empty(), List.copyOf(fits));
    }

    /** As many as have a core, memory for a solve, and a stretch that is long beside the horizon. */
    private Scouts scouts(ForecastSpec spec) {
        int periods = definition.periods();
        long width = (long) definition.devices().size() + definition.nets().size();
        long stretch = Math.max((long) LEAST_HORIZONS * periods, MOST_SCOUTED_ITEMS / width);
        double bytesEach = BYTES_PER_ITEM * width * periods * spec.scenarioCount() + 1e8;
        Runtime runtime = Runtime.getRuntime();
        int threads = (int) Math.min(
                Math.min(runtime.availableProcessors(), intervals / (LEAST_HORIZONS * periods)),
                runtime.maxMemory() / 2.0 / bytesEach);
        return new Scouts(
                () -> new Roller(market, spec, history), intervals, Math.max(0, threads - 1), (int) stretch, periods);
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

        void noteRelaxations(List<Relaxation> relaxed, Instant time) {
            relaxed.forEach(relaxation -> {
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
