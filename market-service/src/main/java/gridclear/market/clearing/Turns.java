package gridclear.market.clearing;

import static java.util.Objects.requireNonNullElse;

import gridclear.engine.rolling.CarriedState;
import gridclear.market.bids.StandingBid;
import gridclear.market.bids.StandingBids;
import gridclear.market.prices.Flag;
import gridclear.market.prices.PriceFeed;
import gridclear.market.prices.PriceStore;
import gridclear.market.registry.Grid;
import gridclear.market.registry.LiveMarket;
import gridclear.market.registry.Market;
import gridclear.market.registry.Markets;
import gridclear.market.scenarios.Outlook;
import gridclear.market.scenarios.ScenarioStore;
import gridclear.platform.LogContext;
import gridclear.platform.events.NetPrice;
import gridclear.platform.events.PriceEvent;
import gridclear.platform.events.ScenarioEvent;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One turn at a market: close the gate, read the inputs, solve with no lock or transaction held, and commit. A market
 * that is behind clears several intervals in a turn, which spreads the database's cost over them.
 */
@Singleton
class Turns {
    /**
     * What a turn did.
     *
     * @param more whether another turn may find work at once
     */
    record Done(int intervals, boolean more) {
        static final Done NOTHING = new Done(0, false);
    }

    /** A turn starts no further interval after this long, so that other markets get theirs. */
    private static final Duration BUDGET = Duration.ofMillis(300);

    private static final Logger LOG = Logger.getLogger(Turns.class);
    private static final Duration LONGEST_ON_TIME = Duration.ofMinutes(1);

    private final Markets markets;
    private final Gate gate;
    private final ScenarioStore scenarios;
    private final StandingBids bids;
    private final PriceStore prices;
    private final PriceFeed feed;
    private final ClearingWriter writer;
    private final ClearingMetrics metrics;
    private final Clock clock;

    Turns(
            Markets markets,
            Gate gate,
            ScenarioStore scenarios,
            StandingBids bids,
            PriceStore prices,
            PriceFeed feed,
            ClearingWriter writer,
            ClearingMetrics metrics,
            Clock clock) {
        this.markets = markets;
        this.gate = gate;
        this.scenarios = scenarios;
        this.bids = bids;
        this.prices = prices;
        this.feed = feed;
        this.writer = writer;
        this.metrics = metrics;
        this.clock = clock;
    }

    Done take(String id, int mostIntervals, BooleanSupplier stopping) {
        LiveMarket live = markets.require(id);
        Grid grid = live.market().grid();
        Instant from = live.nextInterval();
        Instant until = dueUntil(live.market(), grid.plus(from, mostIntervals));
        List<ScenarioEvent> sets = List.of();
        if (live.market().latest().waitsForScenarios()) {
            sets = consecutive(scenarios.between(id, from, until), grid, from);
            until = grid.plus(from, sets.size());
        }
        Optional<Gate.Claim> claim = from.isBefore(until) ? gate.close(id, from, until) : Optional.empty();
        if (claim.isEmpty()) {
            return Done.NOTHING;
        }
        Market market = markets.at(id, claim.get().version());
        int periods = market.definitions().stream()
                .mapToInt(each -> each.network().periods())
                .max()
                .orElseThrow();
        List<StandingBid> standing = bids.read(market, from, grid.plus(until, periods - 1));

        long deadlineNanos = System.nanoTime() + BUDGET.toNanos();
        List<ClearedInterval> cleared = new ArrayList<>();
        CarriedState state = claim.get().state();
        Instant next = from;
        do {
            Plan plan = new Plan(market, next, standing);
            Outlook outlook = Outlook.of(
                    plan.network(), grid, next, sets.isEmpty() ? latestSet(id, plan) : sets.get(cleared.size()));
            Ladder ladder = new Ladder(
                    plan, state, Ladder.INTERIOR_POINT, market.settings().solveTimeout(), stopping);
            ClearedInterval interval = LogContext.call(
                    id,
                    next,
                    () -> ladder.clear(
                            outlook, isLate(market, plan.start()), () -> lastPrices(market, plan.start(), cleared)));
            cleared.add(interval);
            state = interval.next();
            next = grid.plus(next, 1);
        } while (next.isBefore(until) && System.nanoTime() - deadlineNanos < 0);

        if (stopping.getAsBoolean() || !writer.commit(market, cleared)) {
            return Done.NOTHING;
        }
        feed.wake();
        cleared.forEach(interval -> report(market, interval));
        tidy(market, next, !standing.isEmpty());
        return new Done(cleared.size(), next.isBefore(until) || cleared.size() == mostIntervals);
    }

    /** The end of the intervals that may be cleared now, scenarios permitting. */
    private Instant dueUntil(Market market, Instant most) {
        Instant until = requireNonNullElse(market.settings().until(), most);
        Instant closed = market.settings().wall() ? market.openByClock(clock.instant()) : most;
        Instant end = Collections.min(List.of(most, until, closed));
        return market.grid().contains(end) ? end : market.grid().after(end);
    }

    private static List<ScenarioEvent> consecutive(List<ScenarioEvent> sets, Grid grid, Instant from) {
        int count = 0;
        while (count < sets.size() && sets.get(count).intervalStart().equals(grid.plus(from, count))) {
            count++;
        }
        return sets.subList(0, count);
    }

    private @Nullable ScenarioEvent latestSet(String market, Plan plan) {
        return plan.network().forecast().isEmpty()
                ? null
                : scenarios.latestUpTo(market, plan.start()).orElse(null);
    }

    private List<NetPrice> lastPrices(Market market, Instant interval, List<ClearedInterval> uncommitted) {
        if (!uncommitted.isEmpty()) {
            return uncommitted.get(uncommitted.size() - 1).prices();
        }
        return prices.find(market, market.grid().plus(interval, -1), null)
                .map(PriceEvent::prices)
                .orElse(List.of());
    }

    private boolean isLate(Market market, Instant interval) {
        Duration allowed = Collections.min(List.of(market.grid().interval().dividedBy(2), LONGEST_ON_TIME));
        return market.settings().wall() && sinceGate(market, interval).compareTo(allowed) > 0;
    }

    private Duration sinceGate(Market market, Instant interval) {
        return Duration.between(interval.minus(market.settings().gateClosure()), clock.instant());
    }

    private void report(Market market, ClearedInterval interval) {
        metrics.cleared(interval);
        if (market.settings().wall() && !interval.flags().contains(Flag.CATCH_UP)) {
            metrics.committedAfterGate(sinceGate(market, interval.start()));
        }
        List<String> failures = interval.detail().solve().failures();
        if (!failures.isEmpty()) {
            LogContext.run(
                    market.id(),
                    interval.start(),
                    () -> LOG.warnf("Cleared as %s after: %s", Flag.status(interval.flags()), failures));
        }
    }

    /** After the commit, so that prices do not wait for it. Whatever a crash leaves goes in a later turn. */
    private void tidy(Market market, Instant next, boolean hasBids) {
        if (hasBids) {
            bids.prune(market.id(), next);
        }
        scenarios.forgetBefore(market.id(), next);
    }
}
