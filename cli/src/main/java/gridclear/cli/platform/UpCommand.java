package gridclear.cli.platform;

import gridclear.cli.ExitStatus;
import gridclear.cli.Output;
import gridclear.cli.Table;
import gridclear.embedded.Endpoints;
import gridclear.embedded.UsageException;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "up",
        description = "Start PostgreSQL, Kafka and the three services on loopback, and keep them running.")
public final class UpCommand extends PlatformCommand {
    @Mixin
    private Launch launch;

    @Mixin
    private Output output;

    @Option(
            names = "--replicas",
            paramLabel = "N",
            description = "Processes of each service, up to 4 (default: 1). With 0, only PostgreSQL and Kafka run.")
    private int replicas = 1;

    @Override
    protected int run() throws IOException, InterruptedException {
        if (replicas < 0 || replicas > 4) {
            throw new UsageException("--replicas must be from 0 to 4");
        }
        Endpoints endpoints = launch.start(replicas, output.err());
        Table table = new Table("part", "address");
        if (replicas > 0) {
            table.add("market", endpoints.market())
                    .add("forecast", endpoints.forecast())
                    .add("settlement", endpoints.settlement());
            endpoints.replicas().forEach((name, url) -> table.add(name, url));
        }
        output.print(table.add("kafka", endpoints.kafka()).add("postgres", endpoints.postgres()));
        output.out().flush();
        output.err()
                .println("Ready. Logs are in " + launch.data.folder().root().resolve("logs")
                        + ". Ctrl-C stops everything.");
        Launch.stayRunning();
        return ExitStatus.DONE;
    }
}
