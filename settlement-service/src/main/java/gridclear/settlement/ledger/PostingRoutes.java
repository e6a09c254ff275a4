package gridclear.settlement.ledger;

import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Slice;
import gridclear.platform.http.Times;
import gridclear.settlement.books.Entry;
import gridclear.settlement.books.Exact;
import gridclear.settlement.books.Posting;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/postings")
@RolesAllowed(Roles.OPERATOR)
public class PostingRoutes {
    private static final Csv<Item> CSV = new Csv<Item>()
            .column("sequence", Item::sequence)
            .column("intervalStart", Item::intervalStart)
            .column("intervalEnd", Item::intervalEnd)
            .column("revision", Item::revision)
            .column("adjustment", Item::adjustment)
            .column("status", Item::status)
            .column("reason", Item::reason)
            .column("postedAt", Item::postedAt)
            .column("entries", Item::entries)
            .column("entriesThrough", Item::entriesThrough)
            .column("contentHash", Item::contentHash)
            .column("previousHash", Item::previousHash)
            .column("hash", Item::hash);

    public record Item(
            long sequence,
            Instant intervalStart,
            Instant intervalEnd,
            int revision,
            int adjustment,
            String status,
            @Nullable String reason,
            Instant postedAt,
            int entries,
            long entriesThrough,
            String contentHash,
            String previousHash,
            String hash) {
        Item(Posting posting) {
            this(
                    posting.sequence(),
                    posting.intervalStart(),
                    posting.intervalEnd(),
                    posting.revision(),
                    posting.adjustment(),
                    posting.status(),
                    posting.reason(),
                    posting.postedAt(),
                    posting.entries(),
                    posting.entriesThrough(),
                    posting.contentHash(),
                    posting.previousHash(),
                    posting.hash());
        }
    }

    /** An entry with every field that is hashed. */
    public record Line(
            String net,
            String device,
            String type,
            String participant,
            String kind,
            boolean buying,
            String energyMwh,
            String price,
            String amount,
            String cost) {
        Line(Entry entry) {
            this(
                    entry.account().net(),
                    entry.account().device(),
                    entry.account().type(),
                    entry.account().participant(),
                    entry.kind().label(),
                    entry.buying(),
                    entry.energyMwh().toPlainString(),
                    entry.price().toPlainString(),
                    Exact.money(entry.amountMicros()),
                    Exact.money(entry.costMicros()));
        }
    }

    /** All that is needed to work out a posting's hashes again. The source is JSON, as the exact text that was hashed. */
    public record Whole(Item posting, String source, List<Line> lines) {}

    private final Views views;
    private final Postings postings;
    private final Entries entries;

    PostingRoutes(Views views, Postings postings, Entries entries) {
        this.views = views;
        this.postings = postings;
        this.entries = entries;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(@BeanParam Selection selection, @BeanParam Listing listing) {
        View view = views.open(selection, listing.slice());
        return listing.respond(
                slice -> page(view, slice),
                item -> Cursor.of(view.through(), item.intervalStart(), item.sequence()),
                CSV);
    }

    @GET
    @Path("/{sequence}")
    @Produces(MediaType.APPLICATION_JSON)
    public Whole get(@PathParam("market") String market, @PathParam("sequence") long sequence) {
        Postings.Sourced found = postings.sourced(market, sequence)
                .orElseThrow(() -> Problem.notFound("Market " + market + " has no posting " + sequence + "."));
        return new Whole(
                new Item(found.posting()),
                found.source(),
                entries.of(found.posting()).stream().map(Line::new).toList());
    }

    private List<Item> page(View view, Slice slice) {
        Cursor after = slice.after();
        return postings
                .page(
                        view,
                        after == null ? Times.EARLIEST : after.instant(1),
                        after == null ? 0 : after.number(2),
                        slice.limit())
                .stream()
                .map(Item::new)
                .toList();
    }
}
