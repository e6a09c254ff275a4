package gridclear.cli.platform;

import gridclear.cli.Output;
import gridclear.embedded.Endpoints;
import gridclear.embedded.Keys;
import gridclear.embedded.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "demo",
        description = "Start a platform with synthetic markets, print links to its console, and keep them moving.")
public final class DemoCommand extends PlatformCommand {
    private static final String PARTICIPANT = "ember";
    private static final Duration LINKS_LAST = Duration.ofHours(24);

    @Mixin
    private Launch launch;

    @Mixin
    private Output output;

    @Override
    protected int run() throws IOException, InterruptedException {
        Endpoints endpoints = launch.start(1, output.err());
        DemoMarkets markets = new DemoMarkets(launch.data.client());
        output.err().println("Replaying two days of synthetic wind, sun and demand; watch at " + endpoints.market());
        markets.open(output).print(output);
        output.out().flush();
        PrintWriter notes = output.format() == Output.Format.TABLE ? output.out() : output.err();
        notes.println(whereToLook(endpoints));
        notes.flush();
        return keepMoving(markets);
    }

    /** Never returns. Trouble must not end the process, which would take the platform down with it. */
    private int keepMoving(DemoMarkets markets) throws InterruptedException {
        boolean troubled = false;
        while (true) {
            Thread.sleep(DemoMarkets.PACE.toMillis());
            try {
                markets.advance();
                troubled = false;
            } catch (PlatformClient.Refused | UsageException | IllegalStateException e) {
                // Ctrl-C removes the endpoints first, and is no trouble.
                if (!troubled && Endpoints.find(launch.data.folder()).isPresent()) {
                    output.warn("the market " + DemoMarkets.REPLAY + " has paused: " + e.getMessage());
                }
                troubled = true;
            }
        }
    }

    private String whereToLook(Endpoints endpoints) {
        String command = DataOption.quote(System.getProperty("gridclear.command", "./gridclear"));
        String data = launch.data.asArgument();
        String flags = "--market " + DemoMarkets.REPLAY + data;
        Keys keys = Keys.read(launch.data.folder());
        // A browser never sends a link's fragment, so no server or proxy can log these tokens.
        String console = endpoints.market() + "/#/markets/" + DemoMarkets.REPLAY;
        return String.join(
                "\n",
                "",
                "A positive payment is paid by the device. Where to look:",
                "  Console   " + endpoints.market() + "/",
                "  The API   " + endpoints.market() + "/q/swagger-ui (and the same on " + endpoints.forecast() + ", "
                        + endpoints.settlement() + ")",
                "  Kafka     kcat -b " + endpoints.kafka() + " -C -e -t gridclear.prices.v1",
                "  Profits   " + command + " report " + flags,
                "  Ledger    " + command + " ledger " + flags,
                "  Audit     " + command + " audit " + flags,
                "  A token   " + command + " token --operator" + data,
                "",
                "Open the console as the operator:",
                console + "?token=" + keys.operator(LINKS_LAST),
                "",
                "Or bid as the participant " + PARTICIPANT + ":",
                console + "/devices?token=" + keys.participant(PARTICIPANT, LINKS_LAST),
                "",
                "The market " + DemoMarkets.REPLAY + " clears half an hour every " + DemoMarkets.PACE.toSeconds()
                        + " seconds, and " + DemoMarkets.WALL + " runs on the real clock.",
                "Running. Ctrl-C stops everything; the data stays in "
                        + launch.data.folder().root() + ".");
    }
}
