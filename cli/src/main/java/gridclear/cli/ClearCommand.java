package gridclear.cli;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.clearing.Result;
import gridclear.engine.io.ResultJson;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.solver.InteriorPointSolver;
import gridclear.solver.OjAlgoSolver;
import gridclear.solver.Solver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "clear",
        description = "Clear one case, and print its prices, dispatch and payments.",
        sortOptions = false)
final class ClearCommand implements Callable<Integer> {
    private static final int MAX_REPEAT = 1_000_000;

    enum SolverName {
        IPM,
        OJALGO
    }

    @Mixin
    private CaseFile file;

    @Mixin
    private Output output;

    @Option(
            names = "--table",
            paramLabel = "NAME",
            description =
                    "Print one table in full: prices (the default for csv), power, devices, state, lines or waste.")
    private ResultTables.@Nullable Name table;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write every table there, as CSV.")
    private @Nullable Path folder;

    @Option(names = "--lost-opportunity", description = "Give what each device could gain by leaving its dispatch.")
    private boolean lostOpportunity;

    @Option(
            names = "--solver",
            paramLabel = "SOLVER",
            description = "ipm (the default), or ojalgo for small cases without line losses.")
    private SolverName solverName = SolverName.IPM;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            description = "Clear N times from scratch, and report the median time.")
    private int repeat = 1;

    @Override
    public Integer call() {
        if (repeat < 1 || repeat > MAX_REPEAT) {
            throw new BadInputException("--repeat", "must be from 1 to " + MAX_REPEAT);
        }
        List<String> warnings = new ArrayList<>();
        Case input = file.read(warnings);
        Solver solver = solverName == SolverName.IPM ? new InteriorPointSolver() : new OjAlgoSolver();
        double[] seconds = new double[repeat];
        Result result = clear(input, solver, seconds);
        Arrays.sort(seconds);
        double median = (seconds[(repeat - 1) / 2] + seconds[repeat / 2]) / 2;
        for (String warning : warnings) {
            output.warn(warning);
        }
        if (!(result instanceof Cleared) && output.format() == Output.Format.JSON) {
            output.json(ResultJson.toTree(result));
        }
        print(result.orThrow(), median, warnings);
        return ExitStatus.DONE;
    }

    private Result clear(Case input, Solver solver, double[] seconds) {
        try (Progress progress = new Progress(output.err(), "Clearing", repeat)) {
            for (int run = 0; ; run++) {
                long start = System.nanoTime();
                Result result = Clearing.clear(input, solver);
                seconds[run] = (System.nanoTime() - start) / 1e9;
                if (repeat > 1) {
                    progress.update(run + 1L);
                }
                if (run + 1 == repeat || !(result instanceof Cleared)) {
                    return result;
                }
            }
        } catch (BadInputException e) {
            throw file.named(e);
        }
    }

    private void print(Cleared cleared, double seconds, List<String> warnings) {
        Map<String, Double> lost = lostOpportunity ? cleared.lostOpportunity() : Map.of();
        ResultTables tables = new ResultTables(cleared, lost);
        if (folder != null) {
            for (ResultTables.Name name : ResultTables.Name.values()) {
                OutputFile.write(
                        folder.resolve(name.name().toLowerCase(Locale.ROOT) + ".csv"), tables.whole(name)::writeCsv);
            }
        }
        if (table != null || output.format() == Output.Format.CSV) {
            output.print(tables.whole(table == null ? ResultTables.Name.PRICES : table));
        } else if (output.format() == Output.Format.TABLE) {
            tables.summarise(output.out(), seconds);
        } else {
            Map<String, Object> tree = ResultJson.toTree(cleared, lost);
            tree.put("solve", new TreeMap<>(Map.of("seconds", seconds, "iterations", cleared.iterations())));
            tree.put("warnings", warnings);
            output.json(tree);
        }
    }
}
