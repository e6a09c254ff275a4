package gridclear.settlement;

import gridclear.platform.events.ClearingEvent;
import gridclear.settlement.RandomTraffic.Meter;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What each device owes, in plain floating point from the newest facts. It knows nothing of postings. */
public final class Model {
    private final Map<Instant, ClearingEvent> clearings = new HashMap<>();
    private final Map<List<Object>, Meter> meters = new HashMap<>();

    public void accept(Object message) {
        if (message instanceof ClearingEvent event) {
            clearings.merge(event.intervalStart(), event, (a, b) -> b.revision() > a.revision() ? b : a);
        } else if (message instanceof Meter meter) {
            List<Object> key = List.of(meter.intervalStart(), meter.device(), meter.net());
            meters.merge(key, meter, (a, b) -> b.version() > a.version() ? b : a);
        }
    }

    public Map<String, Double> payments(Predicate<Instant> intervals) {
        Map<String, Double> payments = new TreeMap<>();
        clearings.values().stream()
                .filter(clearing -> intervals.test(clearing.intervalStart()))
                .forEach(clearing -> pay(clearing, payments));
        return payments;
    }

    private void pay(ClearingEvent clearing, Map<String, Double> payments) {
        double hours = Duration.between(clearing.intervalStart(), clearing.intervalEnd())
                        .toMillis()
                / 3.6e6;
        Map<String, Double> prices = new HashMap<>();
        clearing.prices().forEach(price -> prices.put(price.net(), price.lmp()));
        Map<String, Double> loads = new HashMap<>();
        double collected = 0;
        for (ClearingEvent.Device device : clearing.devices()) {
            for (ClearingEvent.Terminal terminal : device.terminals()) {
                Meter meter = meters.get(List.of(clearing.intervalStart(), device.id(), terminal.net()));
                double energy = meter == null ? terminal.powerMw() * hours : meter.energyMwh();
                payments.merge(device.id(), prices.get(terminal.net()) * energy, Double::sum);
                collected += prices.get(terminal.net()) * energy;
                if (device.type().endsWith("load") && energy >= 1e-9) {
                    loads.put(device.id(), energy);
                }
            }
        }
        double consumed =
                loads.values().stream().mapToDouble(Double::doubleValue).sum();
        for (Map.Entry<String, Double> load : loads.entrySet()) {
            payments.merge(load.getKey(), -collected * load.getValue() / consumed, Double::sum);
        }
        payments.merge("pool@market", loads.isEmpty() ? -collected : 0, Double::sum);
    }
}
