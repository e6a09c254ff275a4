package gridclear.cli;

import gridclear.engine.io.Json;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --format} option, as a picocli mixin, and the streams that a command writes to. */
public final class Output {
    public enum Format {
        TABLE,
        JSON,
        CSV
    }

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json or csv.")
    private Format format = Format.TABLE;

    public Format format() {
        return format;
    }

    /** For results. */
    public PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** For progress and warnings. */
    public PrintWriter err() {
        return command.commandLine().getErr();
    }

    public void warn(String message) {
        warn(err(), message);
    }

    static void warn(PrintWriter err, String message) {
        err.println("gridclear: warning: " + Table.printable(message));
    }

    /** Prints a tree of maps, lists and plain values, whatever the format. */
    public void json(Object tree) {
        Json.write(tree, out(), true);
        out().println();
    }

    /** Prints a table in the chosen format; as JSON it is a list of objects. */
    public void print(Table table) {
        switch (format) {
            case TABLE -> table.writeText(out());
            case JSON -> json(table.toTree());
            case CSV -> table.writeCsv(out());
        }
    }
}
