package gridclear.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One service's HTTP API, with one token or none. */
public record Api(String url, @Nullable String token, Duration timeout) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** An answer. Status 0 means that none came. */
    public record Answer(int status, String body) {
        /** The body, having checked that the request succeeded. */
        public JsonNode json() {
            assertThat(status).as(body).isBetween(200, 299);
            return Gridclear.parse(body);
        }
    }

    public Api as(@Nullable String otherToken) {
        return new Api(url, otherToken, timeout);
    }

    public Api within(Duration limit) {
        return new Api(url, token, limit);
    }

    public Answer get(String path) {
        return send("GET", path, "");
    }

    /** Every item of a list, over all its pages. */
    public List<JsonNode> list(String path) {
        List<JsonNode> items = new ArrayList<>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = get(path + (path.contains("?") ? "&" : "?") + "limit=10000&cursor=" + cursor)
                    .json();
            page.path("items").forEach(items::add);
            cursor = page.path("next").textValue();
        }
        return items;
    }

    /** A body that starts with a brace goes as JSON, and any other as CSV. Headers come as name, value, and so on. */
    public Answer send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(timeout)
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (!body.isEmpty()) {
            request.header("Content-Type", body.startsWith("{") ? "application/json" : "text/csv");
        }
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), response.body());
        } catch (IOException e) {
            return new Answer(0, e.toString());
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The sum of a Prometheus metric over its labels; NaN if the service does not answer or has no such metric. */
    public double metric(String name) {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }
}
