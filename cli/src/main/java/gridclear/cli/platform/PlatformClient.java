package gridclear.cli.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridclear.embedded.DataFolder;
import gridclear.embedded.Endpoints;
import gridclear.embedded.Keys;
import gridclear.embedded.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/**
 * Calls a running platform's public API, waiting out a service that is restarting. Every request must therefore be
 * safe to repeat.
 *
 * <p>GRIDCLEAR_MARKET_URL, GRIDCLEAR_FORECAST_URL, GRIDCLEAR_SETTLEMENT_URL and GRIDCLEAR_TOKEN take the place of
 * the data folder, for a platform that runs elsewhere.
 */
public final class PlatformClient {
    public enum Service {
        MARKET,
        FORECAST,
        SETTLEMENT
    }

    /** A 4xx answer, with the problem's detail as its message. */
    public static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final int status;

        Refused(int status, String detail) {
            super(detail);
            this.status = status;
        }

        public int status() {
            return status;
        }
    }

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration FIRST_CONTACT = Duration.ofSeconds(10);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private final DataFolder data;
    private final Set<Service> answered = ConcurrentHashMap.newKeySet();
    private String token = "";
    private Instant renewAt = Instant.MIN;

    private PlatformClient(DataFolder data) {
        this.data = data;
    }

    static PlatformClient connect(DataFolder data) {
        return new PlatformClient(data);
    }

    /** {@code /v1/markets/MARKET}, to which a route is added. */
    public static String path(String market) {
        return "/v1/markets/" + encode(market);
    }

    /** Escapes a path segment or a query's value. */
    public static String encode(Object value) {
        return URLEncoder.encode(value.toString(), UTF_8).replace("+", "%20");
    }

    public JsonNode get(Service service, String path) {
        return json(call(service, "GET", path, "application/json", null, new byte[0]));
    }

    /** Shows each item of a list, following its pages. */
    public void forEach(Service service, String path, Consumer<JsonNode> reader) {
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = get(
                    service,
                    cursor.isEmpty() ? path : path + (path.contains("?") ? "&" : "?") + "cursor=" + encode(cursor));
            page.path("items").forEach(reader);
            cursor = page.path("next").textValue();
        }
    }

    /** A body as it arrives, such as {@code text/csv}. The caller closes it. */
    public InputStream open(Service service, String path, String accept) {
        return call(service, "GET", path, accept, null, new byte[0]);
    }

    public JsonNode send(Service service, String method, String path, String contentType, String body) {
        return json(call(service, method, path, "application/json", contentType, body.getBytes(UTF_8)));
    }

    private InputStream call(
            Service service, String method, String path, String accept, @Nullable String contentType, byte[] body) {
        // A wrong address should not cost the wait that a restart deserves.
        boolean expected = answered.contains(service) || System.getenv("GRIDCLEAR_" + service + "_URL") == null;
        long deadline = System.nanoTime() + (expected ? PATIENCE : FIRST_CONTACT).toNanos();
        while (true) {
            String base = url(service);
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                    .timeout(Duration.ofMinutes(30))
                    .header("Accept", accept)
                    .header("Authorization", "Bearer " + token());
            if (contentType != null) {
                request.header("Content-Type", contentType);
            }
            String trouble;
            try {
                HttpResponse<InputStream> response =
                        http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
                answered.add(service);
                int status = response.statusCode();
                if (status < 300) {
                    // JSON is read whole here, so that an answer cut short is asked for again too.
                    return accept.equals("application/json") ? whole(response.body()) : response.body();
                }
                trouble = detail(status, whole(response.body()));
                if (status < 500 && status != 429) {
                    throw new Refused(status, trouble);
                } else if (status == 500) {
                    throw new IllegalStateException("the " + name(service) + " service failed: " + trouble);
                }
            } catch (SSLHandshakeException e) {
                throw new UsageException("cannot make a secure connection to " + base + ": " + e.getMessage());
            } catch (IOException e) {
                trouble = e.getMessage() == null ? "no connection" : e.getMessage();
                requireRunning(service);
            } catch (InterruptedException e) {
                throw interrupted(e);
            }
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException(
                        "the " + name(service) + " service at " + base + " does not answer: " + trouble);
            }
            pause(Duration.ofMillis(500));
        }
    }

    private String url(Service service) {
        String given = System.getenv("GRIDCLEAR_" + service + "_URL");
        if (given != null) {
            if (!given.matches("https?://[\\w.:\\[\\]-]+(/[\\w./%-]*)?")) {
                throw new UsageException("GRIDCLEAR_" + service + "_URL must be a URL such as https://example.org");
            }
            return given.replaceFirst("/+$", "");
        }
        Endpoints endpoints = Endpoints.read(data);
        return switch (service) {
            case MARKET -> endpoints.market();
            case FORECAST -> endpoints.forecast();
            case SETTLEMENT -> endpoints.settlement();
        };
    }

    /** A launcher that was killed leaves its endpoints behind, and nobody to restart the service. */
    private void requireRunning(Service service) {
        if (System.getenv("GRIDCLEAR_" + service + "_URL") == null
                && ProcessHandle.of(Endpoints.read(data).pids().getOrDefault("up", 0L))
                        .isEmpty()) {
            throw new UsageException("the platform in " + data.root() + " has stopped; start it with 'gridclear up'");
        }
    }

    private synchronized String token() {
        String given = System.getenv("GRIDCLEAR_TOKEN");
        if (given != null) {
            return given.strip();
        }
        if (Instant.now().isAfter(renewAt)) {
            token = Keys.read(data).operator(Duration.ofHours(2));
            renewAt = Instant.now().plus(Duration.ofHours(1));
        }
        return token;
    }

    static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    private static IllegalStateException interrupted(InterruptedException e) {
        Thread.currentThread().interrupt();
        return new IllegalStateException("interrupted", e);
    }

    private static String name(Service service) {
        return service.name().toLowerCase(Locale.ROOT);
    }

    private static InputStream whole(InputStream body) throws IOException {
        try (body) {
            return new java.io.ByteArrayInputStream(body.readAllBytes());
        }
    }

    private static String detail(int status, InputStream problem) {
        try {
            return JSON.readTree(problem).path("detail").asText("status " + status);
        } catch (IOException notJson) {
            return "status " + status;
        }
    }

    private static JsonNode json(InputStream body) {
        try {
            return JSON.readTree(body);
        } catch (IOException e) {
            throw new IllegalStateException("the answer is not JSON; is that address a gridclear service?", e);
        }
    }
}
