package gridclear.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.system.Api;
import gridclear.system.RunningPlatform;
import gridclear.system.Waiting;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** A client that treats two replicas as a load balancer would, and repeats a request until it is answered. */
final class Replicas {
    private static final Duration GIVE_UP = Duration.ofMinutes(5);

    /** Answers that no fault excuses: anything but success, silence, 503, or 404 for a market not yet heard of. */
    final List<String> surprises = new CopyOnWriteArrayList<>();

    final AtomicLong unavailable = new AtomicLong();
    final AtomicLong unanswered = new AtomicLong();
    private final Map<String, List<Api>> services = new HashMap<>();
    private final AtomicInteger turn = new AtomicInteger();

    Replicas(RunningPlatform platform) {
        for (String service : Faults.SERVICES) {
            services.put(
                    service,
                    Stream.of(service, service + "-2")
                            .map(name -> platform.api(name).within(Duration.ofSeconds(7)))
                            .toList());
        }
    }

    JsonNode send(String service, String method, String path, String body, String... headers) {
        long deadline = System.nanoTime() + GIVE_UP.toNanos();
        for (int attempt = turn.incrementAndGet(); ; attempt++) {
            Api.Answer answer = services.get(service).get(attempt % 2).send(method, path, body, headers);
            if (answer.status() / 100 == 2) {
                return answer.json();
            } else if (answer.status() == 0) {
                unanswered.incrementAndGet();
            } else if (answer.status() == 503) {
                unavailable.incrementAndGet();
            } else if (answer.status() != 404) {
                surprises.add(method + " " + path + ": " + answer);
                assertThat(answer.status())
                        .as("%s %s: %s", method, path, answer)
                        .isGreaterThanOrEqualTo(500);
            }
            assertThat(System.nanoTime()).as("%s %s: %s", method, path, answer).isLessThan(deadline);
            Waiting.pause(attempt % 2 == 0 ? 400 : 0);
        }
    }

    long settled(String market) {
        return send("settlement", "GET", "/v1/markets/" + market + "/status", "")
                .path("intervals")
                .asLong();
    }
}
