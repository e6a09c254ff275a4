package gridclear.market.prices;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import gridclear.engine.model.Words;
import gridclear.market.http.Order;
import gridclear.market.registry.Grid;
import gridclear.market.registry.LiveMarket;
import gridclear.market.registry.Market;
import gridclear.market.registry.Markets;
import gridclear.platform.events.PriceEvent;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/prices")
@Produces(MediaType.APPLICATION_JSON)
@PermitAll
public class PriceResource {
    record Advice(
            Instant intervalStart,
            Instant intervalEnd,
            String net,
            double lmp,
            Instant clearing,
            @JsonIgnore int position) {}

    private final Markets markets;
    private final PriceStore store;
    private final PriceList list;
    private final PriceFeed feed;

    PriceResource(Markets markets, PriceStore store, PriceList list, PriceFeed feed) {
        this.markets = markets;
        this.store = store;
        this.list = list;
        this.feed = feed;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(
            @PathParam("market") String id,
            @QueryParam("net") List<String> nets,
            @QueryParam("revision") @Nullable String revision,
            @QueryParam("order") @Nullable String order,
            @BeanParam Listing listing) {
        Market market = markets.require(id).market();
        if (revision != null && !revision.equals("latest") && !revision.equals("all")) {
            throw Problem.badRequest("revision", "must be latest or all");
        }
        PriceList.Query query =
                new PriceList.Query(market, known(market, nets), "all".equals(revision), Order.of(order));
        Csv<PriceList.Item> csv = new Csv<PriceList.Item>()
                .column("Interval Start", PriceList.Item::intervalStart)
                .column("Interval End", PriceList.Item::intervalEnd)
                .column("Market", item -> id)
                .column("Location", PriceList.Item::net)
                .column("LMP", PriceList.Item::lmp)
                .column("Energy", PriceList.Item::energy)
                .column("Congestion", PriceList.Item::congestion)
                .column("Loss", PriceList.Item::loss)
                .column("Revision", PriceList.Item::revision)
                .column("Status", PriceList.Item::status);
        return listing.respond(slice -> list.read(query, slice), PriceList.Item::cursor, csv);
    }

    @GET
    @Path("advisory")
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response advisory(
            @PathParam("market") String id,
            @QueryParam("interval") @Nullable String interval,
            @QueryParam("net") List<String> nets,
            @BeanParam Listing listing) {
        LiveMarket live = markets.require(id);
        Market market = live.market();
        Set<String> wanted = known(market, nets);
        // The cursor names its clearing, so that the pages stay of one horizon while the market moves on.
        Cursor cursor = listing.slice().after();
        String clearing = cursor == null ? requireNonNullElse(interval, "latest") : cursor.text(0);
        boolean none = interval == null && live.publications() == 0;
        List<Advice> all = none ? List.of() : advice(store.latest(market, live.cleared(clearing)), market.grid());
        Csv<Advice> csv = new Csv<Advice>()
                .column("Interval Start", Advice::intervalStart)
                .column("Interval End", Advice::intervalEnd)
                .column("Market", item -> id)
                .column("Location", Advice::net)
                .column("LMP", Advice::lmp)
                .column("Clearing", Advice::clearing);
        return listing.respond(
                slice -> all.stream()
                        .filter(item -> item.position() > Order.ASC.number(slice.after(), 1)
                                && (wanted.isEmpty() || wanted.contains(item.net()))
                                && !item.intervalStart().isBefore(slice.from())
                                && item.intervalStart().isBefore(slice.until()))
                        .limit(slice.limit())
                        .toList(),
                item -> Cursor.of(item.clearing(), item.position()),
                csv);
    }

    @GET
    @Path("stream")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public void stream(
            @PathParam("market") String id,
            @HeaderParam("Last-Event-ID") @Nullable String lastId,
            @Context SseEventSink sink,
            @Context Sse sse) {
        LiveMarket live = markets.require(id);
        long seen = lastId == null || lastId.isEmpty()
                ? Math.max(0, live.publications() - 1)
                : Math.min(whole("Last-Event-ID", lastId, 18), live.publications());
        feed.subscribe(live.market(), seen, sink, sse);
    }

    @GET
    @Path("{interval}")
    public PriceEvent event(
            @PathParam("market") String id,
            @PathParam("interval") String interval,
            @QueryParam("revision") @Nullable String revision) {
        LiveMarket live = markets.require(id);
        Integer number = revision == null ? null : (int) whole("revision", revision, 9);
        return store.find(live.market(), live.cleared(interval), number)
                .orElseThrow(() -> Problem.notFound("That interval has no revision " + number + "."));
    }

    private static List<Advice> advice(PriceEvent event, Grid grid) {
        List<Advice> items = new ArrayList<>();
        int periods =
                event.advisory().isEmpty() ? 0 : event.advisory().get(0).lmp().size();
        for (int t = 0; t < periods; t++) {
            Instant start = grid.plus(event.intervalEnd(), t);
            for (PriceEvent.Advisory net : event.advisory()) {
                items.add(new Advice(
                        start, grid.plus(start, 1), net.net(), net.lmp().get(t), event.intervalStart(), items.size()));
            }
        }
        return items;
    }

    private static Set<String> known(Market market, List<String> nets) {
        List<String> all = market.latest().network().nets();
        for (String net : nets) {
            if (!all.contains(net)) {
                throw Problem.badRequest(
                        "net", Words.quote(net) + " is not a net of this market" + Words.suggestion(net, all));
            }
        }
        return Set.copyOf(nets);
    }

    private static long whole(String field, String text, int digits) {
        if (!text.matches("\\d{1," + digits + "}")) {
            throw Problem.badRequest(field, "must be a whole number, 0 or more");
        }
        return Long.parseLong(text);
    }
}
