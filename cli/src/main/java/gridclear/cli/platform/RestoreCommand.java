package gridclear.cli.platform;

import gridclear.cli.ExitStatus;
import gridclear.embedded.Backups;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Unpack a backup into a new data folder.")
public final class RestoreCommand extends PlatformCommand {
    @Parameters(paramLabel = "FILE", description = "What 'gridclear backup' wrote.")
    private Path file;

    @Mixin
    private DataOption data;

    @Override
    protected int run() throws IOException {
        Backups.restore(file, data.folder());
        return ExitStatus.DONE;
    }
}
