package gridclear.market.tables;

import com.fasterxml.jackson.annotation.JsonRawValue;
import gridclear.market.http.Order;
import gridclear.market.registry.Market;
import gridclear.market.registry.Markets;
import gridclear.platform.auth.Roles;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Slice;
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

@Path("/v1/markets/{market}/tables/dispatch")
@RolesAllowed(Roles.OPERATOR)
public class DispatchTableResource {
    record Row(
            Instant intervalStart,
            @JsonRawValue String powerMw,
            @JsonRawValue String state) {}

    private final Markets markets;
    private final Jdbc jdbc;

    DispatchTableResource(Markets markets, Jdbc jdbc) {
        this.markets = markets;
        this.jdbc = jdbc;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public Response list(@PathParam("market") String id, @BeanParam Listing listing) {
        Market market = markets.require(id).market();
        return Tables.page(listing.slice(), market.devices().size(), slice -> read(id, slice), Row::intervalStart);
    }

    private List<Row> read(String market, Slice slice) {
        return jdbc.list(
                """
                select interval_start, powers, states from clearing
                where market = ? and interval_start >= ? and interval_start < ? and interval_start > ?
                order by interval_start limit ?
                """,
                row -> new Row(Jdbc.instant(row, "interval_start"), row.getString("powers"), row.getString("states")),
                market,
                slice.from(),
                slice.until(),
                Order.ASC.instant(slice.after(), 0),
                slice.limit());
    }
}
