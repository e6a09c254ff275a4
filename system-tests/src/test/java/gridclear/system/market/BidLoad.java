package gridclear.system.market;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.system.Gridclear;
import gridclear.system.RunningPlatform;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Bids at a steady rate into a 10-second market while it clears, then looks for every bid that was acknowledged. A
 * request's time counts from when it was due, so a stall is charged to every request that it holds up.
 */
public final class BidLoad {
    private static final String MARKET = "/v1/markets/load";
    private static final int PARTICIPANTS = 20;
    private static final int CONNECTIONS = 32;
    private static final int WARM_UP_SECONDS = 30;

    private final RunningPlatform platform;

    @SuppressWarnings("ThreadLocalUsage") // There is one run in a process.
    private final ThreadLocal<LeanConnection> connection;

    private final int perSecond;
    private final Set<Long> acknowledged = ConcurrentHashMap.newKeySet();

    private BidLoad(RunningPlatform platform, int perSecond) {
        this.platform = platform;
        this.perSecond = perSecond;
        URI server = URI.create(platform.market().url());
        connection = ThreadLocal.withInitial(() -> new LeanConnection(server));
    }

    /** Takes the bids a second and the seconds. Exits 1 if a bid was refused or lost, or an interval was missed. */
    public static void main(String[] arguments) throws Exception {
        int perSecond = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 500;
        int seconds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 60;
        boolean whole;
        try (RunningPlatform platform = RunningPlatform.start(RunningPlatform.newFolder(), Map.of(), "up")) {
            whole = new BidLoad(platform, perSecond).run(seconds);
        }
        System.exit(whole ? 0 : 1);
    }

    private boolean run(int seconds) throws Exception {
        String generators = IntStream.range(0, PARTICIPANTS)
                .mapToObj(i -> """
                        {"id": "unit-%d", "type": "generator", "nets": ["bus"], "owner": "firm-%d", "maxPower": 100},
                        """.formatted(i, i))
                .collect(Collectors.joining());
        platform.market().send("PUT", MARKET, """
                {"clock": "wall", "interval": "PT10S", "gateClosure": "PT2S", "periods": 12, "nets": ["bus"],
                 "devices": [%s {"id": "load", "type": "fixed-load", "nets": ["bus"], "power": 1234}]}
                """.formatted(generators)).json();
        IntStream.range(0, PARTICIPANTS).forEach(i -> platform.participantToken("firm-" + i));

        drive("Warm-up, not counted", WARM_UP_SECONDS, perSecond / 2, i -> bid("warm-" + i, i));
        Instant from = Instant.now();
        boolean accepted = drive("Bids", seconds, perSecond, i -> bid("bid-" + i, i));
        Instant until = Instant.now();
        drive(
                "Peer: GET /v1/me, which only checks the token",
                10,
                perSecond,
                i -> call("GET", "/v1/me", i, "", "") != null);

        Set<Long> found = IntStream.range(0, PARTICIPANTS)
                .mapToObj(i -> platform.market().list(MARKET + "/devices/unit-" + i + "/bids"))
                .flatMap(List::stream)
                .map(bid -> bid.get("id").asLong())
                .collect(Collectors.toSet());
        List<JsonNode> prices = platform.market().list(MARKET + "/prices?from=" + from + "&until=" + until);
        System.out.printf("%d bids acknowledged in all, %d found%n", acknowledged.size(), found.size());
        System.out.println("Intervals cleared under load, by status: "
                + prices.stream()
                        .collect(Collectors.groupingBy(
                                price -> price.get("status").asText(), TreeMap::new, Collectors.counting())));
        return accepted && found.equals(acknowledged) && prices.size() >= seconds / 10;
    }

    /** Returns whether every request succeeded. */
    private static boolean drive(String name, int seconds, int perSecond, IntPredicate request) throws Exception {
        int count = seconds * perSecond;
        double[] millis = new double[count];
        List<Future<Boolean>> results = new ArrayList<>();
        ExecutorService connections = Executors.newFixedThreadPool(CONNECTIONS);
        long startNanos = System.nanoTime();
        for (int i = 0; i < count; i++) {
            int index = i;
            long dueNanos = startNanos + TimeUnit.SECONDS.toNanos(i) / perSecond;
            while (System.nanoTime() - dueNanos < 0) {
                LockSupport.parkNanos(dueNanos - System.nanoTime());
            }
            results.add(connections.submit(() -> {
                boolean succeeded = request.test(index);
                millis[index] = (System.nanoTime() - dueNanos) / 1e6;
                return succeeded;
            }));
        }
        int failed = 0;
        for (Future<Boolean> result : results) {
            failed += result.get() ? 0 : 1;
        }
        connections.shutdown();
        double rate = count / ((System.nanoTime() - startNanos) / 1e9);
        List<Long> slowestBySecond = IntStream.range(0, seconds)
                .mapToObj(s -> Math.round(Arrays.stream(millis, s * perSecond, (s + 1) * perSecond)
                        .max()
                        .orElseThrow()))
                .toList();
        Arrays.sort(millis);
        System.out.printf(
                "%s: %d at %.0f a second, %d failed; ms p50 %.1f, p99 %.1f, most %.1f%n",
                name, count, rate, failed, millis[count / 2], millis[count * 99 / 100], millis[count - 1]);
        System.out.println("  The slowest of each second: " + slowestBySecond);
        return failed == 0;
    }

    /** Half of the bids stand until replaced, and the rest for one to four intervals. */
    private boolean bid(String key, int i) {
        int turn = i / PARTICIPANTS;
        long from = (Instant.now().getEpochSecond() / 10 + 2 + turn % 5) * 10;
        String until = turn % 2 == 0 ? "null" : "\"" + Instant.ofEpochSecond(from + 10 + turn / 2 % 4 * 10L) + "\"";
        int price = 10 + i * 7 % 53;
        String body = "{\"from\": \"" + Instant.ofEpochSecond(from) + "\", \"until\": " + until
                + ", \"parameters\": {\"offer\": [{\"power\": 40, \"price\": " + price
                + "}, {\"power\": 30, \"price\": "
                + (price + 8) + "}, {\"power\": 30, \"price\": " + (price + 20) + "}]}}";
        String answer = call(
                "POST",
                MARKET + "/devices/unit-" + i % PARTICIPANTS + "/bids",
                i,
                "Content-Type: application/json\r\nIdempotency-Key: " + key + "\r\n",
                body);
        return answer != null
                && acknowledged.add(Gridclear.parse(answer).get("id").asLong());
    }

    private String call(String method, String path, int i, String headers, String body) {
        String token = platform.participantToken("firm-" + i % PARTICIPANTS);
        return connection.get().send(method, path, "Authorization: Bearer " + token + "\r\n" + headers, body);
    }
}
