package gridclear.cli.platform;

import gridclear.cli.ExitStatus;
import gridclear.cli.HistoryOptions;
import gridclear.cli.MarketFile;
import gridclear.cli.Output;
import gridclear.embedded.UsageException;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.history.History;
import gridclear.engine.model.Case;
import java.nio.file.Path;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Run a history through a running platform, and print the ledger's totals.",
        sortOptions = false)
public final class ReplayCommand extends PlatformCommand {
    @Parameters(paramLabel = "CASE", description = "The market, as a JSON case.")
    private Path caseFile;

    @Option(names = "--market", required = true, paramLabel = "ID", description = "The market to create or continue.")
    private String market;

    @Option(names = "--from", required = true, paramLabel = "T", description = "The first interval.")
    private String fromText;

    @Option(names = "--until", required = true, paramLabel = "T", description = "The end of the last interval.")
    private String untilText;

    @Option(names = "--scenarios", paramLabel = "K", description = "Default: 20. With 1, the point forecast.")
    private int scenarios = 20;

    @Option(names = "--sampler", paramLabel = "S", description = "analog (default) or gaussian.")
    private Sampler sampler = Sampler.named(null);

    @Option(names = "--seed", paramLabel = "N", description = "Default: 0.")
    private long seed;

    @Mixin
    private HistoryOptions historyOptions;

    @Mixin
    private DataOption data;

    @Mixin
    private Output output;

    @Override
    protected int run() {
        Instant from = historyOptions.time("--from", fromText);
        Instant until = historyOptions.time("--until", untilText);
        if (scenarios < 1) {
            throw new UsageException("--scenarios must be at least 1");
        } else if (market.isBlank() || market.startsWith(".")) {
            throw new UsageException("--market must start with a letter or digit");
        }
        Case definition = MarketFile.read(caseFile, from);
        History history = historyOptions.read(output, definition, from, until);
        ReplayMarket replayed =
                new ReplayMarket(market, definition, from, until, scenarios, sampler, seed, historyOptions.zone());
        new Replay(data.client(), output, replayed).run(history).print(output);
        return ExitStatus.DONE;
    }
}
