package gridclear.market.tables;

import gridclear.market.http.Order;
import gridclear.market.prices.PriceStore;
import gridclear.market.registry.Markets;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Slice;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

@Path("/v1/markets/{market}/tables/prices")
@PermitAll
public class PriceTableResource {
    record Row(Instant intervalStart, int revision, List<String> flags, Map<String, Double> lmp) {}

    private final Markets markets;
    private final Jdbc jdbc;

    PriceTableResource(Markets markets, Jdbc jdbc) {
        this.markets = markets;
        this.jdbc = jdbc;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public Response list(@PathParam("market") String id, @BeanParam Listing listing) {
        List<String> nets = markets.require(id).market().latest().network().nets();
        return Tables.page(listing.slice(), nets.size(), slice -> read(id, slice), Row::intervalStart);
    }

    private List<Row> read(String market, Slice slice) {
        return jdbc.list(
                """
                select interval_start, revision, flags, prices from price p
                where market = ? and interval_start >= ? and interval_start < ? and interval_start > ? and
                """ + PriceStore.IS_LATEST + " order by interval_start limit ?",
                PriceTableResource::row,
                market,
                slice.from(),
                slice.until(),
                Order.ASC.instant(slice.after(), 0),
                slice.limit());
    }

    private static Row row(ResultSet row) throws SQLException {
        Map<String, Double> lmp = new LinkedHashMap<>();
        PriceStore.prices(row).forEach(price -> lmp.put(price.net(), price.lmp()));
        return new Row(Jdbc.instant(row, "interval_start"), row.getInt("revision"), PriceStore.flags(row), lmp);
    }
}
