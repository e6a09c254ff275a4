package gridclear.cli.study;

import gridclear.cli.Table;
import gridclear.engine.rolling.Executed;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A backtest interval by interval, as columns of numbers. */
final class Trace {
    /** Each has a column for every net or device that it applies to. */
    enum Quantity {
        PRICE("price"),
        POWER("power"),
        ENERGY("energy"),
        TEMPERATURE("temperature"),
        PAYMENT("payment");

        final String heading;

        Quantity(String heading) {
            this.heading = heading;
        }
    }

    final Path folder;

    /** Each interval's start, and then the end of the last. */
    final List<Instant> times = new ArrayList<>();

    /** By device. */
    final Map<String, String> types = new HashMap<>();

    private final double[] cost;
    private final Map<Quantity, Map<String, double[]>> columns = new EnumMap<>(Quantity.class);

    Trace(Path folder, int intervals) {
        this.folder = folder;
        this.cost = new double[intervals];
    }

    Map<String, double[]> columns(Quantity quantity) {
        return columns.computeIfAbsent(quantity, q -> new LinkedHashMap<>());
    }

    void add(Executed executed) {
        if (times.isEmpty()) {
            times.add(executed.start());
        }
        times.add(executed.end());
        cost[times.size() - 2] = executed.cost();
        executed.prices().forEach(price -> set(Quantity.PRICE, price.net(), price.lmp()));
        for (Executed.Dispatch device : executed.devices()) {
            types.put(device.device(), device.type());
            set(Quantity.PAYMENT, device.device(), device.payment());
            int terminals = device.nets().size();
            for (int t = 0; t < terminals; t++) {
                String name = terminals == 1 ? device.device() : device.device() + ":" + (t + 1);
                set(Quantity.POWER, name, device.powerMw().get(t));
            }
        }
        executed.next().devices().forEach((device, state) -> {
            for (Quantity quantity : List.of(Quantity.ENERGY, Quantity.TEMPERATURE)) {
                Double value = state.get(quantity.heading);
                if (value != null) {
                    set(quantity, device, value);
                }
            }
        });
    }

    private void set(Quantity quantity, String name, double value) {
        columns(quantity).computeIfAbsent(name, n -> new double[cost.length])[times.size() - 2] = value;
    }

    Path writeCsv() throws IOException {
        List<Object> headings = new ArrayList<>(List.of("intervalStart", "intervalEnd", "cost"));
        List<double[]> numbers = new ArrayList<>(List.of(cost));
        columns.forEach((quantity, named) -> named.forEach((name, values) -> {
            headings.add(quantity.heading + ":" + name);
            numbers.add(values);
        }));
        Path file = folder.resolve("intervals.csv");
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            Table.writeCsvRow(out, headings.toArray());
            for (int i = 0; i < cost.length; i++) {
                List<Object> row = new ArrayList<>(List.of(times.get(i), times.get(i + 1)));
                for (double[] column : numbers) {
                    row.add(column[i]);
                }
                Table.writeCsvRow(out, row.toArray());
            }
            if (out.checkError()) {
                throw new IOException(file + "; the disk may be full");
            }
        }
        return file;
    }
}
