package gridclear.engine.rolling;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Clearing;
import gridclear.engine.clearing.Relaxation;
import gridclear.engine.clearing.Relaxer;
import gridclear.engine.clearing.Result;
import gridclear.engine.devices.DeviceType;
import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.devices.Parameter;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.solver.InteriorPointSolver;
import gridclear.solver.Solver;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One interval's case, ready to clear. */
public final class Step {
    private final Case input;
    private final Map<String, Planner.Job> jobs;
    private final List<Relaxation> relaxations;

    /**
     * A step as it was finally cleared.
     *
     * @param step whose input is the one to store: it holds any relaxed limits
     */
    public record Attempt(Step step, Result result) {
        /**
         * Period 0.
         *
         * @throws NotClearedException if there is no optimum
         */
        public Executed execute() {
            return step.execute(result.orThrow());
        }
    }

    Step(Case input, Map<String, Planner.Job> jobs, List<Relaxation> relaxations) {
        this.input = input;
        this.jobs = jobs;
        this.relaxations = relaxations;
    }

    /** Complete: it clears alone, and reads back equal from its JSON. */
    public Case input() {
        return input;
    }

    /** The limits that gave way to make {@link #input} possible. */
    public List<Relaxation> relaxations() {
        return relaxations;
    }

    /** Clears with the default solver. */
    public Attempt clear() {
        return clear(new InteriorPointSolver());
    }

    /**
     * Clears. If a forecast or the carried state makes a device's own limits impossible, relaxes the least important
     * of them and clears again.
     *
     * @throws BadInputException if the scenarios do not fit the market
     */
    public Attempt clear(Solver solver) {
        Result result;
        try {
            result = Clearing.clear(input, solver);
        } catch (BadInputException e) {
            // A forecast may be out of its parameter's range. Any other fault is thrown again from here.
            return relaxed(Relaxer.relax(input, solver), solver);
        }
        if (result instanceof Result.Infeasible || result instanceof Result.Failed) {
            Relaxer.Relaxed relaxed = Relaxer.relax(input, solver);
            if (!relaxed.relaxations().isEmpty()) {
                return relaxed(relaxed, solver);
            }
        }
        return new Attempt(this, result);
    }

    private Attempt relaxed(Relaxer.Relaxed relaxed, Solver solver) {
        return new Attempt(
                new Step(relaxed.input(), jobs, relaxed.relaxations()), Clearing.clear(relaxed.input(), solver));
    }

    /** Period 0 of this step's result. */
    public Executed execute(Cleared result) {
        return execute(result, 0, new HashMap<>(jobs));
    }

    /** Every period of a plan with one scenario, in order. */
    public List<Executed> executeAll(Cleared result) {
        if (input.scenarios().size() > 1) {
            throw new IllegalStateException("only period 0 of a plan with several scenarios can be executed");
        }
        Map<String, Planner.Job> progress = new HashMap<>(jobs);
        List<Executed> all = new ArrayList<>();
        for (int period = 0; period < input.periods(); period++) {
            all.add(execute(result, period, progress));
        }
        return all;
    }

    private Executed execute(Cleared result, int period, Map<String, Planner.Job> progress) {
        List<Executed.Dispatch> dispatches = new ArrayList<>();
        for (Device device : result.devices(0, period)) {
            List<Double> powers = new ArrayList<>();
            for (int terminal = 0; terminal < device.nets().size(); terminal++) {
                powers.add(result.power(device.id(), terminal, 0, period));
            }
            dispatches.add(new Executed.Dispatch(
                    device.id(),
                    device.type(),
                    device.owner(),
                    device.nets(),
                    List.copyOf(powers),
                    result.cost(device.id(), 0, period),
                    result.payment(device.id(), 0, period)));
        }
        Instant start =
                Objects.requireNonNull(input.start()).plus(input.interval().multipliedBy(period));
        return new Executed(
                start,
                start.plus(input.interval()),
                result.prices(0, period),
                List.copyOf(dispatches),
                result.bindingLines(0, period),
                result.waste(0, period),
                next(result, period, progress));
    }

    private CarriedState next(Cleared result, int period, Map<String, Planner.Job> progress) {
        Map<String, Map<String, Double>> devices = new HashMap<>();
        for (Cleared.Part part : result.parts(0, period)) {
            DeviceType type =
                    Objects.requireNonNull(DeviceTypes.named(part.device().type()));
            Map<String, Double> carried = new HashMap<>();
            // Even with no ramp limit now, since a bid may bring one.
            if (type.terminals() == 1) {
                carried.put(Planner.POWER, rounded(type.produces() ? -part.powerMw() : part.powerMw()));
            }
            Parameter initial = DeviceTypes.initialState(type);
            if (initial != null) {
                carried.put(Planner.quantity(initial), rounded(part.state()));
            }
            Planner.Job job = progress.get(part.name());
            if (job != null) {
                double taken = job.takenMwh() + part.powerMw() * input.hours();
                progress.put(part.name(), new Planner.Job(job.windowStart(), taken));
                carried.put(Planner.TAKEN, taken);
                carried.put(Planner.WINDOW_START, (double) job.windowStart());
            }
            if (!carried.isEmpty()) {
                devices.put(part.name(), carried);
            }
        }
        return new CarriedState(devices);
    }

    /** Drops the solver's noise, so that an empty store is the same state however it came to be empty. */
    private static double rounded(double value) {
        return Math.rint(value * 1e9) / 1e9 + 0.0;
    }
}
