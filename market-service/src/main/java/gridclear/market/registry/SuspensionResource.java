package gridclear.market.registry;

import gridclear.market.http.Lists;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Ids;
import gridclear.platform.http.Listing;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

@Path("/v1/markets/{market}/suspensions")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Roles.OPERATOR)
public class SuspensionResource {
    record View(String participant, Instant since) {}

    private static final Csv<View> CSV =
            new Csv<View>().column("participant", View::participant).column("since", View::since);

    private final Markets markets;
    private final Amendments amendments;
    private final SuspensionEntity.Rows suspensions;
    private final Clock clock;

    SuspensionResource(Markets markets, Amendments amendments, SuspensionEntity.Rows suspensions, Clock clock) {
        this.markets = markets;
        this.amendments = amendments;
        this.suspensions = suspensions;
        this.clock = clock;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(@PathParam("market") String id, @BeanParam Listing listing) {
        List<View> views = markets.require(id).market().suspended().entrySet().stream()
                .map(entry -> new View(entry.getKey(), entry.getValue()))
                .toList();
        return Lists.byKey(listing, views, View::participant, CSV);
    }

    @PUT
    @Path("{participant}")
    public Response suspend(@PathParam("market") String id, @PathParam("participant") String participant) {
        Ids.require("participant", participant);
        return amendments.amend(id, live -> {
            Instant since = live.market().suspended().get(participant);
            if (since == null) {
                since = clock.instant().truncatedTo(ChronoUnit.MILLIS);
                suspensions.persist(new SuspensionEntity(id, participant, since));
                amendments.publish(live);
            }
            return Response.ok(new View(participant, since)).build();
        });
    }

    @DELETE
    @Path("{participant}")
    public Response reinstate(@PathParam("market") String id, @PathParam("participant") String participant) {
        return amendments.amend(id, live -> {
            if (suspensions.delete("market = ?1 and participant = ?2", id, participant) > 0) {
                amendments.publish(live);
            }
            return Response.noContent().build();
        });
    }
}
