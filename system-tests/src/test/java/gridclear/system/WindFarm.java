package gridclear.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A synthetic wind farm with a gas generator, a battery and a load, and wind for it. */
public final class WindFarm {
    public static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
    public static final Duration INTERVAL = Duration.ofMinutes(15);
    /** The intervals of history before the start. */
    public static final int TRAINING = 96 * 21;

    private WindFarm() {}

    public static ObjectNode definition(int periods) {
        return ((ObjectNode) Gridclear.parse("""
                {"interval": "PT15M", "forecast": {"wind": {"min": 0, "max": 16}}, "nets": ["bus"], "devices": [
                  {"id": "wind", "type": "renewable", "nets": ["bus"], "owner": "breeze", "available": {"series": "wind"}},
                  {"id": "gas", "type": "generator", "nets": ["bus"], "owner": "ember", "maxPower": 12,
                   "quadraticCost": 0.1, "linearCost": 20},
                  {"id": "battery", "type": "storage", "nets": ["bus"], "maxEnergy": 20, "maxCharge": 4,
                   "maxDischarge": 4, "initialEnergy": 10, "finalEnergy": 10},
                  {"id": "load", "type": "fixed-load", "nets": ["bus"], "owner": "retail", "power": 8}]}
                """)).put("periods", periods);
    }

    public static String replayMarket(int periods, int scenarios) {
        return definition(periods)
                .put("clock", "replay")
                .put("start", START.toString())
                .put("scenarioCount", scenarios)
                .toString();
    }

    /** The start of an interval, counted from the market's first. */
    public static Instant time(long interval) {
        return START.plus(INTERVAL.multipliedBy(interval));
    }

    public static double wind(long seed, int interval) {
        double t = interval + 1000.0 * seed;
        double gust = new SplittableRandom(seed * 1_000_003 + interval).nextDouble(-1, 1);
        double megawatts = 7.5 + 5 * Math.sin(t / 37) + 3 * Math.sin(t / 11.3) + 1.5 * Math.sin(t / 3.1) + gust;
        return Math.round(1000 * Math.max(0, Math.min(16, megawatts))) / 1000.0;
    }

    /** The observations of the intervals {@code [from, until)}. */
    public static String csv(long seed, int from, int until) {
        return IntStream.range(from, until)
                .mapToObj(interval -> time(interval) + "," + wind(seed, interval))
                .collect(Collectors.joining("\n", "time,wind\n", "\n"));
    }
}
