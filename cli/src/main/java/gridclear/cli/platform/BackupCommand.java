package gridclear.cli.platform;

import gridclear.cli.ExitStatus;
import gridclear.embedded.Backups;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copy a stopped platform's database, topics and secrets to one file.")
public final class BackupCommand extends PlatformCommand {
    @Parameters(paramLabel = "FILE", description = "The tar.gz file to create.")
    private Path file;

    @Mixin
    private DataOption data;

    @Override
    protected int run() throws IOException, InterruptedException {
        Backups.create(data.folder(), file);
        return ExitStatus.DONE;
    }
}
