package gridclear.platform.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import gridclear.platform.json.JsonFault;
import gridclear.platform.json.RequiredFields;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An error for the client. Thrown from a route, it becomes an RFC 9457 problem document. */
public final class Problem extends RuntimeException {
    public static final String MEDIA_TYPE = "application/problem+json";
    private static final long serialVersionUID = 1;

    /** One fault of a request. The detail continues the field's name: "must be positive". */
    public record Fault(String field, String detail) {}

    private final int status;
    private final transient Map<String, Object> members = new LinkedHashMap<>();

    public Problem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    /** 400: a path, query or header value, or a body's syntax, cannot be read. */
    public static Problem badRequest(String field, String detail) {
        return of(400, List.of(new Fault(field, detail)));
    }

    /** 422: the body was read, but a field's value is not acceptable. */
    public static Problem invalid(String field, String detail) {
        return invalid(List.of(new Fault(field, detail)));
    }

    public static Problem invalid(List<Fault> faults) {
        return of(422, faults);
    }

    public static Problem forbidden(String detail) {
        return new Problem(403, detail);
    }

    public static Problem notFound(String detail) {
        return new Problem(404, detail);
    }

    public static Problem conflict(String detail) {
        return new Problem(409, detail);
    }

    /** A problem with {@code field} (the first) and {@code errors} (all of them). */
    public static Problem of(int status, List<Fault> faults) {
        String detail = faults.stream()
                .limit(20)
                .map(fault -> fault.field() + ": " + fault.detail())
                .collect(Collectors.joining("; "));
        return new Problem(status, detail).with("field", faults.get(0).field()).with("errors", faults);
    }

    public static Problem of(JsonProcessingException failure) {
        JsonFault fault = JsonFault.of(failure);
        String field = fault.field().isEmpty() ? "body" : fault.field();
        return fault.syntax() ? badRequest(field, fault.detail()) : invalid(field, fault.detail());
    }

    /** Returns a request's body, having checked that it and each record component not marked nullable is there. */
    public static <T> T requireComplete(@Nullable T body) {
        if (body == null) {
            throw badRequest("body", "is required");
        }
        RequiredFields.firstMissing(body).ifPresent(field -> {
            throw invalid(field, "is required");
        });
        return body;
    }

    /** Adds a member to the document, such as {@code firstOpenInterval}. */
    public Problem with(String name, Object value) {
        members.put(name, value);
        return this;
    }

    public int status() {
        return status;
    }

    Map<String, Object> document() {
        Response.Status known = Response.Status.fromStatusCode(status);
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("type", "about:blank");
        document.put(
                "title", known != null ? known.getReasonPhrase() : status == 422 ? "Unprocessable Content" : "Error");
        document.put("status", status);
        document.put("detail", String.valueOf(getMessage()));
        document.putAll(members);
        return document;
    }

    Map<String, String> headers() {
        return switch (status) {
            case 401 -> Map.of("Content-Type", MEDIA_TYPE, "WWW-Authenticate", "Bearer");
            case 429, 503 -> Map.of("Content-Type", MEDIA_TYPE, "Retry-After", "1");
            default -> Map.of("Content-Type", MEDIA_TYPE);
        };
    }
}
