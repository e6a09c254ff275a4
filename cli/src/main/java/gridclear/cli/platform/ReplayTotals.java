package gridclear.cli.platform;

import gridclear.cli.Output;
import gridclear.cli.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the ledger says of a replay. A positive payment is paid by the device. */
record ReplayTotals(String market, int intervals, BigDecimal cost, Map<String, BigDecimal> payments) {
    void print(Output output) {
        switch (output.format()) {
            case JSON -> {
                Map<String, Object> tree = new LinkedHashMap<>();
                tree.put("market", market);
                tree.put("intervals", intervals);
                tree.put("cost", cost);
                tree.put("payments", payments);
                output.json(tree);
            }
            case CSV -> {
                Table table = new Table("quantity", "device", "value")
                        .add("market", null, market)
                        .add("intervals", null, intervals)
                        .add("cost", null, cost);
                payments.forEach((device, payment) -> table.add("payment", device, payment));
                output.print(table);
            }
            case TABLE -> {
                output.out()
                        .printf(
                                "market     %s%nintervals  %s%ncost       %s%n%n",
                                market, "" + intervals, cost.setScale(2, RoundingMode.HALF_EVEN));
                Table table = new Table("device", "payment");
                payments.forEach((device, payment) -> table.add(device, payment));
                output.print(table.add("(sum)", payments.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add)));
            }
        }
    }
}
