package gridclear.cli;

import gridclear.engine.backtest.Backtest;
import gridclear.engine.history.Gaps;
import gridclear.engine.history.History;
import gridclear.engine.history.HistoryReader;
import gridclear.engine.history.ReadOptions;
import gridclear.engine.history.Readings;
import gridclear.engine.io.Text;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.SeriesBounds;
import gridclear.engine.model.Words;
import gridclear.engine.rolling.RollingMarket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The history file and what may be said about it, as a picocli mixin, so that every command reads it alike. */
public final class HistoryOptions {
    @Option(names = "--history", paramLabel = "CSV", description = "Observations: a time and a column for each series.")
    private @Nullable Path file;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone of times without an offset, such as America/Chicago. Default: UTC.")
    private @Nullable String timeZone;

    @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "Settles dates such as 01/02/2024.")
    private @Nullable String dateOrder;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "Settles numbers such as 1,234.")
    private @Nullable String decimalMark;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The history's encoding, if it is not Unicode.")
    private @Nullable String encoding;

    @Option(
            names = "--max-gap",
            paramLabel = "DURATION",
            description = "The longest gap that is filled with the value before it. Default: PT3H.")
    private @Nullable Duration maxGap;

    /** The time that a flag gives, in {@code --time-zone} if it has no offset. */
    public Instant time(String flag, String text) {
        ReadOptions options = options();
        return naming(flag, () -> options.instant(text));
    }

    public ZoneId zone() {
        return options().zone();
    }

    /** What a market of this case would have observed before {@code until}. It has no gap from {@code from} on. */
    public History read(Output output, Case definition, Instant from, Instant until) {
        Backtest.count(from, until, definition.interval());
        Map<String, SeriesBounds> series =
                RollingMarket.of(definition, from).definition().forecast();
        if (series.isEmpty()) {
            if (file != null) {
                output.warn("The case forecasts no series, so " + file + " is not read.");
            }
            return History.of(from, definition.interval(), Map.of());
        }
        Readings readings = readings(output, series);
        History history = grid(output, readings, from, definition.interval(), until);
        return naming(String.valueOf(file), () -> {
            history.requireValues(series.keySet(), from, until);
            History used = history.between(history.start(), until);
            warnOutside(output, used, series);
            return used;
        });
    }

    /** The file's readings of these series, or of all its columns if there are none. */
    public Readings readings(Output output, Map<String, SeriesBounds> series) {
        Path path = file;
        if (path == null) {
            throw new BadInputException("--history", "is needed: it names the file of observations");
        }
        ReadOptions options = options();
        return naming(
                path.toString(),
                () -> HistoryReader.read(Text.bytes(path), series.keySet(), options, output::warn)
                        .require(series.keySet()));
    }

    /** The readings on a grid, short gaps filled. A long gap is refused if it starts before {@code until}. */
    public History grid(Output output, Readings readings, Instant anchor, Duration interval, Instant until) {
        Duration limit = maxGap != null ? maxGap : Gaps.defaultLimit(interval);
        if (limit.isNegative()) {
            throw new BadInputException("--max-gap", "must not be negative");
        }
        return naming(
                String.valueOf(file),
                () -> Gaps.fill(readings.onGrid(anchor, interval, output::warn), limit, until, output::warn));
    }

    /** Many values out of bounds usually mean another unit. */
    public static void warnOutside(Output output, History history, Map<String, SeriesBounds> series) {
        series.forEach((name, bounds) -> {
            long outside = Arrays.stream(history.values(name))
                    .filter(value -> value < bounds.min() || value > bounds.max())
                    .count();
            if (outside > 0) {
                output.warn(outside + " of the " + history.length() + " values of " + Words.quote(name)
                        + " lie outside its min and max, and were clipped.");
            }
        });
    }

    private ReadOptions options() {
        return ReadOptions.DETECT
                .withTimeZone(timeZone)
                .withDateOrder(dateOrder)
                .withDecimalMark(decimalMark)
                .withEncoding(encoding);
    }

    private static <T> T naming(String source, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw e.in(source);
        }
    }
}
