package gridclear.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sparse symmetric elimination as a textbook gives it: the reference for every fast path. */
final class PlainLdl {
    /** By column: its entries on and below the diagonal. */
    private final List<TreeMap<Integer, Double>> columns = new ArrayList<>();

    PlainLdl(int n) {
        for (int j = 0; j < n; j++) {
            columns.add(new TreeMap<>());
        }
    }

    void add(int i, int j, double value) {
        columns.get(Math.min(i, j)).merge(Math.max(i, j), value, Double::sum);
    }

    /** Uses up the matrix. */
    double[] solve(double[] rightHandSide) {
        double[] x = rightHandSide.clone();
        for (int j = 0; j < x.length; j++) {
            double pivot = columns.get(j).get(j);
            for (Map.Entry<Integer, Double> first : below(j, j + 1).entrySet()) {
                double factor = first.getValue() / pivot;
                below(j, first.getKey()).forEach((row, value) -> add(row, first.getKey(), -factor * value));
                x[first.getKey()] -= factor * x[j];
            }
        }
        for (int j = x.length - 1; j >= 0; j--) {
            for (Map.Entry<Integer, Double> entry : below(j, j + 1).entrySet()) {
                x[j] -= entry.getValue() * x[entry.getKey()];
            }
            x[j] /= columns.get(j).get(j);
        }
        return x;
    }

    private Map<Integer, Double> below(int column, int firstRow) {
        return columns.get(column).tailMap(firstRow);
    }
}
