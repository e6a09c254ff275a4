package gridclear.market.results;

import gridclear.market.http.Order;
import gridclear.market.registry.LiveMarket;
import gridclear.market.registry.Market;
import gridclear.market.registry.Markets;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Page;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Slice;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/clearings")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Roles.OPERATOR)
public class ClearingResource {
    private static final int DEVICES_IN_A_PAGE = 100_000;
    private static final Csv<ClearingView> CSV = new Csv<ClearingView>()
            .column("intervalStart", ClearingView::intervalStart)
            .column("intervalEnd", ClearingView::intervalEnd)
            .column("revision", ClearingView::revision)
            .column("status", ClearingView::status)
            .column("flags", clearing -> String.join(" ", clearing.flags()))
            .column("reason", ClearingView::reason)
            .column("scenarios", clearing -> clearing.solve().scenarios())
            .column("solveSeconds", clearing -> clearing.solve().seconds());

    private final Markets markets;
    private final Clearings clearings;
    private final Corrections corrections;

    ClearingResource(Markets markets, Clearings clearings, Corrections corrections) {
        this.markets = markets;
        this.clearings = clearings;
        this.corrections = corrections;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(
            @PathParam("market") String id,
            @QueryParam("order") @Nullable String direction,
            @BeanParam Listing listing) {
        Market market = markets.require(id).market();
        Order order = Order.of(direction);
        if (listing.wantsCsv()) {
            return listing.respond(slice -> clearings.list(market, slice, order, false), ClearingResource::cursor, CSV);
        }
        Slice asked = listing.slice();
        int size = Math.min(
                asked.limit(),
                Math.max(1, DEVICES_IN_A_PAGE / Math.max(1, market.devices().size())));
        List<ClearingView> found =
                clearings.list(market, new Slice(asked.from(), asked.until(), asked.after(), size + 1), order, true);
        Page<ClearingView> page = found.size() > size
                ? new Page<>(found.subList(0, size), cursor(found.get(size - 1)).encode())
                : new Page<>(found, null);
        return Response.ok(page, MediaType.APPLICATION_JSON_TYPE).build();
    }

    @GET
    @Path("{interval}")
    public Response get(@PathParam("market") String id, @PathParam("interval") String interval) {
        LiveMarket live = markets.require(id);
        return Response.ok(clearings.one(live.market(), live.cleared(interval))).build();
    }

    @GET
    @Path("{interval}/case")
    public Response input(@PathParam("market") String id, @PathParam("interval") String interval) throws IOException {
        byte[] packed = clearings
                .gzippedInput(id, markets.require(id).cleared(interval))
                .orElseThrow(
                        () -> Problem.notFound("That interval's prices were held because no case could be built."));
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return Response.ok(in.readAllBytes(), MediaType.APPLICATION_JSON_TYPE)
                    .build();
        }
    }

    @POST
    @Path("{interval}/corrections")
    @jakarta.ws.rs.Consumes(MediaType.APPLICATION_JSON)
    public Response correct(
            @PathParam("market") String id, @PathParam("interval") String interval, Corrections.Request request) {
        LiveMarket live = markets.require(id);
        Corrections.Answer answer =
                corrections.correct(live.market(), live.cleared(interval), Problem.requireComplete(request));
        return Response.status(answer.published() ? 201 : 200)
                .entity(answer.event())
                .build();
    }

    private static Cursor cursor(ClearingView clearing) {
        return Cursor.of(clearing.intervalStart());
    }
}
