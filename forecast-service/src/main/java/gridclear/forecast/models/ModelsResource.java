package gridclear.forecast.models;

import gridclear.engine.forecast.Coefficients;
import gridclear.forecast.markets.Markets;
import gridclear.platform.auth.Roles;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Slice;
import io.quarkus.narayana.jta.QuarkusTransaction;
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
import java.util.Map;

/** The stored models. */
@Path("/v1/markets/{market}/models")
@RolesAllowed(Roles.OPERATOR)
@Produces(MediaType.APPLICATION_JSON)
public class ModelsResource {
    private static final Csv<Summary> CSV = new Csv<Summary>()
            .column("version", Summary::version)
            .column("model", Summary::model)
            .column("trainedFrom", Summary::trainedFrom)
            .column("trainedUntil", Summary::trainedUntil)
            .column("usedFrom", Summary::usedFrom);

    /** A model, with the kind in use for each of its series. */
    public record Summary(
            String version,
            String model,
            Instant trainedFrom,
            Instant trainedUntil,
            Instant usedFrom,
            Map<String, String> series) {}

    private final Markets markets;
    private final ModelStore store;

    ModelsResource(Markets markets, ModelStore store) {
        this.markets = markets;
        this.store = store;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(@PathParam("market") String market, @BeanParam Listing listing) {
        markets.require(market);
        return listing.respond(
                slice -> QuarkusTransaction.requiringNew().call(() -> rows(market, slice)),
                summary -> Cursor.of(summary.usedFrom(), summary.version()),
                CSV);
    }

    @GET
    @Path("/{version}")
    public Summary get(@PathParam("market") String market, @PathParam("version") String version) {
        return QuarkusTransaction.requiringNew().call(() -> summary(require(market, version)));
    }

    @GET
    @Path("/{version}/series/{series}")
    public Coefficients coefficients(
            @PathParam("market") String market,
            @PathParam("version") String version,
            @PathParam("series") String series) {
        return QuarkusTransaction.requiringNew().call(() -> {
            StoredModel model = require(market, version);
            if (!store.kinds(model).containsKey(series)) {
                throw Problem.notFound("The model has no such series.");
            }
            return store.coefficients(model, series).orElseThrow();
        });
    }

    private List<Summary> rows(String market, Slice slice) {
        Cursor after = slice.after();
        return store
                .find(
                        "market = ?1 and usedFrom >= ?2 and usedFrom < ?3 and (usedFrom, version) > (?4, ?5)"
                                + " order by usedFrom, version",
                        market,
                        slice.from(),
                        slice.until(),
                        after == null ? slice.from() : after.instant(0),
                        after == null ? "" : after.text(1).replace("\0", ""))
                .range(0, slice.limit() - 1)
                .list()
                .stream()
                .map(this::summary)
                .toList();
    }

    private StoredModel require(String market, String version) {
        return store.withVersion(market, version.matches("[0-9a-f]{16}") ? version : "")
                .orElseThrow(() -> Problem.notFound("The market has no model of that version."));
    }

    private Summary summary(StoredModel model) {
        return new Summary(
                model.version, model.kind, model.trainedFrom, model.trainedUntil, model.usedFrom, store.kinds(model));
    }
}
