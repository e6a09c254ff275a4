package gridclear.cli;

import gridclear.engine.clearing.Cautions;
import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Matpower;
import gridclear.engine.io.Text;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The case that a command reads, as a picocli mixin. */
final class CaseFile {
    @Parameters(index = "0", paramLabel = "CASE", description = "A case in JSON, or a MATPOWER file.")
    private Path file;

    @Option(
            names = "--dc-model",
            paramLabel = "MODEL",
            description = "For MATPOWER files: matpower (the default) or powermodels.")
    private Matpower.DcModel dcModel = Matpower.DcModel.MATPOWER;

    /** Adds to {@code warnings} whatever had to be assumed. */
    Case read(List<String> warnings) {
        try {
            String name = file.toString().toLowerCase(Locale.ROOT);
            if (name.endsWith(".mat")) {
                throw new BadInputException("", "is a binary MAT-file; in MATPOWER, savecase writes it as a .m file");
            }
            Text.Decoded decoded = Text.decode(Text.bytes(file));
            if (name.endsWith(".m") || (!name.endsWith(".json") && looksLikeMatlab(decoded.text()))) {
                Matpower.Read read = Matpower.read(decoded.text(), dcModel);
                warnings.addAll(read.warnings());
                return read.input();
            }
            if (decoded.guessed()) {
                warnings.add(file + " is not UTF-8, and was read as Windows-1252; check any accented names");
            }
            Case input = CaseJson.read(decoded.text());
            warnings.addAll(Cautions.of(input));
            return input;
        } catch (BadInputException e) {
            throw named(e);
        }
    }

    private static boolean looksLikeMatlab(String text) {
        String start = text.stripLeading();
        return start.startsWith("%") || start.startsWith("function") || start.startsWith("mpc.");
    }

    /** The same faults, led by the file's name. */
    BadInputException named(BadInputException e) {
        return e.in(file.toString());
    }

    boolean isAt(Path other) {
        try {
            return Files.exists(other) && Files.isSameFile(file, other);
        } catch (IOException e) {
            return false;
        }
    }
}
