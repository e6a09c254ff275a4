package gridclear.settlement.audit;

import gridclear.platform.auth.Roles;
import gridclear.platform.http.Listing;
import gridclear.settlement.ledger.Range;
import gridclear.settlement.markets.Markets;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

@Path("/v1/markets/{market}/audit")
@RolesAllowed(Roles.OPERATOR)
public class AuditRoute {
    private final Markets markets;
    private final Auditor auditor;

    AuditRoute(Markets markets, Auditor auditor) {
        this.markets = markets;
        this.auditor = auditor;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public Auditor.Report get(@PathParam("market") String market, @BeanParam Listing listing) {
        return auditor.audit(markets.require(market), Range.of(listing.slice()));
    }
}
