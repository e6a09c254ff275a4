package gridclear.cli.study;

import gridclear.cli.ExitStatus;
import gridclear.cli.HistoryOptions;
import gridclear.cli.MarketFile;
import gridclear.cli.Output;
import gridclear.cli.Progress;
import gridclear.cli.Table;
import gridclear.engine.backtest.Backtest;
import gridclear.engine.backtest.Outcome;
import gridclear.engine.backtest.Policy;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gridclear backtest}. */
@Command(description = "Find what a policy would have cost over a history.", sortOptions = false)
public final class BacktestCommand implements Callable<Integer> {
    @Parameters(paramLabel = "CASE", description = "The market, as a JSON case.")
    private Path caseFile;

    @Option(names = "--from", required = true, paramLabel = "T", description = "The first interval.")
    private String fromText;

    @Option(names = "--until", required = true, paramLabel = "T", description = "The end of the last interval.")
    private String untilText;

    @Option(names = "--policy", required = true, paramLabel = "P", description = "prescient, mpc or robust.")
    private Policy policy;

    @Option(names = "--scenarios", paramLabel = "K", description = "For robust. Default: 20.")
    private int scenarios = 20;

    @Option(names = "--sampler", paramLabel = "S", description = "For robust: analog (default) or gaussian.")
    private Sampler sampler = Sampler.named(null);

    @Option(names = "--seed", paramLabel = "N", description = "For robust. Default: 0.")
    private long seed;

    @Mixin
    private HistoryOptions historyOptions;

    @Option(names = "--out", paramLabel = "DIR", description = "Write intervals.csv and report.html there.")
    private @Nullable Path folder;

    @Option(names = "--no-bound", description = "Skip the bound, which solves the whole range as one problem.")
    private boolean noBound;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        long startNanos = System.nanoTime();
        Instant from = historyOptions.time("--from", fromText);
        Instant until = historyOptions.time("--until", untilText);
        if (scenarios < 1) {
            throw new BadInputException("--scenarios", "must be at least 1");
        }
        Case definition = MarketFile.read(caseFile, from);
        Backtest backtest = new Backtest(definition, historyOptions.read(output, definition, from, until), from, until);
        Trace trace = folder == null ? null : new Trace(prepare(folder), backtest.intervals());
        Outcome outcome;
        try (Progress progress = new Progress(output.err(), "Clearing", backtest.intervals())) {
            AtomicInteger done = new AtomicInteger();
            outcome = backtest.run(new Backtest.Settings(policy, scenarios, sampler, seed, !noBound), executed -> {
                progress.update(done.incrementAndGet());
                if (trace != null) {
                    trace.add(executed);
                }
            });
        }
        outcome.warnings().forEach(output::warn);
        Map<String, @Nullable Object> summary = summary(outcome, from, until, (System.nanoTime() - startNanos) / 1e9);
        print(outcome, summary);
        if (trace != null) {
            write(trace, summary, outcome);
        }
        return ExitStatus.DONE;
    }

    /** Before the run, so that a bad folder does not cost it. */
    private static Path prepare(Path folder) {
        try {
            if (Files.isWritable(Files.createDirectories(folder))) {
                return folder;
            }
        } catch (IOException e) {
            throw new BadInputException("--out", folder + " cannot be made a folder: " + e.getMessage());
        }
        throw new BadInputException("--out", folder + " is not writable");
    }

    private void write(Trace trace, Map<String, @Nullable Object> summary, Outcome outcome) {
        try {
            Path csv = trace.writeCsv();
            String title = String.valueOf(caseFile.getFileName());
            Path html = Report.write(trace, title, summary, outcome, historyOptions.zone());
            output.err().println("Wrote " + csv + " and " + html);
        } catch (IOException e) {
            throw new BadInputException("--out", "cannot write " + e.getMessage());
        }
    }

    private Map<String, @Nullable Object> summary(Outcome outcome, Instant from, Instant until, double seconds) {
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("policy", policy);
        if (policy == Policy.ROBUST) {
            summary.put("scenarios", scenarios);
            summary.put("sampler", sampler);
            summary.put("seed", seed);
        }
        summary.put("from", from);
        summary.put("until", until);
        summary.put("intervals", outcome.intervals());
        summary.put("cost", outcome.cost());
        summary.put("bound", orNull(outcome.bound()));
        summary.put("regret", orNull(outcome.regret()));
        summary.put("seconds", seconds);
        return summary;
    }

    private void print(Outcome outcome, Map<String, @Nullable Object> summary) {
        switch (output.format()) {
            case JSON -> {
                Map<String, @Nullable Object> tree = new LinkedHashMap<>(summary);
                tree.put("payments", outcome.payments());
                tree.put("models", outcome.fits().stream().map(Report::tree).toList());
                output.json(tree);
            }
            case CSV -> {
                Table table = new Table("quantity", "device", "value");
                summary.forEach((name, value) -> table.add(name, null, value));
                outcome.payments().forEach((device, payment) -> table.add("payment", device, payment));
                output.print(table);
            }
            case TABLE -> printText(outcome, summary);
        }
    }

    private void printText(Outcome outcome, Map<String, @Nullable Object> summary) {
        summary.forEach((name, value) -> output.out()
                .printf(
                        "%-10s %s%n",
                        name,
                        value instanceof Double number
                                ? BigDecimal.valueOf(number)
                                        .setScale(name.equals("regret") ? 4 : 2, RoundingMode.HALF_EVEN)
                                : value == null ? "none" : value));
        output.out().println();
        Table payments = new Table("device", "payment");
        outcome.payments().forEach((device, payment) -> payments.add(device, payment));
        output.print(payments);
        Table models = new Table("series", "forecast from", "model");
        Map<String, String> shown = new LinkedHashMap<>();
        for (Outcome.Fit fit : outcome.fits()) {
            fit.kinds().forEach((series, kind) -> {
                if (!kind.equals(shown.put(series, kind))) {
                    models.add(series, fit.from().toString(), kind);
                }
            });
        }
        if (!models.isEmpty()) {
            output.out().println();
            output.print(models);
        }
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
