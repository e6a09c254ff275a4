package gridclear.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that every list takes, and its answer as a JSON page or as CSV. A route declares
 * {@code @BeanParam Listing listing} and {@code @Produces({"application/json", "text/csv"})}.
 */
public class Listing {
    private static final int DEFAULT_LIMIT = 1000;
    private static final int MAX_LIMIT = 100_000;
    private static final int CSV_ROWS = 10_000;
    private static final int HTTP2_INTERNAL_ERROR = 2;

    @QueryParam("cursor")
    @Parameter(description = "The `next` of the previous page.")
    @Nullable
    String cursor;

    @QueryParam("from")
    @Parameter(description = "The first instant included.", example = "2030-01-01T00:00:00Z")
    @Nullable
    String from;

    @QueryParam("until")
    @Parameter(description = "The first instant left out.", example = "2030-01-02T00:00:00Z")
    @Nullable
    String until;

    @QueryParam("limit")
    @Parameter(description = "Items in a JSON page: 1 to 100000, by default 1000. CSV holds the whole range.")
    @Nullable
    String limit;

    @HeaderParam("Accept")
    @Parameter(hidden = true)
    @Nullable
    String accept;

    /** The request's parameters, checked. */
    public Slice slice() {
        Instant first = from == null || from.isEmpty() ? Times.EARLIEST : Times.parse("from", from);
        Instant end = until == null || until.isEmpty() ? Times.LATEST : Times.parse("until", until);
        if (end.isBefore(first)) {
            throw Problem.badRequest("until", "must not be before 'from'");
        }
        int size = limit == null ? DEFAULT_LIMIT : limit.matches("\\d{1,6}") ? Integer.parseInt(limit) : 0;
        if (size < 1 || size > MAX_LIMIT) {
            throw Problem.badRequest("limit", "must be a whole number from 1 to " + MAX_LIMIT);
        }
        return new Slice(first, end, cursor == null || cursor.isEmpty() ? null : Cursor.decode(cursor), size);
    }

    public boolean wantsCsv() {
        return accept != null && quality(accept, Csv.MEDIA_TYPE) > quality(accept, MediaType.APPLICATION_JSON);
    }

    /**
     * Answers with one JSON page, or with the whole range as CSV in bounded memory.
     *
     * @param rows reads a slice; for CSV it is called again after the route has returned, outside its transaction
     * @param key an item's place in the order of {@code rows}
     */
    public <T> Response respond(Function<Slice, List<T>> rows, Function<T, Cursor> key, Csv<T> csv) {
        Slice asked = slice();
        if (!wantsCsv()) {
            int size = asked.limit();
            List<T> found = rows.apply(new Slice(asked.from(), asked.until(), asked.after(), size + 1));
            Page<T> page = found.size() > size
                    ? new Page<>(
                            found.subList(0, size),
                            key.apply(found.get(size - 1)).encode())
                    : new Page<>(found, null);
            return Response.ok(page, MediaType.APPLICATION_JSON_TYPE).build();
        }
        // Read before the status is sent, so that an early failure is still a problem document.
        List<T> first = rows.apply(new Slice(asked.from(), asked.until(), asked.after(), CSV_ROWS));
        HttpServerRequest request = CDI.current()
                .select(CurrentVertxRequest.class)
                .get()
                .getCurrent()
                .request();
        StreamingOutput body = stream -> {
            try {
                Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
                csv.writeHeader(out);
                List<T> found = first;
                while (true) {
                    for (T item : found) {
                        csv.writeRow(out, item);
                    }
                    if (found.size() < CSV_ROWS) {
                        break;
                    }
                    Cursor last = key.apply(found.get(found.size() - 1));
                    found = rows.apply(new Slice(asked.from(), asked.until(), last, CSV_ROWS));
                }
                out.flush();
            } catch (RuntimeException e) {
                // Quarkus would end the body properly, and half a download would look like a whole one.
                breakOff(request);
                throw e;
            }
        };
        return Response.ok(body, Csv.MEDIA_TYPE + ";charset=UTF-8").build();
    }

    private static void breakOff(HttpServerRequest request) {
        if (request.version() == HttpVersion.HTTP_2) {
            request.response().reset(HTTP2_INTERNAL_ERROR);
        } else {
            // Wait, or the body's last chunk could still get out ahead of the close.
            request.connection()
                    .close()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .orTimeout(10, TimeUnit.SECONDS)
                    .join();
        }
    }

    private static double quality(String accept, String type) {
        Matcher range = Pattern.compile("(?i)" + type + "(?:[^,]*;\\s*q=([01](?:\\.\\d*)?))?")
                .matcher(accept);
        return !range.find() ? 0 : range.group(1) == null ? 1 : Double.parseDouble(range.group(1));
    }
}
