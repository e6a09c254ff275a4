package gridclear.cli.platform;

import gridclear.cli.ExitStatus;
import gridclear.embedded.Keys;
import gridclear.embedded.UsageException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "token", description = "Print a bearer token for the platform in a data folder.")
public final class TokenCommand extends PlatformCommand {
    @Spec
    private CommandSpec command;

    @Mixin
    private DataOption data;

    @Option(names = "--operator", description = "For the operator.")
    private boolean operator;

    @Option(names = "--participant", paramLabel = "ID", description = "For the owner of that name.")
    private @Nullable String participant;

    @Option(names = "--hours", paramLabel = "N", description = "How long it is valid (default: 24).")
    private int hours = 24;

    @Override
    protected int run() {
        if (operator == (participant != null)) {
            throw new UsageException("give either --operator or --participant ID");
        } else if (participant != null && (participant.isBlank() || participant.equals("operator"))) {
            throw new UsageException("--participant must name a device's owner; for the operator, use --operator");
        } else if (hours < 1) {
            throw new UsageException("--hours must be at least 1");
        }
        Keys keys = Keys.read(data.folder());
        Duration validFor = Duration.ofHours(hours);
        command.commandLine()
                .getOut()
                .println(participant == null ? keys.operator(validFor) : keys.participant(participant, validFor));
        return ExitStatus.DONE;
    }
}
