package gridclear.solver;

import java.util.List;

/**
 * The program as the iterations see it: minimise {@code cost x + curvature x^2 / 2} within bounds, subject to
 * equations only. An inequality has become an equation with a slack column.
 */
final class StandardForm {
    /** A term {@code coefficient x^2} in a row. The matrix has an entry, perhaps zero, in the same place. */
    record Square(int row, int column, int slack, double coefficient) {}

    final int n;
    final int m;
    final Sparse columns;
    final double[] lower;
    final double[] upper;
    final double[] cost;
    final double[] curvature;
    final double[] target;
    /** By row: the weight of its multiplier's square, or zero. */
    final double[] weight;

    final List<Square> squares;

    StandardForm(
            Sparse columns,
            double[] lower,
            double[] upper,
            double[] cost,
            double[] curvature,
            double[] target,
            double[] weight,
            List<Square> squares) {
        n = columns.lines;
        m = target.length;
        this.columns = columns;
        this.lower = lower;
        this.upper = upper;
        this.cost = cost;
        this.curvature = curvature;
        this.target = target;
        this.weight = weight;
        this.squares = squares;
    }
}
