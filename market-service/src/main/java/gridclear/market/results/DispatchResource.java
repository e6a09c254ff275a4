package gridclear.market.results;

import gridclear.market.http.Order;
import gridclear.market.registry.Market;
import gridclear.market.registry.Markets;
import gridclear.market.results.Clearings.Dispatch;
import gridclear.platform.auth.Caller;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/devices/{device}/dispatch")
@RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
public class DispatchResource {
    private static final Csv<Dispatch> CSV = new Csv<Dispatch>()
            .column("intervalStart", Dispatch::intervalStart)
            .column("intervalEnd", Dispatch::intervalEnd)
            .column("device", Dispatch::device)
            .column("terminal", Dispatch::terminal)
            .column("net", Dispatch::net)
            .column("powerMw", Dispatch::powerMw)
            .column("lmp", Dispatch::lmp)
            .column("cost", Dispatch::cost)
            .column("state", Dispatch::state)
            .column("status", Dispatch::status)
            .column("bids", item -> item.bids().stream().map(String::valueOf).collect(Collectors.joining(" ")))
            .column("notices", item -> String.join(" ", item.notices()));

    private final Markets markets;
    private final Clearings clearings;
    private final Caller caller;

    DispatchResource(Markets markets, Clearings clearings, Caller caller) {
        this.markets = markets;
        this.clearings = clearings;
        this.caller = caller;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(
            @PathParam("market") String id,
            @PathParam("device") String device,
            @QueryParam("order") @Nullable String direction,
            @BeanParam Listing listing) {
        Market market = markets.require(id).market();
        market.deviceOf(caller, device);
        String viewer = caller.participant().orElse(null);
        Order order = Order.of(direction);
        return listing.respond(
                slice -> clearings.dispatch(market, device, viewer, slice, order),
                item -> Cursor.of(item.intervalStart(), item.terminal()),
                CSV);
    }
}
