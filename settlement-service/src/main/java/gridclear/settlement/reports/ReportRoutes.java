package gridclear.settlement.reports;

import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Listing;
import gridclear.settlement.books.Account;
import gridclear.settlement.ledger.Choices;
import gridclear.settlement.ledger.Selection;
import gridclear.settlement.ledger.Totals;
import gridclear.settlement.ledger.View;
import gridclear.settlement.ledger.Views;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/reports")
@RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
public class ReportRoutes {
    private enum By {
        DEVICE(Totals.Group.DEVICE),
        PARTICIPANT(Totals.Group.PARTICIPANT),
        MARKET(Totals.Group.MARKET),
        LINE(Totals.Group.DEVICE);

        private final Totals.Group group;

        By(Totals.Group group) {
            this.group = group;
        }
    }

    private final Views views;
    private final Profits profits;

    ReportRoutes(Views views, Profits profits) {
        this.views = views;
        this.profits = profits;
    }

    @GET
    @Path("/profit")
    public Response profit(
            @BeanParam Selection selection,
            @BeanParam Listing listing,
            @QueryParam("by") @Nullable String byText,
            @QueryParam("period") @Nullable String periodText) {
        By by = Choices.of("by", byText, By.DEVICE);
        Period period = Choices.of("period", periodText, Period.TOTAL);
        View all = views.open(selection, listing.slice());
        View view = by == By.LINE ? all.with(all.filter().ofType(Account.LINE)) : all;
        return listing.respond(
                slice -> profits.profit(view, by.group, period, slice),
                item -> item.cursor(view.through()),
                ProfitItem.CSV);
    }

    @GET
    @Path("/shortfalls")
    public Response shortfalls(@BeanParam Selection selection, @BeanParam Listing listing) {
        View view = views.open(selection, listing.slice());
        return listing.respond(
                slice -> profits.shortfalls(view, slice), item -> item.cursor(view.through()), ProfitItem.CSV);
    }
}
