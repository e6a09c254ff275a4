package gridclear.cli;

import gridclear.engine.clearing.NotClearedException;
import gridclear.engine.clearing.Result;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Fault;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Starts a subcommand, and turns whatever it throws into a message and an exit status. */
public final class Main {
    /**
     * Each subcommand's name and class, in the order of the help. Classes go by name so that only the one in use is
     * loaded.
     */
    private static final String[][] SUBCOMMANDS = {
        // Running a platform
        {"demo", "gridclear.cli.platform.DemoCommand"},
        {"up", "gridclear.cli.platform.UpCommand"},
        {"token", "gridclear.cli.platform.TokenCommand"},
        {"replay", "gridclear.cli.platform.ReplayCommand"},
        {"backup", "gridclear.cli.platform.BackupCommand"},
        {"restore", "gridclear.cli.platform.RestoreCommand"},
        {"migrate", "gridclear.cli.platform.MigrateCommand"},

        // Working on files
        {"clear", "gridclear.cli.ClearCommand"},
        {"convert", "gridclear.cli.ConvertCommand"},
        {"backtest", "gridclear.cli.study.BacktestCommand"},
        {"forecast", "gridclear.cli.study.ForecastCommand"},
        {"bench", "gridclear.cli.BenchCommand"},

        // Reading the ledger
        {"ledger", "gridclear.cli.ledger.LedgerCommand"},
        {"report", "gridclear.cli.ledger.ReportCommand"},
        {"audit", "gridclear.cli.ledger.AuditCommand"},
    };

    private Main() {}

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), 1 << 16), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        System.exit(run(out, err, args));
    }

    /** Runs one command line and returns its {@link ExitStatus}. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            CommandLine line = commandLine(args).setOut(out).setErr(err);
            if (args.length == 0) {
                line.usage(err);
                return ExitStatus.BAD_INPUT;
            }
            return line.execute(args);
        } catch (OutOfMemoryError e) {
            err.println("gridclear: out of memory; give Java more, as in JAVA_TOOL_OPTIONS=-Xmx8g");
            return ExitStatus.FAULT;
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            return report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static CommandLine commandLine(String[] args) {
        CommandSpec root = CommandSpec.create().name("gridclear").version("gridclear " + version());
        root.usageMessage().description("An open electricity market platform.");
        root.addOption(helpOption());
        root.addOption(CommandLine.Model.OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
        CommandLine line = new CommandLine(root);
        boolean named = false;
        for (String[] subcommand : SUBCOMMANDS) {
            named |= args.length > 0 && subcommand[0].equals(args[0]);
        }
        for (String[] subcommand : SUBCOMMANDS) {
            if (!named || subcommand[0].equals(args[0])) {
                line.addSubcommand(subcommand[0], load(subcommand[1]));
            }
        }
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> misuse(e))
                .setExecutionExceptionHandler((e, command, parsed) -> report(e, command.getErr()));
    }

    private static CommandLine load(String className) {
        try {
            CommandLine command = new CommandLine(Class.forName(className));
            if (command.getCommandSpec().findOption("--help") == null) {
                command.getCommandSpec().addOption(helpOption());
            }
            return command;
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("this build lacks " + className, e);
        }
    }

    private static CommandLine.Model.OptionSpec helpOption() {
        return CommandLine.Model.OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build();
    }

    private static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(development build)");
    }

    private static int misuse(ParameterException e) {
        PrintWriter err = e.getCommandLine().getErr();
        err.println("gridclear: " + e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.BAD_INPUT;
    }

    private static int report(Throwable thrown, PrintWriter err) {
        if (thrown instanceof BadInputException bad) {
            for (Fault fault : bad.faults()) {
                err.println("gridclear: " + Table.printable(fault.toString()));
            }
            return ExitStatus.BAD_INPUT;
        }
        if (thrown instanceof NotClearedException notCleared) {
            Result result = notCleared.result();
            for (String reason : result.reasons()) {
                err.println("gridclear: " + result.status() + ": " + Table.printable(reason));
            }
            return ExitStatus.of(result);
        }
        String message = thrown.getMessage();
        err.println("gridclear: " + (message == null || thrown instanceof Error ? thrown : message));
        if (System.getenv("GRIDCLEAR_DEBUG") != null) {
            thrown.printStackTrace(err);
        }
        return ExitStatus.FAULT;
    }
}
