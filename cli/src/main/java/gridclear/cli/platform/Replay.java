package gridclear.cli.platform;

import static gridclear.cli.platform.PlatformClient.Service.FORECAST;
import static gridclear.cli.platform.PlatformClient.Service.MARKET;
import static gridclear.cli.platform.PlatformClient.Service.SETTLEMENT;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.cli.Output;
import gridclear.cli.Progress;
import gridclear.embedded.UsageException;
import gridclear.engine.backtest.Backtest;
import gridclear.engine.history.History;
import gridclear.engine.io.Json;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a history through a platform by its public API. Each step is safe to repeat, so the whole is. */
final class Replay {
    private static final int VALUES_PER_REQUEST = 200_000;
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration STALLED = Duration.ofMinutes(10);
    private static final Duration STALLED_WITH_ALARM = Duration.ofSeconds(30);

    private final PlatformClient client;
    private final Output output;
    private final ReplayMarket market;
    private final String path;
    private final String range;

    Replay(PlatformClient client, Output output, ReplayMarket market) {
        this.client = client;
        this.output = output;
        this.market = market;
        path = PlatformClient.path(market.id());
        range = "?from=" + market.from() + "&until=" + market.until();
    }

    ReplayTotals run(History history) {
        define();
        return settle(history);
    }

    /** Runs the history through a market that exists, whatever its definition. */
    ReplayTotals settle(History history) {
        int intervals = Backtest.count(
                market.from(), market.until(), market.definition().interval());
        post(history);
        awaitLedger(intervals);
        Map<String, BigDecimal> payments = new LinkedHashMap<>();
        List<BigDecimal> costs = new ArrayList<>();
        client.forEach(SETTLEMENT, path + "/reports/profit" + range, item -> {
            payments.merge(
                    item.path("device").asText(),
                    new BigDecimal(item.path("payment").asText()),
                    BigDecimal::add);
            costs.add(new BigDecimal(item.path("cost").asText()));
        });
        return new ReplayTotals(
                market.id(), intervals, costs.stream().reduce(BigDecimal.ZERO, BigDecimal::add), payments);
    }

    private void define() {
        JsonNode existing = find(MARKET, path).orElse(null);
        if (existing != null) {
            market.firstDifference(existing).ifPresent(field -> {
                throw new UsageException("the market " + market.id() + " exists, and differs from this replay in its "
                        + field + "; choose another id with --market");
            });
            if (!existing.hasNonNull("until")
                    || !Instant.parse(existing.path("until").asText()).isBefore(market.until())) {
                return;
            }
        }
        client.send(MARKET, "PUT", path, "application/json", Json.write(market.toTree()));
    }

    /** In time order, since an interval is forecast as soon as it is observed, from all that came before. */
    private void post(History history) {
        if (history.names().isEmpty()) {
            return;
        }
        int rows = Math.max(1, VALUES_PER_REQUEST / (history.names().size() + 1));
        long corrected = 0;
        try (Progress progress = new Progress(output.err(), "Sending observations", history.length())) {
            for (int first = 0; first < history.length(); first += rows) {
                String csv = history.between(history.time(first), history.time((long) first + rows))
                        .toCsv();
                corrected += postWhenKnown(csv).path("corrected").asLong();
                progress.update((long) first + rows);
            }
        }
        if (corrected > 0) {
            output.warn(corrected + " observations differ from those that the market had. Intervals that were"
                    + " already cleared stay as they were; choose another --market to replay this history whole.");
        }
    }

    /** The forecast service hears of a new market through Kafka. */
    private JsonNode postWhenKnown(String csv) {
        long deadline = System.nanoTime() + STALLED.toNanos();
        while (true) {
            try {
                return client.send(FORECAST, "POST", path + "/observations?longGaps=keep", "text/csv", csv);
            } catch (PlatformClient.Refused e) {
                if (e.status() != 404 || System.nanoTime() > deadline) {
                    throw e;
                }
                PlatformClient.pause(POLL);
            }
        }
    }

    private void awaitLedger(int intervals) {
        long settled = 0;
        long movedNanos = System.nanoTime();
        try (Progress progress = new Progress(output.err(), "Settling", intervals)) {
            while (true) {
                Optional<JsonNode> status = find(SETTLEMENT, path + "/status" + range);
                long now = status.map(found -> found.path("intervals").asLong()).orElse(0L);
                progress.update(now);
                if (now >= intervals) {
                    return;
                }
                movedNanos = now > settled ? System.nanoTime() : movedNanos;
                settled = now;
                boolean alarm = status.filter(found -> found.path("alarms").asLong() > 0)
                        .isPresent();
                if (System.nanoTime() - movedNanos > (alarm ? STALLED_WITH_ALARM : STALLED).toNanos()) {
                    throw new IllegalStateException("the replay has stalled with " + settled + " of " + intervals
                            + " intervals settled. The market's next interval is "
                            + client.get(MARKET, path).path("nextInterval").asText() + ". See "
                            + (alarm ? "the settlement service's " + path + "/alarms." : "the services' logs."));
                }
                PlatformClient.pause(POLL);
            }
        }
    }

    private Optional<JsonNode> find(PlatformClient.Service service, String route) {
        try {
            return Optional.of(client.get(service, route));
        } catch (PlatformClient.Refused e) {
            if (e.status() != 404) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
