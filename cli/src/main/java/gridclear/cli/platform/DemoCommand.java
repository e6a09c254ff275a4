package gridclear.cli.platform;

import gridclear.cli.ExitStatus;
import gridclear.cli.Output;
import gridclear.embedded.Endpoints;
import gridclear.engine.forecast.Sampler;
import gridclear.engine.io.CaseJson;
import gridclear.engine.model.Case;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "demo", description = "Start a platform, replay a small market on synthetic wind, and stay running.")
public final class DemoCommand extends PlatformCommand {
    private static final String MARKET = "demo";
    private static final Instant FROM = Instant.parse("2025-03-01T00:00:00Z");
    private static final Instant UNTIL = FROM.plus(Duration.ofDays(2));
    private static final Duration TRAINING = Duration.ofDays(90);
    private static final int SCENARIOS = 10;

    @Mixin
    private Launch launch;

    @Mixin
    private Output output;

    @Override
    protected int run() throws IOException, InterruptedException {
        Case definition;
        try (InputStream json = Objects.requireNonNull(DemoCommand.class.getResourceAsStream("demo.json"))) {
            definition = CaseJson.read(json.readAllBytes());
        }
        Endpoints endpoints = launch.start(1, output.err());
        output.err()
                .println("Replaying two days of synthetic wind and demand, with " + SCENARIOS
                        + " scenarios for each interval");
        ReplayMarket market =
                new ReplayMarket(MARKET, definition, FROM, UNTIL, SCENARIOS, Sampler.named(null), 0, ZoneOffset.UTC);
        new Replay(launch.data.client(), output, market)
                .run(SyntheticHistory.generate(FROM.minus(TRAINING), UNTIL, definition.interval(), 1))
                .print(output);
        output.out().flush();
        (output.format() == Output.Format.TABLE ? output.out() : output.err()).println(whereToLook(endpoints));
        Launch.stayRunning();
        return ExitStatus.DONE;
    }

    private String whereToLook(Endpoints endpoints) {
        String flags = "--market " + MARKET + launch.data.asArgument();
        return String.join(
                "\n",
                "",
                "A positive payment is paid by the device. Where to look:",
                "  Prices    " + endpoints.market() + PlatformClient.path(MARKET) + "/prices",
                "  The API   " + endpoints.market() + "/q/swagger-ui (and the same on " + endpoints.forecast() + ", "
                        + endpoints.settlement() + ")",
                "  Kafka     kcat -b " + endpoints.kafka() + " -C -e -t gridclear.prices.v1",
                "  Profits   ./gridclear report " + flags,
                "  Ledger    ./gridclear ledger " + flags,
                "  Audit     ./gridclear audit " + flags,
                "  A token   ./gridclear token --operator" + launch.data.asArgument(),
                "",
                "Running. Ctrl-C stops everything; the data stays in "
                        + launch.data.folder().root() + ".");
    }
}
