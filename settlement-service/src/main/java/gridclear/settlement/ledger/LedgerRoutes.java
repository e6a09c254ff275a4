package gridclear.settlement.ledger;

import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Slice;
import gridclear.settlement.books.Exact;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/ledger")
@RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
public class LedgerRoutes {
    private static final Csv<NetTotal> TOTALS_CSV = new Csv<NetTotal>()
            .column("net", NetTotal::net)
            .column("entries", NetTotal::entries)
            .column("paid", NetTotal::paid)
            .column("received", NetTotal::received)
            .column("amount", NetTotal::amount);

    private enum Order {
        ASC,
        DESC
    }

    public record NetTotal(String net, long entries, String paid, String received, String amount) {
        NetTotal(Total total) {
            this(
                    total.key().net(),
                    total.entries(),
                    Exact.money(total.paidMicros()),
                    Exact.money(total.paidMicros().subtract(total.amountMicros())),
                    Exact.money(total.amountMicros()));
        }
    }

    private final Views views;
    private final EntryPages entries;
    private final Postings postings;
    private final Totals totals;

    LedgerRoutes(Views views, EntryPages entries, Postings postings, Totals totals) {
        this.views = views;
        this.entries = entries;
        this.postings = postings;
        this.totals = totals;
    }

    @GET
    public Response list(
            @BeanParam Selection selection, @BeanParam Listing listing, @QueryParam("order") @Nullable String order) {
        boolean descending = Choices.of("order", order, Order.ASC) == Order.DESC;
        View view = views.open(selection, listing.slice());
        return listing.respond(
                slice -> page(view, slice, descending),
                item -> Cursor.of(view.through(), item.intervalStart(), item.posting(), item.line()),
                LedgerItem.CSV);
    }

    @GET
    @Path("/totals")
    public Response totals(@BeanParam Selection selection, @BeanParam Listing listing) {
        View view = views.open(selection, listing.slice());
        List<Total> nets = totals.of(view, Totals.Group.NET);
        return listing.respond(
                slice -> nets.stream()
                        .map(NetTotal::new)
                        .filter(net -> slice.after() == null
                                || net.net().compareTo(slice.after().text(1)) > 0)
                        .limit(slice.limit())
                        .toList(),
                net -> Cursor.of(view.through(), net.net()),
                TOTALS_CSV);
    }

    private List<LedgerItem> page(View view, Slice slice, boolean descending) {
        Cursor cursor = slice.after();
        Entries.Place after =
                cursor == null ? null : new Entries.Place(cursor.instant(1), cursor.number(2), (int) cursor.number(3));
        List<Entries.Placed> page = entries.page(view, after, descending, slice.limit());
        Map<Long, LedgerItem.Heading> headings = new HashMap<>();
        postings.bySequence(
                        view.market().id(),
                        page.stream().map(placed -> placed.place().sequence()).toList())
                .forEach((sequence, posting) -> headings.put(sequence, new LedgerItem.Heading(posting)));
        List<LedgerItem> items = new ArrayList<>(page.size());
        for (Entries.Placed placed : page) {
            LedgerItem.Heading heading = headings.get(placed.place().sequence());
            if (heading == null
                    || !heading.posting().intervalStart().equals(placed.place().intervalStart())) {
                throw Problem.conflict("The ledger is damaged: an entry of interval "
                        + placed.place().intervalStart() + " belongs to no posting. Run the audit.");
            }
            items.add(heading.item(placed.place().line(), placed.entry()));
        }
        return items;
    }
}
