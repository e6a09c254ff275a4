package gridclear.cli.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.cli.ExitStatus;
import gridclear.cli.Output;
import gridclear.cli.platform.PlatformClient;
import gridclear.cli.platform.PlatformClient.Service;
import gridclear.cli.platform.PlatformCommand;
import gridclear.engine.model.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Show a market's profits, shortfalls or statements.", sortOptions = false)
final class ReportCommand extends PlatformCommand {
    private static final List<String> FIGURES = List.of("energyMwh", "payment", "cost", "profit", "averagePrice");

    private static final List<String> DUE = List.of("participant", "from", "until", "amount", "currency", "complete");

    enum Report {
        PROFIT,
        SHORTFALLS,
        STATEMENTS
    }

    enum By {
        DEVICE,
        PARTICIPANT,
        MARKET,
        LINE
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "REPORT",
            description = "profit (the default); shortfalls, where a device was paid less than its bid cost;"
                    + " or statements, with --participant for one in full.")
    private Report report = Report.PROFIT;

    @Mixin
    private MarketOptions market;

    @Option(
            names = "--by",
            paramLabel = "WHAT",
            description = "Profit by device (the default), participant, market or line.")
    private @Nullable By by;

    @Option(
            names = "--period",
            paramLabel = "PERIOD",
            description = "For profit: total (the default), interval, day or month. For statements: a year, month or"
                    + " day, such as 2030-01.")
    private @Nullable String period;

    @Mixin
    private EntryOptions entries;

    @Mixin
    private Output output;

    @Override
    protected int run() throws IOException {
        refuseIf(by != null && report != Report.PROFIT, "--by", "is only for the profit report");
        refuseIf(
                period != null && report == Report.SHORTFALLS,
                "--period",
                "is not for shortfalls; use --from and --until");
        refuseIf(entries.picksDeviceOrNet() && report == Report.STATEMENTS, "statements", "take no --device or --net");
        Printer printer = new Printer(market.client(), output);
        switch (report) {
            case PROFIT -> profit(printer, by == null ? By.DEVICE : by);
            case SHORTFALLS -> printer.list(entries.query(market, "/reports/shortfalls"), columns(By.DEVICE));
            case STATEMENTS -> statements(printer, entries.participant());
        }
        return ExitStatus.DONE;
    }

    private void profit(Printer printer, By chosen) throws IOException {
        List<String> columns = columns(chosen);
        columns.add("congestionRent");
        printer.list(
                entries.query(market, "/reports/profit")
                        .with("by", chosen.name().toLowerCase(Locale.ROOT))
                        .with("period", period),
                columns);
    }

    private void statements(Printer printer, @Nullable String participant) throws IOException {
        if (participant == null) {
            printer.list(entries.query(market, "/statements").with("period", period), DUE);
            return;
        }
        Query query = entries.query(market, "/statements/" + PlatformClient.encode(participant))
                .with("period", period);
        if (output.format() == Output.Format.CSV) {
            printer.csv(query);
            return;
        }
        JsonNode statement = market.client().get(Service.SETTLEMENT, query.path());
        if (output.format() == Output.Format.JSON) {
            output.out().println(statement.toPrettyString());
            return;
        }
        output.print(Printer.table(List.of(statement), DUE));
        output.out().println();
        output.print(Printer.table(statement.path("items"), List.of("device", "type", "energyMwh", "amount")));
    }

    private static List<String> columns(By by) {
        List<String> columns = new ArrayList<>(List.of("periodStart"));
        columns.addAll(
                switch (by) {
                    case DEVICE, LINE -> List.of("device", "participant");
                    case PARTICIPANT -> List.of("participant");
                    case MARKET -> List.<String>of();
                });
        columns.addAll(FIGURES);
        return columns;
    }

    private static void refuseIf(boolean wrong, String flag, String why) {
        if (wrong) {
            throw new BadInputException(flag, why);
        }
    }
}
