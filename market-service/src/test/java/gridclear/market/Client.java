package gridclear.market;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridclear.testing.Contract;
import gridclear.testing.Tokens;
import io.restassured.RestAssured;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Calls the service with one token, and holds every exchange to the OpenAPI document that the service serves. */
public record Client(String token) {
    public record Answer(int status, HttpHeaders headers, String text) {
        public JsonNode json() {
            return parse(text);
        }

        public List<JsonNode> items() {
            return expect(200).json().get("items").valueStream().toList();
        }

        @com.google.errorprone.annotations.CanIgnoreReturnValue
        public Answer expect(int expected) {
            assertThat(status).as(text).isEqualTo(expected);
            return this;
        }

        /** The fields that a problem of this status names. */
        public List<String> faults(int expected) {
            return expect(expected).json().path("errors").findValuesAsText("field");
        }
    }

    public static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ObjectMapper JSON = new ObjectMapper();
    private static Contract contract;

    public static Client anyone() {
        return new Client(null);
    }

    public static Client operator() {
        return new Client(Tokens.operator());
    }

    public static Client participant(String id) {
        return new Client(Tokens.participant(id));
    }

    public static synchronized Contract contract() {
        if (contract == null) {
            contract = new Contract(
                    anyone().unchecked("GET", "/q/openapi", null).expect(200).text());
        }
        return contract;
    }

    public static URI uri(String path) {
        return URI.create("http://127.0.0.1:" + RestAssured.port + path);
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Answer get(String path, String... headers) {
        return send("GET", path, null, headers);
    }

    public Answer put(String path, String body) {
        return send("PUT", path, body);
    }

    public Answer post(String path, String body, String... headers) {
        return send("POST", path, body, headers);
    }

    public Answer delete(String path) {
        return send("DELETE", path, null);
    }

    /** Every item of a list, page by page. */
    public List<JsonNode> all(String pathWithQuery) {
        List<JsonNode> items = new ArrayList<>();
        String cursor = "";
        do {
            Answer page = get(pathWithQuery + "&cursor=" + cursor);
            items.addAll(page.items());
            cursor = page.json().get("next").textValue();
        } while (cursor != null);
        return items;
    }

    /** Single quotes in the body stand for double ones. */
    public Answer send(String method, String path, String body, String... headers) {
        String json = body == null ? null : body.replace('\'', '"');
        Answer answer = unchecked(method, path, json, headers);
        String type = answer.headers().firstValue("Content-Type").orElse("");
        contract().checkExchange(method, uri(path).getRawPath(), json, answer.status(), type, answer.text());
        return answer;
    }

    public Answer unchecked(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(path))
                .timeout(Duration.ofSeconds(60))
                .method(
                        method,
                        body == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(body));
        if (body != null) {
            request.header("Content-Type", "application/json");
        }
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            HttpResponse<InputStream> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream in = response.body()) {
                boolean endless =
                        response.headers().firstValue("Content-Type").orElse("").startsWith("text/event-stream");
                return new Answer(
                        response.statusCode(), response.headers(), endless ? "" : new String(in.readAllBytes(), UTF_8));
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
