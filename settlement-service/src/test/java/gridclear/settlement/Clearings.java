package gridclear.settlement;

import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.ClearingEvent.Device;
import gridclear.platform.events.ClearingEvent.Terminal;
import gridclear.platform.events.NetPrice;
import gridclear.platform.events.PriceEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Makes the events of one synthetic market. */
public record Clearings(String market, Instant start, Duration interval, String currency, String timeZone) {
    public static final Instant START = Instant.parse("2012-01-01T00:00:00Z");

    public static Clearings hourly(String market) {
        return new Clearings(market, START, Duration.ofHours(1), "USD", "UTC");
    }

    public Instant at(int index) {
        return start.plus(interval.multipliedBy(index));
    }

    /** Gas sells 50 MW in the north at 20; 30 MW cross a full line to the south, where the price is 50. */
    public ClearingEvent town(int index) {
        return town(index, 0, 20, 50);
    }

    public ClearingEvent town(int index, int revision, double north, double south) {
        return of(
                index,
                revision,
                Map.of("north", north, "south", south),
                List.of(
                        device("gas", "generator", "acme", "north", -50, 900),
                        device("mill", "fixed-load", "bolt", "north", 20, 0),
                        device("peaker", "generator", "acme", "south", -10, 560),
                        device("homes", "fixed-load", "city", "south", 40, 0),
                        line("link", "north", "south", 30)));
    }

    public ClearingEvent of(int index, int revision, Map<String, Double> prices, List<Device> devices) {
        return new ClearingEvent(
                market,
                at(index),
                at(index + 1),
                revision,
                revision == 0 ? "optimal" : "corrected",
                revision == 0 ? null : "a wrong limit",
                currency,
                timeZone,
                start,
                START,
                prices.entrySet().stream()
                        .map(price -> new NetPrice(price.getKey(), price.getValue(), price.getValue(), 0, 0))
                        .toList(),
                devices);
    }

    public static Device device(String id, String type, String owner, String net, double powerMw, double cost) {
        return new Device(id, type, owner, List.of(new Terminal(net, powerMw)), cost, List.of());
    }

    public static Device line(String id, String from, String to, double flowMw) {
        return new Device(
                id, "line", null, List.of(new Terminal(from, flowMw), new Terminal(to, -flowMw)), 0, List.of());
    }

    public static PriceEvent prices(ClearingEvent clearing, Instant publishedAt) {
        return new PriceEvent(
                clearing.market(),
                clearing.intervalStart(),
                clearing.intervalEnd(),
                clearing.revision(),
                clearing.status(),
                List.of(),
                clearing.reason(),
                clearing.currency(),
                publishedAt,
                clearing.prices(),
                List.of());
    }
}
