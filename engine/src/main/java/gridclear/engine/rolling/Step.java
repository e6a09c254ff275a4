package gridclear.engine.rolling;

import gridclear.engine.model.Case;
import gridclear.engine.clearing.Cleared;
import java.util.List;
import gridclear.engine.clearing.Relaxation;
import gridclear.engine.clearing.Result;
import gridclear.solver.Solver;
/** One interval's case, ready to clear. */
public final class Step {
    private Step() {}

    /**
     * A step as it was finally cleared.
     *
     * @param step whose input is the one to store: it holds any relaxed limits
     */
    public record Attempt(Step step, Result result) {
        /** Period 0, or a NotClearedException. */
        public Executed execute() {
            return step.execute(result.orThrow());
        }
    }

    /** Complete: it clears alone, and reads back equal from its JSON. */
    public Case input() { throw new UnsupportedOperationException(); }

    /** The limits that gave way to make input() possible. */
    public List<Relaxation> relaxations() { throw new UnsupportedOperationException(); }

    /** Clears with the default solver. */
    public Attempt clear() { throw new UnsupportedOperationException(); }

    /** Clears; if a device's own limits are impossible, relaxes the least important and clears again. */
    public Attempt clear(Solver solver) { throw new UnsupportedOperationException(); }

    /** Period 0 of this step's result. */
    public Executed execute(Cleared result) { throw new UnsupportedOperationException(); }

    /** Every period of a plan with one scenario, in order. */
    public List<Executed> executeAll(Cleared result) { throw new UnsupportedOperationException(); }
}
