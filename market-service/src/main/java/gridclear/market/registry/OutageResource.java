package gridclear.market.registry;

import static java.util.Objects.requireNonNullElse;

import gridclear.engine.model.Words;
import gridclear.market.http.Body;
import gridclear.market.http.Order;
import gridclear.platform.auth.Caller;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Times;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;

@Path("/v1/markets/{market}/devices/{device}/outages")
@Produces(MediaType.APPLICATION_JSON)
public class OutageResource {
    private static final Csv<Outage> CSV = new Csv<Outage>()
            .column("id", Outage::id)
            .column("device", Outage::device)
            .column("from", Outage::from)
            .column("until", Outage::until);

    private final Markets markets;
    private final Amendments amendments;
    private final OutageEntity.Rows outages;
    private final Caller caller;

    OutageResource(Markets markets, Amendments amendments, OutageEntity.Rows outages, Caller caller) {
        this.markets = markets;
        this.amendments = amendments;
        this.outages = outages;
        this.caller = caller;
    }

    @POST
    @RolesAllowed(Roles.OPERATOR)
    public Response add(@PathParam("market") String id, @PathParam("device") String device, byte[] bytes) {
        Body body = Body.of(bytes);
        body.allowOnly(List.of("from", "until"));
        Outage outage = amendments.amend(id, live -> {
            Market market = live.market();
            String type = market.deviceOf(caller, device).device().type();
            if (!type.equals("line")) {
                body.fault("device", "must be a line, not of type " + type + "; retire other devices instead");
            }
            Instant from = requireNonNullElse(market.grid().read(body, "from"), live.firstOpen());
            Instant until = market.grid().readUntil(body, from);
            body.check();
            for (Outage known : market.outages()) {
                if (known.equals(new Outage(known.id(), device, from, until))) {
                    return known;
                }
            }
            live.requireOpen("from", from);
            OutageEntity row = new OutageEntity(id, device, from, until);
            outages.persist(row);
            amendments.publish(live);
            return row.outage();
        });
        return Response.status(201).entity(outage).build();
    }

    @GET
    @RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(
            @PathParam("market") String id, @PathParam("device") String device, @BeanParam Listing listing) {
        Market market = markets.require(id).market();
        market.deviceOf(caller, device);
        return listing.respond(
                slice -> market.outages().stream()
                        .filter(outage -> outage.device().equals(device)
                                && outage.overlaps(slice.from(), slice.until())
                                && outage.id() > Order.ASC.number(slice.after(), 0))
                        .limit(slice.limit())
                        .toList(),
                outage -> Cursor.of(outage.id()),
                CSV);
    }

    @DELETE
    @Path("{outage}")
    @RolesAllowed(Roles.OPERATOR)
    public Response end(
            @PathParam("market") String id, @PathParam("device") String device, @PathParam("outage") long number) {
        return amendments.amend(id, live -> {
            OutageEntity row = outages.findByIdOptional(number)
                    .filter(found -> found.market.equals(id) && found.device.equals(device))
                    .orElseThrow(
                            () -> Problem.notFound("Device " + Words.quote(device) + " has no outage " + number + "."));
            if (row.outage().overlaps(live.firstOpen(), Times.LATEST)) {
                if (row.fromAt.isBefore(live.firstOpen())) {
                    row.untilAt = live.firstOpen();
                } else {
                    outages.delete(row);
                }
                amendments.publish(live);
            }
            return Response.noContent().build();
        });
    }
}
