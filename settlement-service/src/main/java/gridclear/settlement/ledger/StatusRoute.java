package gridclear.settlement.ledger;

import gridclear.platform.auth.Roles;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Slice;
import gridclear.settlement.alarms.Alarms;
import gridclear.settlement.books.Posting;
import gridclear.settlement.markets.Market;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;

@Path("/v1/markets/{market}/status")
@RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
public class StatusRoute {
    /** The intervals, gaps and alarms are those of the range asked for; the rest is of the whole market. */
    public record Status(
            String market,
            String currency,
            String timeZone,
            Instant firstInterval,
            Instant settledUntil,
            long intervals,
            List<Range> missing,
            long postings,
            String head,
            long alarms) {}

    private final Views views;
    private final Postings postings;
    private final Coverage coverage;
    private final Alarms alarms;

    StatusRoute(Views views, Postings postings, Coverage coverage, Alarms alarms) {
        this.views = views;
        this.postings = postings;
        this.coverage = coverage;
        this.alarms = alarms;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public Status get(@BeanParam Selection selection, @BeanParam Listing listing) {
        Slice slice = listing.slice();
        View view = views.open(selection, slice);
        Market market = view.market();
        Coverage.Extent extent = coverage.of(view);
        Posting head = postings.bySequence(market.id(), List.of(view.through())).get(view.through());
        return new Status(
                market.id(),
                market.currency(),
                market.timeZone().getId(),
                market.firstInterval(),
                postings.settledUntil(market, view.through()),
                extent.intervals(),
                extent.missing(),
                view.through(),
                head == null ? market.origin() : head.hash(),
                alarms.count(market.id(), slice.from(), slice.until()));
    }
}
