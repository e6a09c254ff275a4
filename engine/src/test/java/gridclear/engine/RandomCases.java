package gridclear.engine;

import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Random networks with every type of device. A cap and a floor keep them feasible. */
public final class RandomCases {
    private final Random random;
    private final int periods;
    private final double scale;
    private final List<Device> devices = new ArrayList<>();

    private RandomCases(long seed, double scale) {
        random = new Random(seed * 7919 + 13);
        periods = 1 + random.nextInt(4);
        this.scale = scale;
    }

    public static Case of(long seed) {
        return of(seed, 1);
    }

    /** The same network whatever the scale, with its powers multiplied by it. */
    public static Case of(long seed, double scale) {
        return new RandomCases(seed, scale).build();
    }

    private Case build() {
        List<String> nets =
                IntStream.range(0, 1 + random.nextInt(5)).mapToObj(i -> "n" + i).toList();
        for (int i = 1; i < nets.size(); i++) {
            link(nets.get(random.nextInt(i)), nets.get(i));
            if (random.nextBoolean()) {
                link(nets.get(i), nets.get(random.nextInt(i)));
            }
        }
        for (String net : nets) {
            add(named("fixed-load", net).with("power", new Value.Series("demand", mw(0, 4))));
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                add(smoothed(device(net)));
            }
        }
        int count = 1 + random.nextInt(3);
        List<Scenario> scenarios = new ArrayList<>();
        for (int s = 0; s < count; s++) {
            double probability = (s + 1.0) / (count * (count + 1) / 2.0);
            scenarios.add(Scenario.of(
                    "s" + s, probability, Map.of("demand", path(1, 3), "wind", path(1, 4), "up", path(1, 2))));
        }
        return Case.of(nets, devices)
                .withHorizon(null, Duration.ofMinutes(random.nextBoolean() ? 60 : 15), periods)
                .withScenarios(scenarios)
                .withPriceLimits(500.0, -100.0);
    }

    private double[] path(double first, int bound) {
        return IntStream.range(0, periods)
                .mapToDouble(t -> t == 0 ? first : random.nextInt(bound))
                .toArray();
    }

    /** Round numbers, so that ties and exactly binding limits are common. */
    private double mw(int least, int most) {
        return scale * round(least, most);
    }

    private double round(int least, int most) {
        return 10.0 * (least + random.nextInt(most - least + 1));
    }

    private Device named(String type, String... nets) {
        return Device.of(type + devices.size(), type, nets);
    }

    private void add(Device device) {
        devices.add(device);
    }

    private void link(String from, String to) {
        Device line = named("line", from, to).with("maxPower", mw(1, 6));
        add(
                switch (random.nextInt(8)) {
                    case 0 -> line;
                    case 1 -> line.with("loss", 0.001 / scale);
                    case 2 -> line.with("quadraticCost", 0.05 / scale).with("reactance", 0.1 / scale);
                    case 3 -> line.with("reactance", 0.2 / scale).with("inService", Value.series("up"));
                    case 4 ->
                        named("converter", from, to)
                                .with("maxPower", mw(1, 4))
                                .with("minPower", -mw(0, 3))
                                .with("efficiency", 0.9);
                    default -> line.with("reactance", round(1, 3) / 100 / scale);
                });
    }

    private Device device(String net) {
        return switch (random.nextInt(12)) {
            case 0, 1 -> named("generator", net).with("maxPower", mw(2, 8)).with("linearCost", round(1, 5));
            case 2 ->
                named("generator", net)
                        .with("maxPower", mw(2, 8))
                        .with("linearCost", round(1, 5))
                        .with("quadraticCost", 0.1 / scale);
            case 3 ->
                named("generator", net)
                        .with("offer", bands(round(-1, 2), 10))
                        .with("quadraticCost", round(0, 1) / 100 / scale);
            case 4 -> named("renewable", net).with("available", new Value.Series("wind", mw(1, 3)));
            case 5 -> named("load", net).with("bid", bands(round(3, 9), -20));
            case 6 ->
                named("curtailable-load", net).with("desiredPower", mw(1, 3)).with("curtailmentPrice", round(4, 9));
            case 7 ->
                named("grid-tie", net)
                        .with("buyPrice", round(3, 6))
                        .with("sellPrice", round(1, 3))
                        .with("maxBuy", mw(1, 3))
                        .with("maxSell", mw(1, 3));
            case 8 ->
                named("deferrable-load", net).with("energy", mw(1, 2) / 10).with("maxPower", mw(1, 3));
            case 9 ->
                named("thermal-load", net)
                        .with("maxPower", mw(2, 3))
                        .with("heatCapacity", mw(1, 2))
                        .with("conductance", scale)
                        .with("coolingEfficiency", 2)
                        .with("ambientTemperature", 25)
                        .with("initialTemperature", 5)
                        .with("minTemperature", 2)
                        .with("maxTemperature", 6);
            default ->
                named("storage", net)
                        .with("maxEnergy", mw(2, 5))
                        .with("initialEnergy", mw(0, 2))
                        .with("maxCharge", mw(1, 2))
                        .with("maxDischarge", mw(1, 2))
                        .with("chargeEfficiency", random.nextBoolean() ? 1 : 0.9)
                        .with("cycleCost", round(0, 1) / 10)
                        .with("finalEnergyValue", round(0, 3));
        };
    }

    private Value bands(double price, double step) {
        return new Value.Bands(List.of(
                new Value.Band(Value.of(mw(1, 3)), Value.of(price)),
                new Value.Band(Value.of(mw(1, 3)), Value.of(price + step))));
    }

    private Device smoothed(Device device) {
        return switch (device.type().equals("generator") ? random.nextInt(6) : -1) {
            case 0 -> device.with("rampUp", mw(1, 4)).with("rampDown", mw(1, 4)).with("initialPower", mw(0, 2));
            case 1 -> device.with("changeCost", 2).with("rampUp", mw(2, 4));
            case 2 -> device.with("squaredChangeCost", 0.1 / scale).with("initialPower", 0);
            default -> device;
        };
    }
}
