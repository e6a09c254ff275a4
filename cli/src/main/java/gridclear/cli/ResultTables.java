package gridclear.cli;

import gridclear.engine.clearing.BindingLine;
import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Price;
import gridclear.engine.clearing.Proof;
import gridclear.engine.clearing.Totals;
import gridclear.engine.clearing.Waste;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A result as tidy tables: one observation to a row. */
final class ResultTables {
    /** The summary shows every period while its longest table would have no more rows than this. */
    private static final int SUMMARY_ROWS = 60;

    enum Name {
        PRICES("Prices (per MWh)", "net", "lmp", "energy", "congestion", "loss"),
        POWER("Power (MW, positive into the device)", "device", "terminal", "net", "power"),
        STATE("Stored energy (MWh) or temperature, at the period's end", "device", "state"),
        LINES("Binding lines (MW, and price per MWh)", "device", "flow", "shadowPrice"),
        WASTE("Power wasted at a price of zero or less (MW)", "device", "power"),
        DEVICES("Expected totals (a positive payment is paid by the device)");

        private final String title;
        private final String columns;

        Name(String title, String... columns) {
            this.title = title;
            this.columns = String.join(" ", columns);
        }
    }

    private final Cleared result;
    private final Case input;
    private final List<Device> devices;
    private final Map<String, Double> lostOpportunity;

    ResultTables(Cleared result, Map<String, Double> lostOpportunity) {
        this.result = result;
        this.lostOpportunity = lostOpportunity;
        input = result.input();
        devices = result.devices();
    }

    /** Every scenario and period. Period 0 is repeated for each scenario, so that weighted sums come out right. */
    Table whole(Name name) {
        List<String> keys = input.start() == null
                ? List.of("scenario", "probability", "period")
                : List.of("scenario", "probability", "period", "start");
        return table(name, keys, input.scenariosOrBase().size(), input.periods());
    }

    void summarise(PrintWriter out, double seconds) {
        int scenarios = input.scenariosOrBase().size();
        long rows = (long) scenarios
                * input.periods()
                * Math.max(devices.size(), input.nets().size());
        boolean all = rows <= SUMMARY_ROWS || input.periods() == 1;
        List<String> keys = !all || input.periods() == 1
                ? List.of()
                : scenarios == 1 ? List.of("period") : List.of("scenario", "period");
        Proof proof = result.proof();
        out.println("Optimal: cost "
                + BigDecimal.valueOf(result.cost())
                        .setScale(4, RoundingMode.HALF_EVEN)
                        .toPlainString() + ", in " + rough(seconds) + " s and " + result.iterations()
                + (result.iterations() == 1 ? " iteration." : " iterations."));
        out.println("Proof: worst imbalance " + rough(proof.imbalanceMw()) + " MW, duality gap "
                + rough(proof.dualityGap()) + ".");
        for (Name name : Name.values()) {
            // Waste is a warning, wherever it falls.
            boolean everywhere = name == Name.WASTE && !all;
            Table table = everywhere
                    ? whole(name)
                    : table(name, keys, keys.size() == 2 ? scenarios : 1, all ? input.periods() : 1);
            if (!table.isEmpty()) {
                out.println();
                out.println(name.title + (all || everywhere || name == Name.DEVICES ? "" : ", period 0"));
                table.writeText(out);
            }
        }
        if (!all) {
            out.println();
            out.println("For later periods, add --table prices (or power, state, lines), or --format json.");
        }
    }

    private static String rough(double number) {
        return new BigDecimal(number, new MathContext(2))
                .stripTrailingZeros()
                .toString()
                .replace('E', 'e');
    }

    private Table table(Name name, List<String> keys, int scenarios, int periods) {
        if (name == Name.DEVICES) {
            return totals();
        }
        List<String> headings = new ArrayList<>(keys);
        headings.addAll(Arrays.asList(name.columns.split(" ", -1)));
        Table table = new Table(headings.toArray(new String[0]));
        for (int s = 0; s < scenarios; s++) {
            Map<String, double[]> states = name == Name.STATE ? result.states(s) : Map.of();
            for (int t = 0; t < periods; t++) {
                List<Object> key = new ArrayList<>();
                for (String column : keys) {
                    key.add(key(column, s, t));
                }
                for (List<Object> cells : rows(name, s, t, states)) {
                    List<Object> row = new ArrayList<>(key);
                    row.addAll(cells);
                    table.add(row.toArray());
                }
            }
        }
        return table;
    }

    private Object key(String column, int s, int t) {
        return switch (column) {
            case "scenario" -> input.scenariosOrBase().get(s).name();
            case "probability" -> input.scenariosOrBase().get(s).probability();
            case "period" -> Integer.valueOf(t);
            default ->
                Objects.requireNonNull(input.start()).plus(input.interval().multipliedBy(t));
        };
    }

    private List<List<Object>> rows(Name name, int s, int t, Map<String, double[]> states) {
        List<List<Object>> rows = new ArrayList<>();
        if (name == Name.PRICES) {
            for (Price price : result.prices(s, t)) {
                rows.add(List.of(price.net(), price.lmp(), price.energy(), price.congestion(), price.loss()));
            }
        } else if (name == Name.POWER) {
            for (Device device : devices) {
                for (int k = 0; k < device.nets().size(); k++) {
                    rows.add(List.of(device.id(), k + 1, device.nets().get(k), result.power(device.id(), k, s, t)));
                }
            }
        } else if (name == Name.LINES) {
            for (BindingLine line : result.bindingLines(s, t)) {
                rows.add(List.of(line.device(), line.flowMw(), line.shadowPrice()));
            }
        } else if (name == Name.WASTE) {
            for (Waste waste : result.waste(s, t)) {
                rows.add(List.of(waste.device(), waste.powerMw()));
            }
        }
        for (Map.Entry<String, double[]> state : states.entrySet()) {
            if (!Double.isNaN(state.getValue()[t])) {
                rows.add(List.of(state.getKey(), state.getValue()[t]));
            }
        }
        return rows;
    }

    private Table totals() {
        List<String> headings = new ArrayList<>(List.of("device", "type", "owner", "payment", "cost", "profit"));
        if (!lostOpportunity.isEmpty()) {
            headings.add("lostOpportunity");
        }
        Table table = new Table(headings.toArray(new String[0]));
        for (Device device : devices) {
            Totals totals = result.totals(device.id());
            @Nullable
            Object[] cells = {
                device.id(),
                device.type(),
                device.owner(),
                totals.payment(),
                totals.cost(),
                totals.profit(),
                lostOpportunity.get(device.id())
            };
            table.add(Arrays.copyOf(cells, headings.size()));
        }
        return table;
    }
}
