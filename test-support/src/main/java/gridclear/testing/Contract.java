package gridclear.testing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.restassured.filter.Filter;
import io.restassured.response.Response;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds real traffic to an OpenAPI 3.1 or AsyncAPI 3 document, and throws an {@link AssertionError} where they differ.
 * It is stricter than the document: a field that a schema does not list is a fault, unless the schema says {@code
 * additionalProperties}. So write each object's properties in one schema, not across {@code allOf}.
 */
public final class Contract {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Set<String> METHODS = Set.of("get", "put", "post", "delete", "patch");

    private final JsonNode document;
    private final SchemaRegistry registry = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private final Map<JsonNode, Schema> schemas = new ConcurrentHashMap<>();
    private final Set<String> succeeded = ConcurrentHashMap.newKeySet();

    /** Takes YAML or JSON, such as a service's answer at {@code /q/openapi}. */
    public Contract(String text) {
        document = parse(text.stripLeading().startsWith("{") ? JSON : new YAMLMapper(), text);
    }

    /** Checks every exchange: {@code given().filter(contract.filter())}. */
    public Filter filter() {
        return (request, expected, context) -> {
            Response response = context.next(request, expected);
            Object sent = request.getBody();
            checkExchange(
                    request.getMethod(),
                    URI.create(request.getURI()).getRawPath(),
                    sent instanceof String text
                                    && String.valueOf(request.getContentType()).contains("json")
                            ? text
                            : null,
                    response.statusCode(),
                    response.contentType(),
                    response.asString());
            return response;
        };
    }

    /**
     * Checks that the route, the status, the media type and a JSON answer are documented.
     *
     * @param path without the query
     * @param requestJson checked only if the service accepted it
     */
    public void checkExchange(
            String method, String path, @Nullable String requestJson, int status, String contentType, String body) {
        String template = document.path("paths").properties().stream()
                .map(Map.Entry::getKey)
                .filter(known -> path.matches("\\Q" + known.replaceAll("\\{[^}]+}", "\\\\E[^/]+\\\\Q") + "\\E"))
                .min(Comparator.comparingLong(
                        known -> known.chars().filter(c -> c == '{').count()))
                .orElse(path);
        String name = method.toUpperCase(Locale.ROOT) + " " + template;
        JsonNode operation = require(document.path("paths").path(template).path(method.toLowerCase(Locale.ROOT)), name);
        JsonNode responses = operation.path("responses");
        String code = responses.has(String.valueOf(status)) || status < 400 ? String.valueOf(status) : "default";
        JsonNode response = resolve(require(responses.path(code), name + " answering " + status));
        if (!body.isEmpty()) {
            String type = contentType.split(";", 2)[0].strip();
            JsonNode content =
                    require(response.path("content").path(type), name + " answering " + status + " as " + type);
            if (type.endsWith("json")) {
                validate(name + " " + status, content.path("schema"), parse(JSON, body));
            }
        }
        if (status < 300) {
            succeeded.add(name);
            if (requestJson != null) {
                JsonNode content =
                        resolve(operation.path("requestBody")).path("content").path("application/json");
                validate("the request to " + name, content.path("schema"), parse(JSON, requestJson));
            }
        }
    }

    /** Checks one Kafka record against the only message of the channel with that address. */
    public void checkRecord(String topic, Map<String, String> headers, String json) {
        for (JsonNode channel : document.path("channels")) {
            if (channel.path("address").asText().equals(topic)) {
                JsonNode message = resolve(channel.path("messages").elements().next());
                validate("the headers on " + topic, message.path("headers"), JSON.valueToTree(headers));
                validate("a record on " + topic, message.path("payload"), parse(JSON, json));
                return;
            }
        }
        throw new AssertionError("Not documented: " + topic);
    }

    /** Checks each JSON example against its schema, and returns how many there are. */
    public int checkExamples() {
        List<JsonNode> contents = new ArrayList<>(document.findValues("application/json"));
        contents.addAll(document.findValues("application/problem+json"));
        int count = 0;
        for (JsonNode content : contents) {
            List<JsonNode> examples = new ArrayList<>();
            content.optional("example").ifPresent(examples::add);
            content.path("examples")
                    .forEach(example -> examples.add(resolve(example).path("value")));
            examples.forEach(example -> validate("an example", content.path("schema"), example));
            count += examples.size();
        }
        for (JsonNode message : document.path("components").path("messages")) {
            for (JsonNode example : message.path("examples")) {
                validate("an example", message.path("payload"), example.path("payload"));
                count++;
            }
        }
        return count;
    }

    /** Every documented operation, such as {@code GET /v1/markets/{market}}. */
    public Set<String> operations() {
        Set<String> names = new TreeSet<>();
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            METHODS.stream()
                    .filter(path.getValue()::has)
                    .forEach(method -> names.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey()));
        }
        return names;
    }

    /** The operations that no checked exchange has yet seen succeed. */
    public Set<String> unseen() {
        Set<String> names = operations();
        names.removeAll(succeeded);
        return names;
    }

    private void validate(String what, JsonNode schema, JsonNode value) {
        Consumer<ExecutionContext> withFormats =
                context -> context.executionConfig(config -> config.formatAssertionsEnabled(true));
        var faults = schemas.computeIfAbsent(require(schema, "the schema of " + what), this::compile)
                .validate(value, withFormats);
        if (!faults.isEmpty()) {
            String text = value.toString();
            throw new AssertionError(what + " differs from its schema: "
                    + faults.stream().limit(5).toList() + " in " + text.substring(0, Math.min(text.length(), 2000)));
        }
    }

    private Schema compile(JsonNode schema) {
        ObjectNode root = JSON.createObjectNode();
        root.putArray("allOf").add(schema);
        root.set("$defs", document.path("components").optional("schemas").orElseGet(JSON::createObjectNode));
        JsonNode alone = parse(JSON, root.toString().replace("#/components/schemas/", "#/$defs/"));
        close(alone);
        return registry.getSchema(alone);
    }

    private static void close(JsonNode node) {
        node.forEach(Contract::close);
        if (node instanceof ObjectNode object && object.has("properties") && !object.has("additionalProperties")) {
            object.put("additionalProperties", false);
        }
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? resolve(document.at(node.get("$ref").asText().substring(1))) : node;
    }

    private static JsonNode require(JsonNode node, String what) {
        if (node.isMissingNode()) {
            throw new AssertionError("Not documented: " + what);
        }
        return node;
    }

    private static JsonNode parse(ObjectMapper mapper, String text) {
        try {
            return mapper.readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
