package gridclear.cli;

import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.io.Mps;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "convert", description = "Write a case as JSON, or as MPS for another solver.", sortOptions = false)
final class ConvertCommand implements Callable<Integer> {
    enum Format {
        JSON,
        MPS
    }

    @Spec
    private CommandSpec command;

    @Mixin
    private CaseFile file;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "OUTPUT",
            description = "The file to write; standard output if absent.")
    private @Nullable Path target;

    @Option(
            names = {"--format", "--to"},
            paramLabel = "FORMAT",
            description = "json, or mps (the default for an OUTPUT that ends in .mps).")
    private @Nullable Format format;

    @Override
    public Integer call() {
        if (target != null && file.isAt(target)) {
            throw new BadInputException(target.toString(), "is the case itself; name another file");
        }
        List<String> warnings = new ArrayList<>();
        Case input = file.read(warnings);
        for (String warning : warnings) {
            Output.warn(command.commandLine().getErr(), warning);
        }
        boolean mps = format == null
                ? String.valueOf(target).toLowerCase(Locale.ROOT).endsWith(".mps")
                : format == Format.MPS;
        Consumer<PrintWriter> content = out -> write(input, mps, out);
        if (target == null) {
            content.accept(command.commandLine().getOut());
        } else {
            OutputFile.write(target, content);
        }
        return ExitStatus.DONE;
    }

    private void write(Case input, boolean mps, PrintWriter out) {
        if (!mps) {
            Json.write(CaseJson.toTree(input), out, true);
            out.print('\n');
            return;
        }
        try {
            Mps.write(input, out);
        } catch (BadInputException e) {
            throw file.named(e);
        }
    }
}
