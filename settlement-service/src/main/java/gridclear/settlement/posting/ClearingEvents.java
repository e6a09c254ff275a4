package gridclear.settlement.posting;

import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.NetPrice;
import gridclear.settlement.books.Account;
import gridclear.settlement.books.Clearing;
import gridclear.settlement.books.Unsettleable;
import gridclear.settlement.markets.Market;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Checks a clearing event, and keeps what is settled in an order that does not depend on the event's. */
final class ClearingEvents {
    /** An index entry of PostgreSQL holds about 2,700 bytes. */
    private static final int LONGEST_NAME = 400;

    private static final double LARGEST_NUMBER = 1e12;

    private ClearingEvents() {}

    static Market market(ClearingEvent event) {
        return Market.stated(
                event.market(),
                event.currency(),
                event.timeZone(),
                event.firstInterval(),
                Duration.between(event.intervalStart(), event.intervalEnd()));
    }

    static Clearing clearing(ClearingEvent event) {
        if (event.revision() < 0) {
            throw new Unsettleable("revision must not be negative");
        }
        SortedMap<String, Double> prices = new TreeMap<>();
        for (NetPrice price : event.prices()) {
            if (prices.put(name(price.net()), number(price.lmp(), "the price of net ", price.net())) != null) {
                throw new Unsettleable("net " + price.net() + " has two prices");
            }
        }
        SortedMap<String, Clearing.Device> devices = new TreeMap<>();
        for (ClearingEvent.Device device : event.devices()) {
            if (devices.put(device.id(), device(device)) != null) {
                throw new Unsettleable("device " + device.id() + " appears twice");
            }
        }
        String reason = event.reason();
        return new Clearing(
                event.intervalStart(),
                event.intervalEnd(),
                event.revision(),
                name(event.status()),
                reason == null ? null : reason.replace('\0', ' '),
                prices,
                List.copyOf(devices.values()));
    }

    private static Clearing.Device device(ClearingEvent.Device device) {
        String id = name(device.id());
        if (device.terminals().isEmpty()) {
            throw new Unsettleable("device " + id + " has no terminal");
        }
        return new Clearing.Device(
                id,
                name(device.type()),
                name(Objects.requireNonNullElse(device.owner(), Account.OPERATOR)),
                number(device.cost(), "the cost of device ", id),
                device.terminals().stream()
                        .map(terminal -> new Clearing.Terminal(
                                name(terminal.net()), number(terminal.powerMw(), "the power of device ", id)))
                        .toList());
    }

    private static String name(String text) {
        if (text.isEmpty() || text.length() > LONGEST_NAME || text.indexOf(0) >= 0) {
            throw new Unsettleable("every name must have 1 to " + LONGEST_NAME + " characters, none of them NUL");
        }
        return text;
    }

    /** Adding zero turns -0.0 into 0.0, which would otherwise count as other content. */
    private static double number(double value, String what, String whose) {
        if (!(Math.abs(value) <= LARGEST_NUMBER)) {
            throw new Unsettleable(what + whose + " is " + value + ", which is not a number within 1e12");
        }
        return value + 0.0;
    }
}
