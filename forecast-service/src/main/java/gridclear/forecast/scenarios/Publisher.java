package gridclear.forecast.scenarios;

import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.forecast.ForecastSpec.Window;
import gridclear.engine.forecast.Model;
import gridclear.engine.history.History;
import gridclear.forecast.markets.Market;
import gridclear.forecast.markets.Markets;
import gridclear.forecast.models.ModelCache;
import gridclear.forecast.models.ModelStore;
import gridclear.forecast.observations.Observations;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes and publishes a market's next sets. They are computed outside any transaction and committed only if the market
 * has not moved meanwhile, so any replica may try at any time.
 */
@Singleton
class Publisher {
    private static final int BATCH_INTERVALS = 64;
    private static final int BATCH_VALUES = 250_000;
    private static final int UNSENT_BATCHES = 3;
    private static final Duration PAUSE = Duration.ofMillis(100);

    private final Markets markets;
    private final Observations observations;
    private final ModelCache models;
    private final ModelStore modelStore;
    private final ScenarioStore store;
    private final Clock clock;
    private final Counter published;

    Publisher(
            Markets markets,
            Observations observations,
            ModelCache models,
            ModelStore modelStore,
            ScenarioStore store,
            Clock clock,
            MeterRegistry metrics) {
        this.markets = markets;
        this.observations = observations;
        this.models = models;
        this.modelStore = modelStore;
        this.store = store;
        this.clock = clock;
        this.published = metrics.counter("gridclear.forecast.sets");
    }

    /** Does a bounded piece of the market's work, and returns whether more is ready. */
    boolean work(Market market) {
        if (market.spec().series().isEmpty()) {
            markets.advance(market, market.nextReplayInterval(), null);
        } else if (market.isWall()) {
            publishAhead(market);
        } else {
            return publishInOrder(market);
        }
        return false;
    }

    /** The replay clock: each interval in turn, as soon as it has been observed or given a set. */
    private boolean publishInOrder(Market market) {
        ForecastSpec spec = market.spec();
        int values = spec.scenarioCount() * spec.periods() * spec.series().size();
        int batch = Math.max(1, Math.min(BATCH_INTERVALS, BATCH_VALUES / values));
        Instant first = market.nextReplayInterval();
        if (store.hasUnsent(market.id(), UNSENT_BATCHES * batch)) {
            markets.advance(market, first, clock.instant().plus(PAUSE));
            return false;
        }
        Instant end = market.time(market.index(first) + batch);
        History history = observations.read(market, spec.recent(first).from(), end);
        List<Instant> own = store.ownIntervals(market.id(), first, end);
        Window window = market.training(first);
        List<ScenarioSet> sets = new ArrayList<>();
        Model model = null;
        Instant next = first;
        boolean waiting = false;
        // A batch keeps to one model, and ends at a brought set, which may be large.
        while (next.isBefore(end) && !waiting && market.training(next).equals(window)) {
            if (own.contains(next)) {
                sets.add(store.own(market.id(), next).orElseThrow());
                end = next;
            } else if (isObserved(history, next)) {
                model = model != null ? model : models.modelFor(market, next);
                sets.add(ScenarioSet.of(
                        market.id(),
                        next,
                        0,
                        model,
                        model.forecast(history, next).orElseThrow()));
            } else {
                waiting = true;
                continue;
            }
            next = next.plus(spec.interval());
        }
        return commit(market, model, sets, sets, next, waiting ? null : clock.instant()) && !waiting;
    }

    private static boolean isObserved(History history, Instant interval) {
        long index = history.index(interval);
        return history.names().stream().noneMatch(name -> Double.isNaN(history.values(name, index, 1)[0]));
    }

    /** The wall clock: the first open interval, from whatever has been observed, and again if that changes. */
    private void publishAhead(Market market) {
        Instant interval = market.nextInterval(clock.instant());
        Instant gate = interval.minus(market.definition().gateClosure());
        Optional<ScenarioSet> own = store.own(market.id(), interval);
        if (own.isPresent()) {
            // It was sent when it was brought, and now only becomes the latest.
            commit(
                    market,
                    null,
                    List.of(),
                    own.filter(set -> set.json() != null).stream().toList(),
                    interval,
                    gate);
            return;
        }
        Optional<ScenarioSet> latest = store.latestWithoutJson(market.id());
        // A replica whose clock is behind must not go back to an interval that another has left.
        boolean behind = latest.filter(set -> set.interval().isAfter(interval)).isPresent();
        if (behind || market.firstObservation() == null) {
            markets.advance(market, interval, gate);
            return;
        }
        int revision = latest.filter(set -> set.interval().equals(interval))
                .map(set -> set.revision() + 1)
                .orElse(0);
        Model model = models.modelFor(market, interval);
        Window recent = market.spec().recent(interval);
        List<ScenarioSet> sets = model
                .forecast(observations.read(market, recent.from(), recent.until()), interval)
                .map(fan -> ScenarioSet.of(market.id(), interval, revision, model, fan))
                .filter(set -> latest.filter(set::hasSameScenarios).isEmpty())
                .stream()
                .toList();
        commit(market, sets.isEmpty() ? null : model, sets, sets, interval, gate);
    }

    /** Sends {@code send}, and keeps the last of {@code shown} as the latest. Returns false if it came too late. */
    private boolean commit(
            Market market,
            @Nullable Model model,
            List<ScenarioSet> send,
            List<ScenarioSet> shown,
            Instant next,
            @Nullable Instant dueAt) {
        boolean committed = QuarkusTransaction.requiringNew().call(() -> {
            if (!markets.advance(market, next, dueAt)) {
                return false;
            }
            if (model != null) {
                modelStore.keep(market.id(), model, send.get(0).interval());
            }
            store.send(market.id(), send);
            if (!shown.isEmpty()) {
                ScenarioSet last = shown.get(shown.size() - 1);
                store.setLatest(market.id(), last);
                store.releaseOwn(market.id(), last.interval());
            }
            return true;
        });
        published.increment(committed ? send.size() : 0);
        return committed;
    }
}
