package gridclear.engine.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The scenarios of one interval. Their probabilities sum to 1, and they agree on period 0. */
public record Fan(List<Trajectory> trajectories) {
    /** One scenario: for each series, a value for each period. */
    public record Trajectory(String name, double probability, Map<String, double[]> series) {
        public double[] values(String name) {
            return Objects.requireNonNull(series.get(name), name);
        }
    }

    public Fan {
        trajectories = List.copyOf(trajectories);
    }

    /** A series' expected value, by period. */
    public double[] mean(String series) {
        double[] mean = new double[trajectories.get(0).values(series).length];
        trajectories.forEach(t -> Dense.addTo(mean, t.probability(), t.values(series)));
        return mean;
    }

    /** For each of the rising {@code levels}, by period, the least value with that much probability at or below it. */
    public double[][] quantiles(String series, double... levels) {
        double[][] values = trajectories.stream().map(t -> t.values(series)).toArray(double[][]::new);
        double[][] quantiles = new double[levels.length][values[0].length];
        Integer[] order = new Integer[values.length];
        Arrays.setAll(order, k -> k);
        for (int period = 0; period < values[0].length; period++) {
            int at = period;
            Arrays.sort(order, Comparator.comparingDouble(k -> values[k][at]));
            int k = 0;
            double below = trajectories.get(order[0]).probability();
            for (int level = 0; level < levels.length; level++) {
                while (below < levels[level] - 1e-12 && k + 1 < order.length) {
                    below += trajectories.get(order[++k]).probability();
                }
                quantiles[level][period] = values[order[k]][period];
            }
        }
        return quantiles;
    }
}
