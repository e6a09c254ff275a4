package gridclear.cli;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.clearing.Result;
import gridclear.engine.io.CaseJson;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.solver.InteriorPointSolver;
import gridclear.solver.OjAlgoSolver;
import gridclear.solver.Solver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "bench", description = "Time the solver beside ojAlgo, on synthetic cases.", sortOptions = false)
final class BenchCommand implements Callable<Integer> {
    private static final int MAX_SCALE = 1000;

    @Option(names = "--case", paramLabel = "NAME", description = "wind, grid or community. The default is all three.")
    private List<SyntheticCase> cases = new ArrayList<>();

    @Option(names = "--scale", paramLabel = "N", description = "Multiply the scenarios, buses or feeders by N.")
    private int scale = 1;

    @Option(names = "--seconds", paramLabel = "S", description = "Repeat each clearing for this long (default 3).")
    private double seconds = 3;

    @Option(names = "--alone", description = "Leave out ojAlgo, which takes minutes on large cases.")
    private boolean alone;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write the cases there, as JSON.")
    private @Nullable Path folder;

    @Mixin
    private Output output;

    private record Timing(Result result, double seconds) {}

    @Override
    public Integer call() {
        if (scale < 1 || scale > MAX_SCALE) {
            throw new BadInputException("--scale", "must be from 1 to " + MAX_SCALE);
        }
        if (!(seconds >= 0 && seconds <= 3600)) {
            throw new BadInputException("--seconds", "must be from 0 to 3600");
        }
        Table table = new Table("case", "cost", "iterations", "seconds", "ojalgoCost", "ojalgoSeconds", "ratio");
        for (SyntheticCase kind : cases.isEmpty() ? List.of(SyntheticCase.values()) : cases) {
            String name = kind.name().toLowerCase(Locale.ROOT);
            Case input = kind.make(scale);
            if (folder != null) {
                OutputFile.write(folder.resolve(name + ".json"), out -> out.print(CaseJson.write(input)));
            }
            output.err().println("Timing " + name);
            Timing ours = time(input, new InteriorPointSolver());
            Cleared cleared = ours.result().orThrow();
            Timing peer = alone ? null : time(input, new OjAlgoSolver());
            if (peer != null && peer.result() instanceof Cleared theirs) {
                double ratio = peer.seconds() / ours.seconds();
                table.add(
                        name,
                        cleared.cost(),
                        cleared.iterations(),
                        ours.seconds(),
                        theirs.cost(),
                        peer.seconds(),
                        ratio);
            } else {
                table.add(name, cleared.cost(), cleared.iterations(), ours.seconds(), null, null, null);
                if (peer != null) {
                    output.warn(name + ": " + String.join("; ", peer.result().reasons()));
                }
            }
        }
        output.print(table);
        return ExitStatus.DONE;
    }

    /** The median leaves out the first runs, which the JIT slows. */
    private Timing time(Case input, Solver solver) {
        List<Double> runs = new ArrayList<>();
        double spent = 0;
        Result result;
        do {
            long start = System.nanoTime();
            result = Clearing.clear(input, solver);
            runs.add((System.nanoTime() - start) / 1e9);
            spent += runs.get(runs.size() - 1);
        } while (spent < seconds && result instanceof Cleared);
        Collections.sort(runs);
        return new Timing(result, runs.get((runs.size() - 1) / 2));
    }
}
