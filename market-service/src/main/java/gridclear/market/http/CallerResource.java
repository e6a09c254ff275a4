package gridclear.market.http;

import gridclear.platform.auth.Caller;
import gridclear.platform.auth.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/** Tells a client whose token it holds. */
@Path("/v1/me")
public class CallerResource {
    record Identity(String role, @Nullable String participant) {}

    private final Caller caller;

    CallerResource(Caller caller) {
        this.caller = caller;
    }

    @GET
    @RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
    @Produces(MediaType.APPLICATION_JSON)
    public Response identity() {
        String role = caller.isOperator() ? Roles.OPERATOR : Roles.PARTICIPANT;
        return Response.ok(new Identity(role, caller.participant().orElse(null)))
                .build();
    }
}
