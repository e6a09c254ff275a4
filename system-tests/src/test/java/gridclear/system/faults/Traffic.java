package gridclear.system.faults;

import gridclear.system.WindFarm;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * One market's replay in steps, each with a bid, some observations and a meter reading. A bid starts beyond the
 * horizon of every interval observed so far, so the outcome does not depend on how far the services have come.
 */
final class Traffic {
    static final int INTERVALS_PER_STEP = 3;
    private static final int PERIODS = 12;
    private static final int HISTORY = 96 * 4;

    final String market;
    final long seed;
    final List<Long> bids = new ArrayList<>();
    final Set<String> readings = new HashSet<>();
    private final Replicas client;
    private final String path;
    private volatile int steps;

    Traffic(Replicas client, String market, long seed) {
        this.client = client;
        this.market = market;
        this.seed = seed;
        path = "/v1/markets/" + market;
    }

    void open() {
        client.send("market", "PUT", path, WindFarm.replayMarket(PERIODS, 3));
        client.send("forecast", "POST", path + "/observations", WindFarm.csv(seed, -HISTORY, 0));
    }

    int intervals() {
        return steps * INTERVALS_PER_STEP;
    }

    void step() {
        // One thread steps, and others only read.
        int step = steps;
        bid(step);
        client.send(
                "forecast",
                "POST",
                path + "/observations",
                WindFarm.csv(seed, intervals(), intervals() + INTERVALS_PER_STEP));
        meter(step);
        steps = step + 1;
    }

    /** The same inputs in a new market, all at once. */
    Traffic repeatAs(String id) {
        Traffic copy = new Traffic(client, id, seed);
        copy.open();
        for (int step = 0; step < steps; step++) {
            copy.bid(step);
            copy.meter(step);
        }
        copy.steps = steps;
        client.send("forecast", "POST", copy.path + "/observations", WindFarm.csv(seed, 0, intervals()));
        return copy;
    }

    private void bid(int step) {
        String body = "{\"from\": \"%s\", \"parameters\": {\"linearCost\": %s}}"
                .formatted(
                        WindFarm.time((long) step * INTERVALS_PER_STEP + PERIODS),
                        15 + random(step).nextInt(30));
        bids.add(client.send("market", "POST", path + "/devices/gas/bids", body, "Idempotency-Key", "step-" + step)
                .path("id")
                .asLong());
    }

    /** Some come before their interval is settled and some after, and some correct an earlier one. */
    private void meter(int step) {
        SplittableRandom random = random(-1 - step);
        Instant interval = WindFarm.time(Math.max(0, step * INTERVALS_PER_STEP + 2 - random.nextInt(20)));
        String device = random.nextBoolean() ? "load" : "wind";
        BigDecimal energy = BigDecimal.valueOf((device.equals("load") ? 1 : -1) * (1500L + random.nextInt(1000)), 3);
        String body =
                "{\"readings\": [{\"device\": \"%s\", \"intervalStart\": \"%s\", \"energyMwh\": %s, \"version\": %s}]}"
                        .formatted(device, interval, energy, step + 1);
        client.send("settlement", "POST", path + "/meter-readings", body);
        readings.add(reading(interval.toString(), device, step + 1, energy));
    }

    static String reading(String interval, String device, long version, BigDecimal energyMwh) {
        return interval + " " + device + " " + version + " "
                + energyMwh.stripTrailingZeros().toPlainString();
    }

    private SplittableRandom random(int step) {
        return new SplittableRandom(seed * 1_000_003 + step);
    }
}
