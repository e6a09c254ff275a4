package gridclear.cli.ledger;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whose entries, and as of when, as a picocli mixin. */
final class EntryOptions {
    @Option(names = "--participant", paramLabel = "ID", description = "Only this participant's devices.")
    private @Nullable String participant;

    @Option(names = "--device", paramLabel = "ID", description = "Only this device.")
    private @Nullable String device;

    @Option(names = "--net", paramLabel = "ID", description = "Only this net.")
    private @Nullable String net;

    @Option(names = "--as-of", paramLabel = "TIME", description = "The ledger as it stood at this time.")
    private @Nullable String asOf;

    @Nullable
    String participant() {
        return participant;
    }

    boolean picksDeviceOrNet() {
        return device != null || net != null;
    }

    Query query(MarketOptions market, String route) {
        return market.query(route)
                .with("participant", participant)
                .with("device", device)
                .with("net", net)
                .with("asOf", asOf == null ? null : moment(market, asOf));
    }

    /** A posting's own time has microseconds, which the reader of people's spellings would drop. */
    private static @Nullable Instant moment(MarketOptions market, String text) {
        try {
            return OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeParseException spelledOtherwise) {
            return market.time("--as-of", text);
        }
    }
}
