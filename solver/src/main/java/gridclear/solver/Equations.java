package gridclear.solver;

/** Solves {@code dx / ease + A' dy = force} and {@code A dx - damping dy = shortfall}, for a form's matrix A. */
sealed interface Equations permits NewtonSystem, ForestSystem {
    /** The matrix by rows. Only its pattern need be there. */
    Sparse rows();

    void factor(double[] ease, double damping);

    void solve(double[] force, double[] shortfall, double[] dx, double[] dy);
}
