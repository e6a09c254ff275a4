package gridclear.cli;

import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.io.CaseJson;
import java.util.List;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The case that a command reads, as a picocli mixin. */
final class CaseFile {
    @Parameters(index = "0", paramLabel = "CASE", description = "A case in JSON, or a MATPOWER file.")
    private Path file;

    Case read(List<String> warnings) {
        return CaseJson.read(file);
    }

    /** The same faults, led by the file's name. */
    BadInputException named(BadInputException e) {
        return e.in(file.toString());
    }
}
