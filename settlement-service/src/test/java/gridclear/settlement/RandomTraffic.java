package gridclear.settlement;

import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.ClearingEvent.Device;
import gridclear.platform.events.ClearingEvent.Terminal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Seeded clearings, corrections, readings and repeats, with negative prices and devices from kilowatts to gigawatts. */
public final class RandomTraffic {
    public record Meter(Instant intervalStart, String device, String net, long version, double energyMwh) {}

    private static final List<String> TYPES = List.of("generator", "renewable", "fixed-load", "load", "storage");

    private final Random random;
    private final List<Object> messages = new ArrayList<>();

    public RandomTraffic(Clearings market, int intervals, long seed) {
        random = new Random(seed);
        int nets = 1 + random.nextInt(4);
        int devices = 2 + random.nextInt(10);
        double hours = market.interval().toMillis() / 3.6e6;
        for (int index = 0; index < intervals; index++) {
            List<Device> dispatch = dispatch(nets, devices, hours);
            for (int revision = 0; revision == 0 || random.nextInt(4) == 0; revision++) {
                messages.add(market.of(index, revision, prices(nets), dispatch));
            }
            for (int version = 0; random.nextBoolean(); version++) {
                Device device = dispatch.get(random.nextInt(Math.min(dispatch.size(), 2 + version * 10)));
                Terminal terminal =
                        device.terminals().get(random.nextInt(device.terminals().size()));
                double energy = terminal.powerMw() * hours * (1 + 0.5 * random.nextGaussian());
                messages.add(new Meter(market.at(index), device.id(), terminal.net(), version, energy));
            }
        }
        for (Object message : List.copyOf(messages)) {
            if (random.nextInt(5) == 0) {
                messages.add(message);
            }
        }
    }

    /** Each is a {@link ClearingEvent} or a {@link Meter}. Every call gives another order. */
    public List<Object> shuffled() {
        Collections.shuffle(messages, random);
        return List.copyOf(messages);
    }

    private Map<String, Double> prices(int nets) {
        Map<String, Double> prices = new TreeMap<>();
        for (int net = 0; net < nets; net++) {
            double[] choices = {0, -1000, 10_000, -30 * random.nextDouble(), 90 * random.nextDouble(), 100.0 / 3};
            prices.put("n" + net, choices[random.nextInt(choices.length)]);
        }
        return prices;
    }

    private List<Device> dispatch(int nets, int count, double hours) {
        List<Device> devices = new ArrayList<>();
        double[] taken = new double[nets];
        for (int i = 0; i < count; i++) {
            String type = TYPES.get(i % TYPES.size());
            double size = Math.pow(10, -3 + 3 * random.nextInt(3)) * random.nextDouble();
            double power = type.endsWith("load") || (type.equals("storage") && random.nextBoolean()) ? size : -size;
            double cost = type.equals("generator") ? size * hours * 40 : 0;
            devices.add(Clearings.device("d" + i, type, "p" + i % 3, "n" + i % nets, power, cost));
            taken[i % nets] += power;
        }
        for (int net = 1; net < nets; net++) {
            devices.add(Clearings.line("line" + net, "n0", "n" + net, taken[net]));
            taken[0] += taken[net];
        }
        // A solver balances a net only nearly.
        devices.add(Clearings.device("grid", "grid-tie", null, "n0", -taken[0] * (1 + 1e-13), 0));
        return devices;
    }
}
