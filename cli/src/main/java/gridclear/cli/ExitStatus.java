package gridclear.cli;

import gridclear.engine.clearing.Cleared;
import gridclear.engine.clearing.Result;

/** What the process returns. */
public final class ExitStatus {
    public static final int DONE = 0;
    /** An internal fault or a failed audit. */
    public static final int FAULT = 1;

    public static final int BAD_INPUT = 2;
    /** Infeasible or unbounded. */
    public static final int NO_OPTIMUM = 3;

    private ExitStatus() {}

    static int of(Result result) {
        return result instanceof Cleared ? DONE : result instanceof Result.Failed ? FAULT : NO_OPTIMUM;
    }
}
