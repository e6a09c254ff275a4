package gridclear.market.tables;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import gridclear.market.http.Order;
import gridclear.market.prices.PriceStore;
import gridclear.market.registry.Markets;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Slice;
import gridclear.platform.json.Json;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

@Path("/v1/markets/{market}/tables/prices")
@PermitAll
public class PriceTableResource {
    record Row(
            Instant intervalStart,
            int revision,
            List<String> flags,
            @JsonRawValue String lmp) {}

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
        return new Row(
                Jdbc.instant(row, "interval_start"),
                row.getInt("revision"),
                PriceStore.flags(row),
                lmpByNet(row.getBytes("prices")));
    }

    /** Copies the stored digits, since reading and writing a month's numbers would take most of the request. */
    private static String lmpByNet(byte[] prices) {
        StringWriter text = new StringWriter();
        try (JsonParser in = Json.MAPPER.createParser(prices);
                JsonGenerator out = Json.MAPPER.createGenerator(text)) {
            out.writeStartObject();
            String net = "";
            String lmp = "";
            for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
                if (token == JsonToken.END_OBJECT) {
                    out.writeFieldName(net);
                    out.writeNumber(lmp);
                } else if (token == JsonToken.VALUE_STRING && in.currentName().equals("net")) {
                    net = in.getText();
                } else if (token.isNumeric() && in.currentName().equals("lmp")) {
                    lmp = in.getText();
                }
            }
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
