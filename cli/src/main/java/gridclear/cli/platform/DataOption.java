package gridclear.cli.platform;

import gridclear.embedded.DataFolder;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --data} option, as a picocli mixin. */
public final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:GRIDCLEAR_DATA:-.gridclear}",
            description = "The platform's data folder (default: GRIDCLEAR_DATA, or .gridclear).")
    private Path folder;

    DataFolder folder() {
        return new DataFolder(folder);
    }

    /** This option as a user would add it to another command in a shell, or nothing if it has its default. */
    String asArgument() {
        return folder.equals(Path.of(".gridclear"))
                ? ""
                : " --data " + quote(folder().root().toString());
    }

    /** A path as one word of a shell. */
    static String quote(String path) {
        return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }

    /** A client of the platform that runs in this folder, as its operator. */
    public PlatformClient client() {
        return PlatformClient.connect(folder());
    }
}
