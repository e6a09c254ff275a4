package gridclear.market.registry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.io.CaseJson;
import gridclear.engine.model.Case;
import gridclear.market.http.Body;
import gridclear.platform.auth.Roles;
import gridclear.platform.events.MarketEvent;
import gridclear.platform.http.Ids;
import gridclear.platform.http.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and checks the body of a market's PUT. */
final class DefinitionReader {
    private static final Set<String> OWN_FIELDS = Set.of(
            "clock",
            "until",
            "gateClosure",
            "solveTimeout",
            "scenarioCount",
            "seed",
            "sampler",
            "currency",
            "timeZone");
    /** A GET's answer may be sent back as it is. */
    private static final Set<String> READ_ONLY =
            Set.of("id", "version", "nextInterval", "firstOpenInterval", "nextGateClosure");

    private static final Duration SHORTEST_INTERVAL = Duration.ofSeconds(5);
    private static final Duration LONGEST = Duration.ofDays(31);
    private static final Duration REPLAY_TIMEOUT = Duration.ofMinutes(10);
    private static final long MAX_MISSED_INTERVALS = 10_000;
    private static final long LARGEST_EXACT = (1L << 53) - 1;

    private DefinitionReader() {}

    /** The market's start, if it exists already, is the default for {@code start}. */
    static Definition read(Body body, @Nullable Instant existingStart, Instant now) {
        body.fields().keySet().removeAll(READ_ONLY);
        body.require("clock");
        String clock = body.parsed("clock", "wall or replay", DefinitionReader::clock);
        boolean wall = MarketEvent.WALL.equals(clock);
        Duration gateClosure = body.duration("gateClosure", Duration.ZERO, LONGEST, Duration.ZERO)
                .truncatedTo(ChronoUnit.MILLIS);
        int scenarioCount = (int) body.whole("scenarioCount", 1, 1000, 20);
        long seed = body.whole("seed", -LARGEST_EXACT, LARGEST_EXACT, 0);
        String sampler = body.parsed(
                "sampler",
                "one of " + Arrays.toString(Sampler.values()),
                text -> Sampler.named(text).toString());
        Currency currency = body.parsed(
                "currency",
                "an ISO 4217 code such as EUR",
                text -> Currency.getInstance(text.toUpperCase(Locale.ROOT)));
        ZoneId zone = body.parsed("timeZone", "an IANA zone such as Europe/Oslo", ZoneId::of);

        Case network = body.read("", () -> CaseJson.fromTree(body.fields(), OWN_FIELDS));
        checkNetwork(body, network, scenarioCount);
        if (network.start() == null && existingStart == null && MarketEvent.REPLAY.equals(clock)) {
            body.fault("start", "is required on the replay clock");
        }
        body.check();

        Duration interval = network.interval();
        Instant firstToClose = new Grid(Instant.EPOCH, interval).after(now.plus(gateClosure));
        Instant start = requireNonNullElse(network.start(), requireNonNullElse(existingStart, firstToClose));
        Grid grid = new Grid(start, interval);
        if (!start.equals(start.truncatedTo(ChronoUnit.SECONDS))
                || start.isBefore(Times.EARLIEST)
                || start.isAfter(Times.LATEST)) {
            body.fault("start", "must be a whole second in the years 1 to 9999");
        } else if (wall && existingStart == null && grid.between(start, now) > MAX_MISSED_INTERVALS) {
            body.fault("start", "is over " + MAX_MISSED_INTERVALS + " intervals ago; history needs the replay clock");
        }
        Instant until = body.instant("until");
        if (until != null && until.isBefore(start)) {
            body.fault("until", "must not be before 'start', " + start);
        }
        Duration timeout = body.duration(
                "solveTimeout", Duration.ofNanos(1), LONGEST, wall ? interval.dividedBy(4) : REPLAY_TIMEOUT);
        body.check();
        Settings settings = new Settings(
                requireNonNull(clock),
                start,
                until,
                gateClosure,
                timeout,
                scenarioCount,
                seed,
                sampler,
                currency == null ? "USD" : currency.getCurrencyCode(),
                zone == null ? "UTC" : zone.getId());
        return body.read(
                "", () -> Definition.of(start, settings, network.withHorizon(start, interval, network.periods())));
    }

    static void checkOwner(Body body, String field, @Nullable String owner) {
        if (owner != null && !Ids.isValid(owner)) {
            body.fault(field, Ids.RULE);
        } else if (Roles.OPERATOR.equals(owner)) {
            body.fault(field, "must be left out for the operator's own devices");
        }
    }

    private static void checkNetwork(Body body, Case network, int scenarioCount) {
        Duration interval = network.interval();
        if (interval.toNanosPart() != 0
                || interval.compareTo(SHORTEST_INTERVAL) < 0
                || interval.compareTo(LONGEST) > 0) {
            body.fault("interval", "must be whole seconds, from 5 seconds to 31 days");
        }
        if (!network.scenarios().isEmpty()) {
            body.fault("scenarios", "come from the forecast service in a market; name the series under 'forecast'");
        }
        if ((long) scenarioCount
                        * network.periods()
                        * Math.max(1, network.forecast().size())
                > ForecastSpec.MAX_VALUES) {
            body.fault("scenarioCount", "times periods times series must not exceed " + ForecastSpec.MAX_VALUES);
        }
        for (int i = 0; i < network.devices().size(); i++) {
            checkOwner(
                    body, "devices[" + i + "].owner", network.devices().get(i).owner());
        }
    }

    private static String clock(String text) {
        String name = text.toLowerCase(Locale.ROOT);
        if (!name.equals(MarketEvent.WALL) && !name.equals(MarketEvent.REPLAY)) {
            throw new IllegalArgumentException(text);
        }
        return name;
    }
}
