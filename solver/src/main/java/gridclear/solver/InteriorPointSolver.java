package gridclear.solver;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;

/** The default solver: a sparse primal-dual interior-point method, with a direct one for programs without cycles. */
public final class InteriorPointSolver implements Solver {
    private final List<Tuning> attempts;
    private final BooleanSupplier stop;
    private final int threads;
    private final boolean auxiliary;
    private final boolean sweeps;

    public InteriorPointSolver() {
        this(
                List.of(Tuning.FAST, Tuning.CAUTIOUS, Tuning.FAR),
                () -> false,
                Math.min(Runtime.getRuntime().availableProcessors(), ForkJoinPool.getCommonPoolParallelism() + 1),
                false,
                true);
    }

    private InteriorPointSolver(
            List<Tuning> attempts, BooleanSupplier stop, int threads, boolean auxiliary, boolean sweeps) {
        this.attempts = attempts;
        this.stop = stop;
        this.threads = threads;
        this.auxiliary = auxiliary;
        this.sweeps = sweeps;
    }

    /** A solver that always iterates, in shorter, more heavily regularised steps. */
    public static InteriorPointSolver cautious() {
        InteriorPointSolver usual = new InteriorPointSolver();
        return new InteriorPointSolver(List.of(Tuning.CAUTIOUS, Tuning.FAR), usual.stop, usual.threads, false, false);
    }

    /** A solver that asks before each iteration whether to give up, and then reports a failure. */
    public InteriorPointSolver stoppingWhen(BooleanSupplier condition) {
        return new InteriorPointSolver(attempts, condition, threads, auxiliary, sweeps);
    }

    /** A solver that uses at most this many threads. Results are the same for any number. */
    public InteriorPointSolver withThreads(int most) {
        return new InteriorPointSolver(attempts, stop, Math.max(1, most), auxiliary, sweeps);
    }

    /** The usual steps on every program, which is what the direct method is tested against. */
    InteriorPointSolver iterating() {
        return new InteriorPointSolver(attempts, stop, threads, auxiliary, false);
    }

    @Override
    public Outcome solve(Program program) {
        try (Crew crew = new Crew(threads)) {
            if (Reserves.any(program)
                    && solve(program, true, crew) instanceof Outcome.Optimal lean
                    && Reserves.untempted(program, lean.multipliers())) {
                return lean;
            }
            return solve(program, false, crew);
        }
    }

    private Outcome solve(Program program, boolean withoutReserves, Crew crew) {
        Presolve presolve = new Presolve(program, withoutReserves);
        if (presolve.contradictory()) {
            return new Outcome.Infeasible();
        }
        StandardForm reduced = presolve.reduce();
        if (reduced.n == 0) {
            return optimal(program, presolve, new double[0], new double[0], 0);
        }
        Forest forest = sweeps && !stop.getAsBoolean() ? Forest.of(reduced) : null;
        Sweep sweep = forest == null ? null : Sweep.of(reduced, forest);
        if (forest != null && sweep != null) {
            Outcome direct = finish(program, presolve, reduced, forest, sweep);
            if (direct instanceof Outcome.Optimal || withoutReserves) {
                return direct;
            }
            reduced = presolve.reduce();
        }
        return iterate(program, presolve, reduced, withoutReserves, crew);
    }

    /** Checks a sweep's point and applies the rules for ties. Leaves the form scaled. */
    private Outcome finish(Program program, Presolve presolve, StandardForm form, Forest forest, Sweep sweep) {
        double[] x = sweep.values();
        double[] y = sweep.multipliers();
        Scaling scaling = new Scaling(form, auxiliary);
        scaling.apply(x, y);
        Optimum optimum = Conditions.optimum(form, scaling, x, y);
        Equations system = new ForestSystem(form, forest);
        if (optimum == null || !SmallestMultipliers.choose(form, optimum, system, auxiliary(true))) {
            return new Outcome.Failed("the sweep found no optimum");
        }
        Centre.choose(form, optimum, system, presolve.centralColumns().toArray());
        return optimal(program, presolve, scaling.values(x), scaling.multipliers(y), 1);
    }

    private Outcome iterate(
            Program program, Presolve presolve, StandardForm reduced, boolean withoutReserves, Crew crew) {
        crew.muster(Crew.pieces(reduced.n + reduced.m));
        Layout layout = new Layout(reduced, crew);
        StandardForm form = layout.form;
        int pieces = Crew.pieces(form.n + form.m);
        var measured = crew.both(pieces, () -> new Scaling(form, auxiliary), () -> new SparseLdl(layout.shape, crew));
        Scaling scaling = measured.first();
        var built = crew.both(
                pieces,
                () -> new NewtonSystem(layout, measured.second(), crew),
                () -> new Sharpness(form, scaling, crew));
        NewtonSystem system = built.first();
        double[] hopeless = withoutReserves
                ? scaling.multiplierLimits(layout.toRows(presolve.keptRows(Reserves.hopeless(program))))
                : null;
        int iterations = 0;
        boolean diagnosed = auxiliary || withoutReserves;
        for (Tuning tuning : withoutReserves ? attempts.subList(0, 1) : attempts) {
            PathFollower path = new PathFollower(form, scaling, built.second(), system, crew, tuning);
            Optimum optimum =
                    path.run(() -> stop.getAsBoolean() || (hopeless != null && path.multipliersExceed(hopeless)));
            iterations += path.iterations;
            if (stop.getAsBoolean()) {
                return new Outcome.Failed("stopped before converging");
            }
            if (optimum != null && !form.squares.isEmpty()) {
                system.reload(optimum.slopes);
            }
            if (optimum != null && SmallestMultipliers.choose(form, optimum, system, auxiliary(true))) {
                Centre.choose(
                        form,
                        optimum,
                        system,
                        presolve.centralColumns().map(layout::toColumn).toArray());
                double[] x = layout.fromColumns(scaling.values(optimum.x));
                return optimal(program, presolve, x, layout.fromRows(scaling.multipliers(optimum.y)), iterations);
            }
            path.restoreMatrix();
            if (optimum == null && !diagnosed) {
                diagnosed = true;
                double violation = Diagnosis.leastViolation(form, auxiliary(false));
                if (Diagnosis.infeasible(violation)) {
                    return new Outcome.Infeasible();
                }
                double[] ray = Double.isNaN(violation) ? null : Diagnosis.ray(form, auxiliary(false));
                if (ray != null) {
                    return new Outcome.Unbounded(presolve.direction(layout.fromColumns(scaling.values(ray))));
                }
            }
        }
        return new Outcome.Failed("no convergence in " + iterations + " iterations");
    }

    /** For derived programs, which are scaled and have an optimum by construction. */
    private Solver auxiliary(boolean sharp) {
        return new InteriorPointSolver(
                sharp ? attempts.stream().map(Tuning::sharp).toList() : attempts, stop, threads, true, sweeps);
    }

    private static Outcome optimal(Program program, Presolve presolve, double[] x, double[] y, int iterations) {
        double[] values = presolve.values(x);
        return new Outcome.Optimal(values, presolve.multipliers(y, values), program.objective(values), iterations);
    }
}
