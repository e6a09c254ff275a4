package gridclear.system.ledger;

import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** The events of a synthetic market of five-minute intervals: 73 nets, 120 lines and 207 other devices. */
final class SyntheticGrid {
    static final String MARKET = "grid";
    static final Instant START = Instant.parse("2030-01-01T06:00:00Z");
    static final int NETS = 73;
    static final int LINES = 120;
    static final int DEVICES = 207;
    static final int ENTRIES = DEVICES + 2 * LINES;

    record Events(String prices, String clearing) {}

    private SyntheticGrid() {}

    static Instant time(long interval) {
        return START.plus(Duration.ofMinutes(5 * interval));
    }

    static Events events(int interval) {
        SplittableRandom random = new SplittableRandom(interval);
        StringJoiner prices = new StringJoiner(",");
        for (int net = 0; net < NETS; net++) {
            double price = random.nextDouble(-5, 60);
            prices.add("{\"net\":\"n" + net + "\",\"lmp\":" + price + ",\"energy\":0,\"congestion\":0,\"loss\":0}");
        }
        String common = "{\"market\":\"" + MARKET + "\",\"intervalStart\":\"" + time(interval) + "\",\"intervalEnd\":\""
                + time(interval + 1L)
                + "\",\"revision\":0,\"status\":\"optimal\",\"currency\":\"USD\",\"publishedAt\":\""
                + Instant.now() + "\",\"prices\":[" + prices + "],";
        return new Events(
                common + "\"flags\":[],\"advisory\":[]}",
                common + "\"timeZone\":\"America/Chicago\",\"firstInterval\":\"" + START + "\",\"devices\":["
                        + devices(random) + "]}");
    }

    /** The last device at each net is a generator that balances it. */
    private static String devices(SplittableRandom random) {
        StringJoiner devices = new StringJoiner(",");
        double[] taken = new double[NETS];
        for (int line = 0; line < LINES; line++) {
            int from = line % NETS;
            int to = (from + 1 + line / NETS) % NETS;
            double flow = random.nextDouble(-50, 50);
            taken[from] += flow;
            taken[to] -= flow;
            devices.add(device("line" + line, "line", "null", 0, terminal(from, flow) + "," + terminal(to, -flow)));
        }
        for (int i = 0; i < DEVICES; i++) {
            int net = i % NETS;
            boolean load = i < DEVICES - NETS;
            double power = load ? random.nextDouble(100) : -taken[net];
            taken[net] += power;
            String owner = "\"p" + (int) Math.sqrt(i) + "\"";
            double cost = load ? 0 : Math.abs(power) * 2;
            devices.add(device("d" + i, load ? "fixed-load" : "generator", owner, cost, terminal(net, power)));
        }
        return devices.toString();
    }

    private static String device(String id, String type, String owner, double cost, String terminals) {
        return "{\"id\":\"" + id + "\",\"type\":\"" + type + "\",\"owner\":" + owner + ",\"cost\":" + cost
                + ",\"bids\":[],\"terminals\":[" + terminals + "]}";
    }

    private static String terminal(int net, double powerMw) {
        return "{\"net\":\"n" + net + "\",\"powerMw\":" + powerMw + "}";
    }
}
