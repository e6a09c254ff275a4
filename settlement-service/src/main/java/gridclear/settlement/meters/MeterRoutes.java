package gridclear.settlement.meters;

import gridclear.engine.io.Text;
import gridclear.engine.model.BadInputException;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Slice;
import gridclear.platform.http.Times;
import gridclear.settlement.books.Exact;
import gridclear.settlement.ledger.Range;
import gridclear.settlement.markets.Market;
import gridclear.settlement.markets.Markets;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/meter-readings")
@RolesAllowed(Roles.OPERATOR)
public class MeterRoutes {
    /** Room for the most readings that a request may have. Parsed JSON takes many times its size. */
    private static final int MAX_BYTES = 16 << 20;

    private static final Csv<Item> CSV = new Csv<Item>()
            .column("id", Item::id)
            .column("intervalStart", Item::intervalStart)
            .column("device", Item::device)
            .column("net", Item::net)
            .column("version", Item::version)
            .column("energyMwh", Item::energyMwh)
            .column("receivedAt", Item::receivedAt);

    public record Item(
            long id,
            Instant intervalStart,
            String device,
            @Nullable String net,
            long version,
            String energyMwh,
            Instant receivedAt) {}

    private final Markets markets;
    private final Meters meters;
    private final Readings readings;

    MeterRoutes(Markets markets, Meters meters, Readings readings) {
        this.markets = markets;
        this.meters = meters;
        this.readings = readings;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    public Meters.Receipt postJson(@PathParam("market") String id, byte @Nullable [] body) {
        Market market = markets.require(id);
        return meters.accept(market, Submissions.fromJson(text(body)));
    }

    @POST
    @Consumes(Csv.MEDIA_TYPE)
    @Produces(MediaType.APPLICATION_JSON)
    public Meters.Receipt postCsv(@PathParam("market") String id, byte @Nullable [] body) {
        Market market = markets.require(id);
        return meters.accept(market, CsvSubmissions.read(text(body)));
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(@PathParam("market") String market, @BeanParam Listing listing) {
        markets.require(market);
        return listing.respond(slice -> page(market, slice), item -> Cursor.of(item.intervalStart(), item.id()), CSV);
    }

    private List<Item> page(String market, Slice slice) {
        Cursor after = slice.after();
        Instant interval = after == null ? Times.EARLIEST : after.instant(0);
        return readings
                .page(market, Range.of(slice), interval, after == null ? 0 : after.number(1), slice.limit())
                .stream()
                .map(row -> new Item(
                        row.id,
                        row.intervalStart,
                        row.device,
                        row.net,
                        row.version,
                        Exact.plain(row.energyMwh),
                        row.receivedAt))
                .toList();
    }

    /** A wrongly guessed code page does no harm: it can only misspell a device, which is then refused. */
    private static String text(byte @Nullable [] body) {
        if (body == null || body.length == 0) {
            throw Problem.badRequest("body", "is required");
        } else if (body.length > MAX_BYTES) {
            throw Problem.of(413, List.of(new Problem.Fault("body", "is larger than the limit of 16 MB")));
        }
        try {
            return Text.decode(body).text();
        } catch (BadInputException e) {
            throw Problem.badRequest("body", e.faults().get(0).message());
        }
    }
}
