package gridclear.engine.model;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A network over periods and scenarios. Building one checks nothing: reading or clearing it does.
 *
 * @param scenarios empty for one certain future
 * @param forecast the series that a market or a backtest supplies, interval by interval
 */
public record Case(
        @Nullable String description,
        @Nullable Instant start,
        Duration interval,
        int periods,
        List<String> nets,
        List<Device> devices,
        Map<String, Profile> series,
        List<Scenario> scenarios,
        @Nullable Double priceCap,
        @Nullable Double priceFloor,
        Map<String, SeriesBounds> forecast) {
    private static final List<Scenario> CERTAIN = List.of(new Scenario("base", 1, Map.of()));

    public Case {
        nets = List.copyOf(nets);
        devices = List.copyOf(devices);
        series = Collections.unmodifiableMap(new LinkedHashMap<>(series));
        scenarios = List.copyOf(scenarios);
        forecast = Collections.unmodifiableMap(new LinkedHashMap<>(forecast));
    }

    /** One period of one hour. */
    public static Case of(List<String> nets, List<Device> devices) {
        return new Case(null, null, Duration.ofHours(1), 1, nets, devices, Map.of(), List.of(), null, null, Map.of());
    }

    /** The interval's length in hours. */
    public double hours() {
        return interval.toMillis() / 3_600_000.0;
    }

    /** The scenarios as results number them: a case with none has one, named {@code base}. */
    public List<Scenario> scenariosOrBase() {
        return scenarios.isEmpty() ? CERTAIN : scenarios;
    }

    public Case withHorizon(@Nullable Instant first, Duration length, int count) {
        return new Case(
                description, first, length, count, nets, devices, series, scenarios, priceCap, priceFloor, forecast);
    }

    public Case withNetwork(List<String> allNets, List<Device> all) {
        return new Case(
                description, start, interval, periods, allNets, all, series, scenarios, priceCap, priceFloor, forecast);
    }

    public Case withDevices(List<Device> all) {
        return withNetwork(nets, all);
    }

    public Case withSeries(Map<String, Profile> all) {
        return new Case(
                description, start, interval, periods, nets, devices, all, scenarios, priceCap, priceFloor, forecast);
    }

    public Case withScenarios(List<Scenario> all) {
        return new Case(
                description, start, interval, periods, nets, devices, series, all, priceCap, priceFloor, forecast);
    }

    public Case withPriceLimits(@Nullable Double cap, @Nullable Double floor) {
        return new Case(description, start, interval, periods, nets, devices, series, scenarios, cap, floor, forecast);
    }

    public Case withForecast(Map<String, SeriesBounds> all) {
        return new Case(
                description, start, interval, periods, nets, devices, series, scenarios, priceCap, priceFloor, all);
    }
}
