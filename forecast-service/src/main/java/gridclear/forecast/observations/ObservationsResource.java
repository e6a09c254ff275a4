package gridclear.forecast.observations;

import gridclear.engine.history.History;
import gridclear.engine.history.HistoryReader;
import gridclear.engine.history.ReadOptions;
import gridclear.engine.history.Readings;
import gridclear.engine.model.BadInputException;
import gridclear.forecast.markets.Market;
import gridclear.forecast.markets.Markets;
import gridclear.forecast.observations.Observations.Item;
import gridclear.forecast.observations.Upload.Receipt;
import gridclear.platform.auth.Roles;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Csv;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Listing;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Slice;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes observations and lists them. */
@Path("/v1/markets/{market}/observations")
@RolesAllowed(Roles.OPERATOR)
public class ObservationsResource {
    private static final int LARGE_BYTES = 1 << 20;
    private static final int TRANSACTION_SECONDS = 600;

    /** Reading a file takes many times its size in memory, so large ones take turns. */
    private final Semaphore largeUploads = new Semaphore(2, true);

    private final Jdbc jdbc;
    private final Markets markets;
    private final Observations observations;

    ObservationsResource(Jdbc jdbc, Markets markets, Observations observations) {
        this.jdbc = jdbc;
        this.markets = markets;
        this.observations = observations;
    }

    @POST
    @Produces(MediaType.APPLICATION_JSON)
    public Response post(
            @PathParam("market") String id,
            @BeanParam UploadOptions options,
            HttpHeaders headers,
            byte @Nullable [] body) {
        Market market = markets.await(id);
        if (body == null || body.length == 0) {
            throw Problem.badRequest("body", "is required: observations as CSV or JSON");
        }
        if (market.spec().series().isEmpty()) {
            throw Problem.conflict("The market forecasts no series, so it takes no observations.");
        }
        try {
            return Response.ok(inTurn(body.length, () -> store(market, options, headers.getMediaType(), body)))
                    .build();
        } catch (BadInputException e) {
            throw Problem.invalid(e.faults().stream()
                    .map(fault -> new Problem.Fault(
                            fault.path().isEmpty() ? "body" : fault.path(), UploadOptions.reword(fault.message())))
                    .toList());
        }
    }

    private Receipt store(Market market, UploadOptions options, @Nullable MediaType type, byte[] body) {
        ReadOptions reading = options.reading(market, type);
        Duration maxGap = options.maxGap(market);
        boolean keepLongGaps = options.keepsLongGaps();
        Set<String> series = market.spec().series().keySet();
        List<String> notes = new ArrayList<>();
        Readings readings = isJson(type, body)
                ? JsonReadings.read(body, series, reading)
                : HistoryReader.read(body, series, reading, note -> notes.add(UploadOptions.reword(note)));
        History means = readings.onGrid(market.spec().start(), market.spec().interval(), notes::add);
        return QuarkusTransaction.requiringNew().timeout(TRANSACTION_SECONDS).call(() -> {
            Market locked = markets.lock(market.id());
            Upload upload = new Upload(jdbc, observations, locked, maxGap, keepLongGaps, notes);
            Receipt receipt = upload.store(readings, means);
            if (upload.changes.getCount() > 0) {
                markets.observed(locked, locked.time(upload.changes.getMin()), locked.time(upload.changes.getMax()));
            }
            return receipt;
        });
    }

    private Receipt inTurn(int bytes, Supplier<Receipt> work) {
        int permits = bytes < LARGE_BYTES ? 0 : bytes < 8 * LARGE_BYTES ? 1 : 2;
        if (permits > 0) {
            largeUploads.acquireUninterruptibly(permits);
        }
        try {
            return work.get();
        } finally {
            largeUploads.release(permits);
        }
    }

    /** By the declared type or, where that is only a client's default, by the first character. */
    private static boolean isJson(@Nullable MediaType type, byte[] body) {
        String subtype = type == null ? "" : type.getSubtype();
        return subtype.endsWith("json") || (!subtype.equals("csv") && (body[0] == '{' || body[0] == '['));
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
    public Response list(@PathParam("market") String id, @BeanParam Listing listing) {
        Market market = markets.require(id);
        Csv<Item> csv = new Csv<Item>().column("time", Item::time);
        market.spec()
                .series()
                .keySet()
                .forEach(name -> csv.column(name, item -> item.values().get(name)));
        return listing.respond(slice -> rows(market, slice), item -> Cursor.of(item.time()), csv);
    }

    private List<Item> rows(Market market, Slice slice) {
        long first = market.index(slice.from().minusMillis(1)) + 1;
        Cursor after = slice.after();
        return observations.list(
                market,
                after == null ? first : Math.max(first, market.index(after.instant(0)) + 1),
                market.index(slice.until().minusMillis(1)),
                slice.limit());
    }
}
