package gridclear.market.bids;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridclear.market.http.Order;
import gridclear.market.registry.Markets;
import gridclear.platform.auth.Caller;
import gridclear.platform.auth.ChecksSuspension;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/devices/{device}/bids")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
public class BidResource {
    private static final Csv<Bid> CSV = new Csv<Bid>()
            .column("id", Bid::id)
            .column("device", Bid::device)
            .column("from", Bid::from)
            .column("until", Bid::until)
            .column("parameters", Bid::parameters)
            .column("placedBy", Bid::placedBy)
            .column("placedAt", Bid::placedAt)
            .column("withdrawnAt", Bid::withdrawnAt);

    private final Markets markets;
    private final Bidding bidding;
    private final BidStore store;
    private final Caller caller;

    BidResource(Markets markets, Bidding bidding, BidStore store, Caller caller) {
        this.markets = markets;
        this.bidding = bidding;
        this.store = store;
        this.caller = caller;
    }

    @POST
    @ChecksSuspension
    public Response place(
            @PathParam("market") String market,
            @PathParam("device") String device,
            @HeaderParam("Idempotency-Key") @Nullable String key,
            byte[] body) {
        Bid bid = bidding.place(market, device, body, key);
        String segment = java.net.URLEncoder.encode(device, UTF_8).replace("+", "%20");
        return Response.status(201)
                .header("Location", "/v1/markets/" + market + "/devices/" + segment + "/bids/" + bid.id())
                .entity(bid)
                .build();
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(
            @PathParam("market") String market,
            @PathParam("device") String device,
            @QueryParam("order") @Nullable String direction,
            @BeanParam Listing listing) {
        markets.require(market).market().deviceOf(caller, device);
        String viewer = caller.participant().orElse(null);
        Order order = Order.of(direction);
        return listing.respond(
                slice -> store.list(market, device, viewer, slice, order), bid -> Cursor.of(bid.id()), CSV);
    }

    @GET
    @Path("{bid}")
    public Response get(
            @PathParam("market") String market, @PathParam("device") String device, @PathParam("bid") long id) {
        return Response.ok(bidding.find(markets.require(market).market(), device, id))
                .build();
    }

    @DELETE
    @Path("{bid}")
    public Response withdraw(
            @PathParam("market") String market, @PathParam("device") String device, @PathParam("bid") long id) {
        bidding.withdraw(market, device, id);
        return Response.noContent().build();
    }
}
