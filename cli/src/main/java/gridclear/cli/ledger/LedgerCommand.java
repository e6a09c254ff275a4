package gridclear.cli.ledger;

import gridclear.cli.ExitStatus;
import gridclear.cli.Output;
import gridclear.cli.platform.PlatformCommand;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "ledger",
        description = "List a market's ledger entries. A positive amount is paid by the device.",
        sortOptions = false)
final class LedgerCommand extends PlatformCommand {
    private static final List<String> ENTRY = List.of(
            "intervalStart", "net", "device", "participant", "kind", "revision", "energyMwh", "price", "amount");
    private static final List<String> TOTAL = List.of("net", "entries", "paid", "received", "amount");

    @Mixin
    private MarketOptions market;

    @Mixin
    private EntryOptions entries;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "Only energy, correction, meter, meter-reversal, residual or residual-reversal.")
    private @Nullable String kind;

    @Option(names = "--totals", description = "Add the entries up by net.")
    private boolean totals;

    @Mixin
    private Output output;

    @Override
    protected int run() throws IOException {
        Query query =
                entries.query(market, totals ? "/ledger/totals" : "/ledger").with("kind", kind);
        new Printer(market.client(), output).list(query, totals ? TOTAL : ENTRY);
        return ExitStatus.DONE;
    }
}
