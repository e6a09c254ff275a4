package gridclear.market.results;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gridclear.engine.model.Case;
import gridclear.engine.model.Words;
import gridclear.market.clearing.ClearingWriter;
import gridclear.market.clearing.DeviceDispatch;
import gridclear.market.prices.PriceFeed;
import gridclear.market.prices.PriceStore;
import gridclear.market.registry.Market;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.NetPrice;
import gridclear.platform.events.PriceEvent;
import gridclear.platform.http.Problem;
import gridclear.platform.json.Json;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Publishes the operator's corrected prices as an interval's next revision. Dispatch stays as it was. */
@Singleton
class Corrections {
    record Request(String reason, @Nullable Integer revision, List<Corrected> prices) {}

    record Corrected(
            String net,
            Double lmp,
            @Nullable Double energy,
            @Nullable Double loss) {}

    record Answer(PriceEvent event, boolean published) {}

    private static final int LONGEST_REASON = 1000;
    private static final String STATUS = "corrected";

    private final Jdbc jdbc;
    private final PriceStore prices;
    private final PriceFeed feed;
    private final Clearings clearings;
    private final ClearingWriter writer;
    private final Clock clock;

    Corrections(Jdbc jdbc, PriceStore prices, PriceFeed feed, Clearings clearings, ClearingWriter writer, Clock clock) {
        this.jdbc = jdbc;
        this.prices = prices;
        this.feed = feed;
        this.clearings = clearings;
        this.writer = writer;
        this.clock = clock;
    }

    Answer correct(Market market, Instant interval, Request request) {
        List<DeviceDispatch> devices =
                List.of(Json.read(clearings.one(market, interval).devices(), DeviceDispatch[].class));
        Answer answer = QuarkusTransaction.requiringNew().call(() -> {
            long publications = jdbc.first(
                            "select publications from market where id = ? for no key update",
                            row -> row.getLong(1),
                            market.id())
                    .orElseThrow();
            PriceEvent before = prices.latest(market, interval);
            check(request, before, market.latest().network());
            List<NetPrice> corrected = apply(request, before.prices());
            if (corrected.equals(before.prices()) && request.reason().equals(before.reason())) {
                return new Answer(before, false);
            }
            int revision = before.revision() + 1;
            if (request.revision() != null && request.revision() != revision) {
                throw Problem.of(409, List.of(new Problem.Fault("revision", "must be " + revision + ", the next one")));
            } else if (corrected.equals(before.prices())) {
                throw Problem.invalid("prices", "are the interval's prices already");
            }
            PriceEvent event = new PriceEvent(
                    market.id(),
                    interval,
                    before.intervalEnd(),
                    revision,
                    STATUS,
                    before.flags(),
                    request.reason(),
                    before.currency(),
                    clock.instant().truncatedTo(ChronoUnit.MILLIS),
                    corrected,
                    before.advisory());
            jdbc.update("update market set publications = ? where id = ?", publications + 1, market.id());
            prices.publish(List.of(event), publications + 1);
            writer.tellSettlement(market, event, devices);
            return new Answer(event, true);
        });
        feed.wake();
        return answer;
    }

    private static void check(Request request, PriceEvent before, Case network) {
        List<Problem.Fault> faults = new ArrayList<>();
        if (request.reason().isBlank() || request.reason().length() > LONGEST_REASON) {
            faults.add(new Problem.Fault("reason", "must say why, in at most " + LONGEST_REASON + " characters"));
        }
        if (request.prices().isEmpty()) {
            faults.add(new Problem.Fault("prices", "must name at least one net"));
        }
        Set<String> nets = before.prices().stream().map(NetPrice::net).collect(Collectors.toSet());
        Set<String> seen = new HashSet<>();
        double floor = requireNonNull(network.priceFloor());
        double cap = requireNonNull(network.priceCap());
        for (int i = 0; i < request.prices().size() && faults.size() < 100; i++) {
            Corrected price = request.prices().get(i);
            String path = "prices[" + i + "].";
            if (!nets.contains(price.net())) {
                faults.add(new Problem.Fault(
                        path + "net", "is not a net of that interval" + Words.suggestion(price.net(), nets)));
            } else if (!seen.add(price.net())) {
                faults.add(new Problem.Fault(path + "net", "is given twice"));
            }
            if (!(price.lmp() >= floor && price.lmp() <= cap)) {
                faults.add(new Problem.Fault(
                        path + "lmp",
                        "must lie between the floor, " + Words.number(floor) + ", and the cap, " + Words.number(cap)));
            }
            if (!Double.isFinite(requireNonNullElse(price.energy(), 0.0) + requireNonNullElse(price.loss(), 0.0))) {
                faults.add(new Problem.Fault(path + "energy", "and 'loss' must be finite"));
            }
        }
        if (!faults.isEmpty()) {
            throw Problem.invalid(faults);
        }
    }

    private static List<NetPrice> apply(Request request, List<NetPrice> before) {
        Map<String, Corrected> wanted =
                request.prices().stream().collect(Collectors.toMap(Corrected::net, price -> price));
        // Where every net gets one price, nothing is left for congestion or loss to explain.
        boolean uniform = wanted.size() == before.size()
                && wanted.values().stream().map(Corrected::lmp).distinct().count() == 1;
        return before.stream()
                .map(old -> {
                    Corrected price = wanted.get(old.net());
                    if (price == null) {
                        return old;
                    }
                    double loss = requireNonNullElse(price.loss(), uniform ? 0 : old.loss());
                    double energy = requireNonNullElse(price.energy(), uniform ? price.lmp() - loss : old.energy());
                    return new NetPrice(old.net(), price.lmp(), energy, price.lmp() - loss - energy, loss);
                })
                .toList();
    }
}
