package gridclear.market.registry;

import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.model.Device;
import gridclear.market.http.Body;
import gridclear.market.http.Lists;
import gridclear.platform.auth.Caller;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Slice;
import gridclear.platform.http.Times;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/devices")
@Produces(MediaType.APPLICATION_JSON)
public class DeviceResource {
    record View(
            String id,
            String type,
            List<String> nets,
            @Nullable String owner,
            Instant from,
            @Nullable Instant until,
            Map<String, Object> parameters) {
        static View of(Registration registration) {
            Device device = registration.device();
            Map<String, Object> parameters = CaseJson.toTree(device);
            parameters.keySet().removeAll(Set.of("id", "type", "nets", "owner"));
            return new View(
                    device.id(),
                    device.type(),
                    device.nets(),
                    device.owner(),
                    registration.from(),
                    registration.until(),
                    parameters);
        }
    }

    private static final Csv<View> CSV = new Csv<View>()
            .column("id", View::id)
            .column("type", View::type)
            .column("nets", device -> String.join(" ", device.nets()))
            .column("owner", View::owner)
            .column("from", View::from)
            .column("until", View::until)
            .column("parameters", device -> Json.write(device.parameters()));

    private final Markets markets;
    private final DeviceWriter writer;
    private final Caller caller;

    DeviceResource(Markets markets, DeviceWriter writer, Caller caller) {
        this.markets = markets;
        this.writer = writer;
        this.caller = caller;
    }

    @GET
    @RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(@PathParam("market") String market, @BeanParam Listing listing) {
        Slice range = listing.slice();
        List<View> devices = markets.require(market).market().devices().values().stream()
                .map(timeline -> new Timeline(timeline.registrations().stream()
                        .filter(registration -> registration.overlaps(range.from(), range.until()))
                        .toList()))
                .flatMap(timeline -> timeline.latestFor(caller).stream())
                .map(View::of)
                .toList();
        return Lists.byKey(listing, devices, View::id, CSV);
    }

    @GET
    @Path("{device}")
    @RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
    public Response get(@PathParam("market") String market, @PathParam("device") String device) {
        return Response.ok(View.of(markets.require(market).market().deviceOf(caller, device)))
                .build();
    }

    @PUT
    @Path("{device}")
    @RolesAllowed(Roles.OPERATOR)
    public Response put(@PathParam("market") String market, @PathParam("device") String device, byte[] body) {
        DeviceWriter.Stored stored = writer.register(market, device, Body.of(body));
        return Response.status(stored.created() ? 201 : 200)
                .entity(View.of(stored.registration()))
                .build();
    }

    @DELETE
    @Path("{device}")
    @RolesAllowed(Roles.OPERATOR)
    public Response retire(
            @PathParam("market") String market,
            @PathParam("device") String device,
            @QueryParam("from") @Nullable String from) {
        Instant first = from == null ? null : Times.parse("from", from);
        return Response.ok(View.of(writer.retire(market, device, first, caller)))
                .build();
    }
}
