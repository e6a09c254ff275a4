package gridclear.cli.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.cli.platform.DataOption;
import gridclear.cli.platform.PlatformClient;
import gridclear.cli.platform.PlatformClient.Service;
import gridclear.engine.history.ReadOptions;
import gridclear.engine.model.BadInputException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which market, and which of its intervals, as a picocli mixin. */
final class MarketOptions {
    @Option(names = "--market", required = true, paramLabel = "ID", description = "The market.")
    private String market;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The first interval. A date, or a time with no offset, is in the market's zone.")
    private @Nullable String from;

    @Option(names = "--until", paramLabel = "TIME", description = "The first interval left out.")
    private @Nullable String until;

    @Mixin
    private DataOption data;

    private @Nullable PlatformClient client;
    private @Nullable JsonNode terms;

    PlatformClient client() {
        if (client == null) {
            client = data.client();
        }
        return client;
    }

    String path(String route) {
        return PlatformClient.path(market) + route;
    }

    /** The route, for the chosen intervals. */
    Query query(String route) {
        return new Query(path(route)).with("from", time("--from", from)).with("until", time("--until", until));
    }

    @Nullable
    Instant time(String flag, @Nullable String text) {
        if (text == null) {
            return null;
        }
        if (terms == null) {
            // An empty range, since only the market's terms are wanted.
            terms = client().get(Service.SETTLEMENT, path("/status?until=0001-01-01T00:00:00Z"));
        }
        try {
            return ReadOptions.DETECT
                    .withTimeZone(terms.path("timeZone").asText())
                    .instant(text);
        } catch (BadInputException e) {
            throw e.in(flag);
        }
    }
}
