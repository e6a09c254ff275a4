package gridclear.cli.study;

import gridclear.cli.ExitStatus;
import gridclear.cli.HistoryOptions;
import gridclear.cli.MarketFile;
import gridclear.cli.Output;
import gridclear.cli.Table;
import gridclear.engine.forecast.ForecastSpec;
import gridclear.engine.forecast.Model;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.forecast.Score;
import gridclear.engine.history.History;
import gridclear.engine.history.Readings;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.SeriesBounds;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gridclear forecast}. */
@Command(description = "Fit forecasts on part of a history and score them on the rest.", sortOptions = false)
public final class ForecastCommand implements Callable<Integer> {
    /** Enough scenarios to place a 10% quantile well. */
    private static final int BAND_SCENARIOS = 100;

    @Option(names = "--train-until", required = true, paramLabel = "T", description = "Where scoring begins.")
    private String trainUntil;

    @Mixin
    private HistoryOptions historyOptions;

    @Option(names = "--case", paramLabel = "CASE", description = "Take series, bounds, interval and horizon from it.")
    private @Nullable Path caseFile;

    @Option(names = "--interval", paramLabel = "DURATION", description = "Default: the case's, or the history's step.")
    private @Nullable Duration givenInterval;

    @Option(names = "--periods", paramLabel = "N", description = "The horizon. Default: the case's, or a day.")
    private @Nullable Integer givenPeriods;

    @Option(names = "--sampler", paramLabel = "S", description = "Whose band is scored: analog (default) or gaussian.")
    private Sampler sampler = Sampler.named(null);

    @Option(names = "--seed", paramLabel = "N", description = "Default: 0.")
    private long seed;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        Instant split = historyOptions.time("--train-until", trainUntil);
        Case definition = caseFile == null ? null : MarketFile.read(caseFile, split);
        Map<String, SeriesBounds> declared = definition == null ? Map.of() : definition.forecast();
        Readings readings = historyOptions.readings(output, declared);
        Duration interval =
                givenInterval != null ? givenInterval : definition != null ? definition.interval() : readings.step();
        if (interval.compareTo(Duration.ofSeconds(1)) < 0 || interval.compareTo(Duration.ofDays(366)) > 0) {
            throw new BadInputException(
                    "--interval", "must lie between a second and a year, and the one given or found is " + interval);
        }
        History history = historyOptions.grid(output, readings, split, interval, Instant.MAX);
        if (!split.isAfter(history.start()) || history.index(split) + 1 >= history.length()) {
            throw new BadInputException(
                    "--train-until",
                    split + " leaves nothing to fit on or nothing to score: the history runs from " + history.start()
                            + " until " + history.end());
        }
        int day = (int) Math.max(8, Math.min(288, Duration.ofDays(1).dividedBy(interval)));
        int periods = givenPeriods != null ? givenPeriods : definition != null ? definition.periods() : day;
        if (periods < 2) {
            throw new BadInputException("--periods", "must be at least 2, as period 0 is observed and not forecast");
        }
        Map<String, SeriesBounds> series = declared.isEmpty() ? evidentBounds(history, split) : declared;
        HistoryOptions.warnOutside(output, history, declared);
        int scenarios = Math.max(2, Math.min(BAND_SCENARIOS, ForecastSpec.MAX_VALUES / periods / series.size()));
        ForecastSpec spec = new ForecastSpec(split, interval, periods, series, scenarios, sampler, seed, 0);
        Model model = Model.fit(spec, history, spec.training(split, history.firstObserved(series.keySet())));
        print(model, Score.of(model, history));
        return ExitStatus.DONE;
    }

    /** Zero below a series that was never negative, and its maximum above one that often stood there. */
    private static Map<String, SeriesBounds> evidentBounds(History history, Instant split) {
        History training = history.between(history.start(), split);
        Map<String, SeriesBounds> bounds = new LinkedHashMap<>();
        for (String name : history.names()) {
            double[] values = Arrays.stream(training.values(name))
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            double min = Arrays.stream(values).min().orElse(-1);
            double max = Arrays.stream(values).max().orElse(-1);
            long atMax = Arrays.stream(values).filter(value -> value == max).count();
            boolean ceiling = min < max && atMax >= Math.max(10, values.length / 100);
            bounds.put(
                    name,
                    new SeriesBounds(
                            min >= 0 ? 0 : Double.NEGATIVE_INFINITY, ceiling ? max : Double.POSITIVE_INFINITY));
        }
        return bounds;
    }

    private void print(Model model, List<Score> scores) {
        switch (output.format()) {
            case JSON -> output.json(tree(model, scores));
            case CSV -> output.print(byLead(model, scores, true));
            case TABLE -> {
                Table summary =
                        new Table("series", "model", "baseline RMSE, train", "baseline RMSE, test", "coverage80");
                for (Score s : scores) {
                    summary.add(s.series(), s.kind(), s.trainBaselineRmse(), s.testBaselineRmse(), s.coverage80());
                }
                output.print(summary);
                output.out().println();
                output.print(byLead(model, scores, false));
            }
        }
    }

    private static Table byLead(Model model, List<Score> scores, boolean everyLead) {
        Table table = new Table("series", "lead", "ahead", "rmse", "persistenceRmse", "coverage80");
        int last = model.spec().periods() - 1;
        List<Integer> few = List.of(1, 4, (last + 1) / 4, (last + 1) / 2, last);
        for (Score s : scores) {
            IntStream.rangeClosed(1, last)
                    .filter(lead -> (everyLead || few.contains(lead))
                            && !s.rmse().get(lead - 1).isNaN())
                    .forEach(lead -> table.add(
                            s.series(),
                            lead,
                            model.spec().interval().multipliedBy(lead).toString(),
                            s.rmse().get(lead - 1),
                            s.persistenceRmse().get(lead - 1),
                            s.coverage80ByLead().get(lead - 1)));
        }
        return table;
    }

    private static Map<String, Object> tree(Model model, List<Score> scores) {
        Map<String, Object> series = new LinkedHashMap<>();
        for (Score score : scores) {
            SeriesBounds bounds = model.spec().series().getOrDefault(score.series(), new SeriesBounds(0, 0));
            Map<String, Object> baseline = new LinkedHashMap<>();
            baseline.put("train", score.trainBaselineRmse());
            baseline.put("test", score.testBaselineRmse());
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("model", score.kind());
            fields.put("min", bounds.min());
            fields.put("max", bounds.max());
            fields.put("baselineRmse", baseline);
            fields.put("rmse", keyedByLead(score.rmse()));
            fields.put("persistenceRmse", keyedByLead(score.persistenceRmse()));
            fields.put("coverage80", score.coverage80());
            fields.put("coverage80ByLead", keyedByLead(score.coverage80ByLead()));
            series.put(score.series(), fields);
        }
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("interval", model.spec().interval());
        tree.put("periods", model.spec().periods());
        tree.put("trainFrom", model.window().from());
        tree.put("trainUntil", model.window().until());
        tree.put("sampler", model.spec().sampler());
        tree.put("modelVersion", model.version());
        tree.put("series", series);
        return tree;
    }

    private static Map<Integer, Double> keyedByLead(List<Double> values) {
        Map<Integer, Double> keyed = new LinkedHashMap<>();
        values.forEach(value -> keyed.put(keyed.size() + 1, value));
        return keyed;
    }
}
