package gridclear.solver;

/** What became of a program. */
@SuppressWarnings("ArrayRecordComponent") // Solutions are large, and the caller owns them.
public sealed interface Outcome {
    /**
     * An optimum.
     *
     * @param values by variable
     * @param multipliers by row, signed so that {@code gradient + A' multipliers} is zero for a variable off its
     *     bounds: positive where a row presses on its upper limit
     */
    record Optimal(double[] values, double[] multipliers, double objective, int iterations) implements Outcome {}

    /** No point meets every bound and row. */
    record Infeasible() implements Outcome {}

    /** The cost falls without end along {@code direction}, which is by variable with entries in [-1, 1]. */
    record Unbounded(double[] direction) implements Outcome {}

    /** The solver stopped with neither an optimum nor a proof that there is none. */
    record Failed(String reason) implements Outcome {}
}
