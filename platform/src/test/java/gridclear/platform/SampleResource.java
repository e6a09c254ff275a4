package gridclear.platform;

import gridclear.platform.auth.Caller;
import gridclear.platform.auth.Roles;
import gridclear.platform.auth.Suspensions;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The smallest service that uses each part of the platform. */
@Path("/v1/markets/{market}")
public class SampleResource {
    public record Band(double power, String name) {}

    public record Offer(Instant from, @Nullable Integer count, List<Band> bands) {}

    public record Row(long number, String text) {}

    @Singleton
    static class Suspended implements Suspensions {
        @Override
        public boolean refuses(String market, String participant, boolean write) {
            return write && participant.equals("suspended");
        }
    }

    @Inject
    Caller caller;

    @Inject
    SecurityIdentity identity;

    @Inject
    Jdbc jdbc;

    @POST
    @Path("offers")
    @Consumes("application/json")
    @RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
    public Map<String, String> offer(Offer offer) {
        Problem.requireComplete(offer);
        return Map.of("by", caller.name());
    }

    @GET
    @Path("secret")
    @RolesAllowed(Roles.OPERATOR)
    @Transactional
    public int secret() {
        return jdbc.first("select 42", row -> row.getInt(1)).orElseThrow();
    }

    /** Tells one parsing of a token from another. */
    @GET
    @Path("parsing")
    @RolesAllowed(Roles.OPERATOR)
    public int parsing() {
        return System.identityHashCode(identity.getPrincipal());
    }

    @GET
    @Path("forgotten")
    public String forgotten() {
        return "nobody thought about who may see this";
    }

    @GET
    @Path("fault")
    @PermitAll
    public String fault() {
        throw new IllegalStateException("confidential");
    }

    @GET
    @Path("rows")
    @PermitAll
    @Produces({"application/json", "text/csv"})
    public Response rows(@PathParam("market") String market, @BeanParam Listing listing) {
        return listing.respond(
                slice -> {
                    if (market.equals("broken") && slice.after() != null) {
                        throw new IllegalStateException("failed half way");
                    }
                    return jdbc.list(
                            "select n from generate_series(1, 25000) n where n > ? limit ?",
                            row -> new Row(row.getLong(1), "=A" + row.getLong(1)),
                            slice.after() == null ? 0 : slice.after().number(0),
                            slice.limit());
                },
                row -> Cursor.of(row.number()),
                new Csv<Row>().column("Number", Row::number).column("Text", Row::text));
    }
}
