package gridclear.forecast.scenarios;

import gridclear.engine.forecast.Fan;
import gridclear.forecast.markets.Market;
import gridclear.forecast.markets.Markets;
import gridclear.forecast.observations.Observations;
import gridclear.platform.auth.Roles;
import gridclear.platform.events.ScenarioEvent;
import gridclear.platform.events.ScenarioEvent.Scenario;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Times;
import gridclear.platform.json.Json;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The latest fan, sets of one's own, and how far publishing has come. */
@Path("/v1/markets/{market}/scenarios")
@RolesAllowed(Roles.OPERATOR)
@Produces(MediaType.APPLICATION_JSON)
public class ScenariosResource {
    /** The latest event, with each series' spread by period. */
    public record Latest(
            String market,
            Instant intervalStart,
            Duration interval,
            int revision,
            String model,
            String modelVersion,
            Map<String, Map<String, double[]>> fan,
            List<Scenario> scenarios) {}

    /** A set that was brought. */
    public record Accepted(Instant intervalStart, int revision, int scenarioCount) {}

    /**
     * How far a market has come.
     *
     * @param waitingFor on the replay clock, the series that have no observation for {@code nextInterval}
     */
    public record Status(
            List<String> series,
            @Nullable Instant observedFrom,
            @Nullable Instant observedUntil,
            @Nullable Instant latestInterval,
            Instant nextInterval,
            List<String> waitingFor) {}

    private final Markets markets;
    private final Observations observations;
    private final ScenarioStore store;
    private final Clock clock;

    ScenariosResource(Markets markets, Observations observations, ScenarioStore store, Clock clock) {
        this.markets = markets;
        this.observations = observations;
        this.store = store;
        this.clock = clock;
    }

    @GET
    @Path("/latest")
    public Latest latest(@PathParam("market") String id, @QueryParam("trajectories") @Nullable String trajectories) {
        if (trajectories != null && !trajectories.matches("true|false")) {
            throw Problem.badRequest("trajectories", "must be true or false");
        }
        Market market = markets.require(id);
        ScenarioEvent event = store.latest(id)
                .map(ScenarioSet::json)
                .map(json -> Json.read(json, ScenarioEvent.class))
                .orElseThrow(() -> Problem.notFound("No scenarios have been published for this market yet."));
        Fan fan = new Fan(event.scenarios().stream()
                .map(s -> new Fan.Trajectory(s.name(), s.probability(), s.series()))
                .toList());
        Map<String, Map<String, double[]>> spreads = new TreeMap<>();
        for (String series : event.scenarios().get(0).series().keySet()) {
            double[][] q = fan.quantiles(series, 0.1, 0.5, 0.9);
            spreads.put(series, new TreeMap<>(Map.of("mean", fan.mean(series), "p10", q[0], "p50", q[1], "p90", q[2])));
        }
        return new Latest(
                id,
                event.intervalStart(),
                market.spec().interval(),
                event.revision(),
                event.model(),
                event.modelVersion(),
                spreads,
                "false".equals(trajectories) ? List.of() : event.scenarios());
    }

    @GET
    @Path("/status")
    public Status status(@PathParam("market") String id) {
        Market market = markets.require(id);
        Instant next = market.nextInterval(clock.instant());
        Instant last = market.lastObservation();
        return new Status(
                List.copyOf(market.spec().series().keySet()),
                market.firstObservation(),
                last == null ? null : last.plus(market.spec().interval()),
                store.latestWithoutJson(id).map(ScenarioSet::interval).orElse(null),
                next,
                market.isWall() ? List.of() : observations.missing(market, next));
    }

    @PUT
    @Path("/{interval}")
    @Consumes(MediaType.APPLICATION_JSON)
    public Response put(
            @PathParam("market") String id, @PathParam("interval") String intervalText, @Nullable OwnScenarios body) {
        Instant interval = Times.parse("interval", intervalText);
        Market market = markets.await(id);
        if (market.spec().series().isEmpty()) {
            throw Problem.conflict("The market forecasts no series, so it takes no scenarios.");
        }
        if (market.index(interval) < 0 || !market.time(market.index(interval)).equals(interval)) {
            throw Problem.invalid(
                    "interval",
                    "must be the start of an interval: they begin at "
                            + market.spec().start() + " and last "
                            + market.spec().interval());
        }
        List<Scenario> scenarios = Problem.requireComplete(body).check(market.spec());
        return QuarkusTransaction.requiringNew().call(() -> accept(markets.lock(id), interval, scenarios));
    }

    private Response accept(Market market, Instant interval, List<Scenario> scenarios) {
        Optional<ScenarioSet> known = store.own(market.id(), interval);
        ScenarioSet brought = new ScenarioSet(interval, 0, ScenarioSet.digest(scenarios), null);
        if (known.isPresent() && known.get().hasSameScenarios(brought)) {
            return Response.ok(new Accepted(interval, known.get().revision(), scenarios.size()))
                    .build();
        }
        Instant open = market.nextInterval(clock.instant());
        if (interval.isBefore(open)) {
            throw Problem.conflict((market.isWall() ? "The gate has closed" : "Scenarios have been published") + " for "
                            + interval + ". The first open interval is " + open + ".")
                    .with("firstOpenInterval", open);
        }
        int revision = !market.isWall()
                ? 0
                : known.or(() -> store.latestWithoutJson(market.id()))
                        .filter(set -> set.interval().equals(interval))
                        .map(set -> set.revision() + 1)
                        .orElse(0);
        ScenarioSet set =
                ScenarioSet.of(new ScenarioEvent(market.id(), interval, revision, ScenarioSet.OWN, "", scenarios));
        store.putOwn(market.id(), set);
        if (market.isWall()) {
            // Sent in the transaction that accepts it, as its gate may be about to close. A replay's waits its turn.
            store.send(market.id(), List.of(set));
        }
        markets.brought(market);
        return Response.status(known.isPresent() ? Response.Status.OK : Response.Status.CREATED)
                .entity(new Accepted(interval, revision, scenarios.size()))
                .build();
    }
}
