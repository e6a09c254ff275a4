package gridclear.platform.events;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A market's definition, without its devices' parameters. Each event is whole, so a reader keeps only the highest version.
 *
 * @param version rises with every change; {@code clock}, {@code start}, {@code interval}, {@code currency} and
 *     {@code timeZone} never change
 * @param clock {@link #WALL} or {@link #REPLAY}
 * @param start the start of the first interval
 * @param periods the horizon, with period 0
 * @param gateClosure how long before its start a wall-clock interval closes and is cleared
 * @param sampler absent for the default
 * @param series what is to be forecast; empty if the market needs no scenarios
 * @param currency an ISO 4217 code
 * @param timeZone an IANA zone id
 * @param suspended participants whose requests are to be refused
 * @param devices every device ever registered, with the nets of its latest registration
 */
public record MarketEvent(
        String market,
        long version,
        String clock,
        Instant start,
        Duration interval,
        int periods,
        Duration gateClosure,
        int scenarioCount,
        long seed,
        @Nullable String sampler,
        List<Series> series,
        String currency,
        String timeZone,
        List<String> suspended,
        List<Device> devices) {
    public static final String TOPIC = "gridclear.markets.v1";
    public static final String WALL = "wall";
    public static final String REPLAY = "replay";

    public MarketEvent {
        series = List.copyOf(series);
        suspended = List.copyOf(suspended);
        devices = List.copyOf(devices);
    }

    /** A series to forecast. An absent bound is unlimited. */
    public record Series(
            String name, @Nullable Double min, @Nullable Double max) {}

    /** Where a device connects: one net for each terminal. */
    public record Device(String id, List<String> nets) {
        public Device {
            nets = List.copyOf(nets);
        }
    }
}
