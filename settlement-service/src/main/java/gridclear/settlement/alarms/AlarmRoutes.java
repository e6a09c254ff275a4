package gridclear.settlement.alarms;

import com.fasterxml.jackson.annotation.JsonRawValue;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Slice;
import gridclear.settlement.markets.Markets;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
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

@Path("/v1/markets/{market}/alarms")
@RolesAllowed(Roles.OPERATOR)
public class AlarmRoutes {
    private static final Csv<Item> CSV = new Csv<Item>()
            .column("id", Item::id)
            .column("kind", Item::kind)
            .column("intervalStart", Item::intervalStart)
            .column("detail", Item::detail)
            .column("raisedAt", Item::raisedAt);

    public record Item(long id, String kind, Instant intervalStart, String detail, Instant raisedAt) {}

    public record Whole(
            long id,
            String kind,
            Instant intervalStart,
            String detail,
            Instant raisedAt,
            @JsonRawValue @Nullable String setAside) {}

    private final Markets markets;
    private final Alarms.Rows rows;

    AlarmRoutes(Markets markets, Alarms.Rows rows) {
        this.markets = markets;
        this.rows = rows;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(@PathParam("market") String market, @BeanParam Listing listing) {
        markets.require(market);
        return listing.respond(slice -> page(market, slice), item -> Cursor.of(item.id()), CSV);
    }

    @GET
    @Path("/{alarm}")
    @Produces(MediaType.APPLICATION_JSON)
    @Transactional
    public Whole get(@PathParam("market") String market, @PathParam("alarm") long id) {
        return rows.findByIdOptional(id)
                .filter(row -> row.market.equals(market))
                .map(row -> new Whole(row.id, row.kind, row.intervalStart, row.detail, row.raisedAt, row.setAside))
                .orElseThrow(() -> Problem.notFound("Market " + market + " has no alarm " + id + "."));
    }

    private List<Item> page(String market, Slice slice) {
        long after = slice.after() == null ? 0 : slice.after().number(0);
        return QuarkusTransaction.requiringNew()
                .call(() -> rows.find(
                                "market = ?1 and intervalStart >= ?2 and intervalStart < ?3 and id > ?4 order by id",
                                market,
                                slice.from(),
                                slice.until(),
                                after)
                        .project(Item.class)
                        .range(0, slice.limit() - 1)
                        .list());
    }
}
