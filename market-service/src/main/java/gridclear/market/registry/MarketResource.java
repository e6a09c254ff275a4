package gridclear.market.registry;

import gridclear.market.http.Body;
import gridclear.platform.auth.Caller;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;

@Path("/v1/markets")
@Produces(MediaType.APPLICATION_JSON)
public class MarketResource {
    private static final Csv<MarketView> CSV = new Csv<MarketView>()
            .column("id", MarketView::id)
            .column("description", MarketView::description)
            .column("clock", MarketView::clock)
            .column("start", MarketView::start)
            .column("interval", MarketView::interval)
            .column("currency", MarketView::currency)
            .column("timeZone", MarketView::timeZone)
            .column("nextInterval", MarketView::nextInterval);

    private final Markets markets;
    private final MarketWriter writer;
    private final Caller caller;
    private final Clock clock;

    MarketResource(Markets markets, MarketWriter writer, Caller caller, Clock clock) {
        this.markets = markets;
        this.writer = writer;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @PermitAll
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(@BeanParam Listing listing) {
        return listing.respond(
                slice -> markets
                        .after(slice.after() == null ? "" : slice.after().text(0), slice.limit())
                        .stream()
                        .map(live -> MarketView.of(live, MarketView.Detail.SUMMARY))
                        .toList(),
                market -> Cursor.of(market.id()),
                CSV);
    }

    @GET
    @Path("{market}")
    @PermitAll
    public Response get(@PathParam("market") String id) {
        return Response.ok(view(id)).build();
    }

    @PUT
    @Path("{market}")
    @RolesAllowed(Roles.OPERATOR)
    public Response put(@PathParam("market") String id, byte[] body) {
        Instant start =
                markets.find(id).map(live -> live.market().grid().start()).orElse(null);
        boolean created = writer.put(id, DefinitionReader.read(Body.of(body), start, clock.instant()));
        return Response.status(created ? 201 : 200).entity(view(id)).build();
    }

    private MarketView view(String id) {
        return MarketView.of(
                markets.require(id), caller.isOperator() ? MarketView.Detail.PARAMETERS : MarketView.Detail.TOPOLOGY);
    }
}
