package gridclear.market.clearing;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Result;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Fault;
import gridclear.engine.rolling.CarriedState;
import gridclear.market.scenarios.Outlook;
import gridclear.solver.Solver;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;

/**
 * Finds the devices that stop a clearing, and takes their bids, or them, out of the plan. With a cap and a floor any
 * net can balance, so what fails alone is the device's own doing. Each method returns whether the plan has changed.
 */
record Culprits(Plan plan, Outlook outlook, CarriedState state, Solver solver, BooleanSupplier outOfTime) {
    private static final Logger LOG = Logger.getLogger(Culprits.class);

    /** What it means that the engine threw. */
    static Result failure(Throwable thrown) {
        if (thrown instanceof BadInputException contradiction) {
            return new Result.Infeasible(contradiction.faults().stream()
                    .limit(5)
                    .map(Fault::toString)
                    .toList());
        }
        LOG.error("The engine failed", thrown);
        return new Result.Failed(thrown.toString());
    }

    boolean removeUnbounded(List<String> devices) {
        boolean changed = false;
        for (String device : devices) {
            changed |= plan.setBidsAside(device.split("/", 2)[0], "they let it trade without limit");
        }
        return changed;
    }

    boolean removeImpossible() {
        boolean changed = false;
        for (String device : plan.devices()) {
            if (!outOfTime.getAsBoolean() && alone(device, true) instanceof Result.Infeasible impossible) {
                changed = true;
                String cause = String.join("; ", impossible.reasons());
                if (!plan.setBidsAside(device, cause) || alone(device, false) instanceof Result.Infeasible) {
                    plan.leaveOut(device, cause);
                }
            }
        }
        return changed;
    }

    /** Clearing without its bids afterwards shows that neither the time limit nor the solver was the cause. */
    boolean removeUnsolvable() {
        boolean changed = false;
        for (String device : plan.devices()) {
            if (!plan.bidsOf(device).isEmpty()
                    && !outOfTime.getAsBoolean()
                    && alone(device, true) instanceof Result.Failed
                    && !outOfTime.getAsBoolean()
                    && alone(device, false) instanceof Cleared) {
                changed |= plan.setBidsAside(device, "their numbers are too extreme to solve");
            }
        }
        return changed;
    }

    private Result alone(String device, boolean withBids) {
        try {
            return plan.alone(device, withBids)
                    .step(plan.start(), outlook.scenarios(), state)
                    .clear(solver)
                    .result();
        } catch (RuntimeException e) {
            return failure(e);
        }
    }
}
