package gridclear.engine.clearing;

import gridclear.engine.model.Case;
import gridclear.solver.Solver;
/** Clears cases. The same case always gives the same result, and threads may clear at once. */
public final class Clearing {
    private Clearing() {}

    /** Clears with the default solver. */
    public static Result clear(Case input) {
        throw new UnsupportedOperationException();
    }

    /**
     * Finds the dispatch of least expected cost and the price rule's prices.
     *
     * @throws BadInputException if the case is not valid
     */
    public static Result clear(Case input, Solver solver) {
        throw new UnsupportedOperationException();
    }
}
