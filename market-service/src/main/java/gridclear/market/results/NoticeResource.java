package gridclear.market.results;

import com.fasterxml.jackson.annotation.JsonIgnore;
import gridclear.market.http.Order;
import gridclear.market.registry.Markets;
import gridclear.platform.auth.Caller;
import gridclear.platform.auth.Roles;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Slice;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/v1/markets/{market}/notices")
@RolesAllowed({Roles.OPERATOR, Roles.PARTICIPANT})
public class NoticeResource {
    record Item(
            @JsonIgnore long id,
            Instant intervalStart,
            String device,
            @Nullable String owner,
            String kind,
            String message) {}

    private static final Csv<Item> CSV = new Csv<Item>()
            .column("intervalStart", Item::intervalStart)
            .column("device", Item::device)
            .column("owner", Item::owner)
            .column("kind", Item::kind)
            .column("message", Item::message);

    private final Markets markets;
    private final Jdbc jdbc;
    private final Caller caller;

    NoticeResource(Markets markets, Jdbc jdbc, Caller caller) {
        this.markets = markets;
        this.jdbc = jdbc;
        this.caller = caller;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(
            @PathParam("market") String id,
            @QueryParam("order") @Nullable String direction,
            @BeanParam Listing listing) {
        markets.require(id);
        String viewer = caller.participant().orElse(null);
        Order order = Order.of(direction);
        return listing.respond(
                slice -> read(id, viewer, slice, order), item -> Cursor.of(item.intervalStart(), item.id()), CSV);
    }

    private List<Item> read(String market, @Nullable String viewer, Slice slice, Order order) {
        return jdbc.list(
                order.in("""
                        select * from notice
                        where market = ? and coalesce(owner, '') = coalesce(?, owner, '')
                            and interval_start >= ? and interval_start < ? and (interval_start, id) {after} (?, ?)
                        order by interval_start {order}, id {order} limit ?
                        """),
                row -> new Item(
                        row.getLong("id"),
                        Jdbc.instant(row, "interval_start"),
                        row.getString("device"),
                        row.getString("owner"),
                        row.getString("kind"),
                        row.getString("message")),
                market,
                viewer,
                slice.from(),
                slice.until(),
                order.instant(slice.after(), 0),
                order.number(slice.after(), 1),
                slice.limit());
    }
}
