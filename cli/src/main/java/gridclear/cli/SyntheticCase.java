package gridclear.cli;

import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Seeded cases of the shapes that stress a solver in different ways. Each grows in proportion to its scale. */
enum SyntheticCase {
    /** One net, a long horizon and many scenarios. */
    WIND {
        @Override
        Case make(int scale, Random random) {
            List<Device> devices = List.of(
                    Device.of("wind", "renewable", "bus").with("available", new Value.Series(WEATHER, 16)),
                    Device.of("gas", "generator", "bus")
                            .with("maxPower", 14)
                            .with("linearCost", 20)
                            .with("quadraticCost", 0.1),
                    storage("battery", "bus", 50, 5),
                    Device.of("load", "fixed-load", "bus").with("power", 8));
            return Case.of(List.of("bus"), devices)
                    .withHorizon(null, Duration.ofMinutes(15), 96)
                    .withScenarios(weather(2 * scale, 96, random));
        }
    },
    /** One period of a large meshed network under Kirchhoff's voltage law. */
    GRID {
        @Override
        Case make(int scale, Random random) {
            int buses = 100 * scale;
            int width = (int) Math.sqrt(buses);
            List<String> nets = new ArrayList<>();
            List<Device> devices = new ArrayList<>();
            for (int bus = 0; bus < buses; bus++) {
                String net = "bus" + bus;
                nets.add(net);
                devices.add(Device.of("load" + bus, "fixed-load", net).with("power", 5 + 20 * random.nextDouble()));
                if (bus % 5 == 0) {
                    devices.add(Device.of("plant" + bus, "generator", net)
                            .with("maxPower", 100 + 100 * random.nextDouble())
                            .with("linearCost", 10 + 60 * random.nextDouble()));
                }
                if (bus % width > 0) {
                    devices.add(line(bus - 1, bus, random));
                }
                if (bus >= width && (bus % width == 0 || random.nextInt(3) == 0)) {
                    devices.add(line(bus - width, bus, random));
                }
            }
            return Case.of(nets, devices).withPriceLimits(10_000.0, -1_000.0);
        }
    },
    /** Many kilowatt-sized batteries on the feeders of one substation. */
    COMMUNITY {
        @Override
        Case make(int scale, Random random) {
            List<String> nets = new ArrayList<>(List.of("station"));
            List<Device> devices = new ArrayList<>();
            devices.add(Device.of("grid", "grid-tie", "station")
                    .with("buyPrice", 120)
                    .with("sellPrice", 30));
            for (int feeder = 0; feeder < scale; feeder++) {
                String net = "street" + feeder;
                nets.add(net);
                devices.add(Device.of("feeder" + feeder, "line", "station", net).with("maxPower", 0.012));
                for (int home = 0; home < 4; home++) {
                    String name = feeder + "-" + home;
                    devices.add(Device.of("home" + name, "fixed-load", net)
                            .with("power", 0.001 + 0.0015 * random.nextDouble()));
                    devices.add(Device.of("roof" + name, "renewable", net)
                            .with("available", new Value.Series(WEATHER, 0.008 * random.nextDouble())));
                    devices.add(storage("battery" + name, net, 0.005 + 0.01 * random.nextDouble(), 0.005)
                            .with("chargeEfficiency", 0.95)
                            .with("cycleCost", 2 + 8 * random.nextDouble()));
                }
            }
            return Case.of(nets, devices)
                    .withHorizon(null, Duration.ofHours(1), 24)
                    .withScenarios(weather(2, 24, random));
        }
    };

    private static final String WEATHER = "weather";

    Case make(int scale) {
        return make(scale, new Random(1));
    }

    abstract Case make(int scale, Random random);

    private static Device storage(String id, String net, double energyMwh, double powerMw) {
        return Device.of(id, "storage", net)
                .with("maxEnergy", energyMwh)
                .with("maxCharge", powerMw)
                .with("maxDischarge", powerMw)
                .with("initialEnergy", energyMwh / 2)
                .with("finalEnergy", energyMwh / 2);
    }

    private static Device line(int from, int to, Random random) {
        return Device.of("line" + from + "-" + to, "line", "bus" + from, "bus" + to)
                .with("reactance", 0.01 + 0.1 * random.nextDouble())
                .with("maxPower", 80 + 120 * random.nextDouble());
    }

    /** Random walks between 0 and 1, from one start. */
    private static List<Scenario> weather(int count, int periods, Random random) {
        List<Scenario> scenarios = new ArrayList<>();
        for (int s = 0; s < count; s++) {
            double[] walk = new double[periods];
            walk[0] = 0.4;
            for (int t = 1; t < periods; t++) {
                walk[t] = Math.max(0, Math.min(1, walk[t - 1] + random.nextGaussian() / Math.sqrt(periods)));
            }
            scenarios.add(Scenario.of("s" + (s + 1), 1.0 / count, Map.of(WEATHER, walk)));
        }
        return scenarios;
    }
}
