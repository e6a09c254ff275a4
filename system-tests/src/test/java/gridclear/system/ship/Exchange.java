package gridclear.system.ship;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import gridclear.system.Api;
import java.util.function.BiFunction;

/**
 * A request, and what a release answered.
 *
 * @param who a participant, or the operator
 * @param key the Idempotency-Key, or null
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Exchange(String service, String who, String method, String path, String key, String body, JsonNode answer) {
    static final String OPERATOR = "operator";

    static Exchange of(String service, String method, String path, String body) {
        return new Exchange(service, OPERATOR, method, path, null, body, null);
    }

    Exchange by(String participant, String idempotencyKey) {
        return new Exchange(service, participant, method, path, idempotencyKey, body, answer);
    }

    Exchange answered(JsonNode json) {
        return new Exchange(service, who, method, path, key, body, json);
    }

    /** {@code apis} takes the service and the caller. */
    JsonNode send(BiFunction<String, String, Api> apis) {
        String[] headers = key == null ? new String[0] : new String[] {"Idempotency-Key", key};
        Api.Answer given = apis.apply(service, who).send(method, path, body, headers);
        assertThat(given.status()).as("%s %s: %s", method, path, given.body()).isBetween(200, 299);
        return given.json();
    }

    /** Sends it again. Today's answer must hold all of the old one, and may have more fields. */
    void check(BiFunction<String, String, Api> apis, double tolerance) {
        compare(method + " " + path + " ", answer, send(apis), tolerance);
    }

    private static void compare(String where, JsonNode then, JsonNode now, double tolerance) {
        assertThat(now.getNodeType()).as(where).isEqualTo(then.getNodeType());
        if (then.isObject()) {
            then.properties()
                    .forEach(field -> compare(
                            where + "/" + field.getKey(), field.getValue(), now.path(field.getKey()), tolerance));
        } else if (then.isArray()) {
            assertThat(now.size()).as("the size of %s", where).isEqualTo(then.size());
            for (int i = 0; i < then.size(); i++) {
                compare(where + "/" + i, then.get(i), now.get(i), tolerance);
            }
        } else if (then.isNumber()) {
            assertThat(now.asDouble()).as(where).isCloseTo(then.asDouble(), within(tolerance));
        } else {
            assertThat(now.asText()).as(where).isEqualTo(then.asText());
        }
    }
}
