package gridclear.solver;

/** Solves convex programs. Implementations hold no state between calls and may be shared by threads. */
public interface Solver {
    /** Leaves the program unchanged. The same program always gives the same outcome, bit for bit. */
    Outcome solve(Program program);
}
