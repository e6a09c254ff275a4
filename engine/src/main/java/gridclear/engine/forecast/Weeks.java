package gridclear.engine.forecast;

import static gridclear.engine.forecast.ForecastSpec.DAY_MILLIS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Decides whether weekly terms help, by cross-validation: do the other weeks predict a week's shape? */
final class Weeks {
    private static final int LEAST_WEEKS = 3;
    private static final double LEAST_GAIN = 0.1;

    private Weeks() {}

    static boolean repeat(double[] values, long stepMillis) {
        List<double[]> shapes = shapes(values, stepMillis);
        int weeks = shapes.size();
        if (weeks < LEAST_WEEKS) {
            return false;
        }
        double[] total = new double[7];
        shapes.forEach(shape -> Dense.addTo(total, 1, shape));
        double without = 0;
        double with = 0;
        for (double[] shape : shapes) {
            for (int day = 0; day < 7; day++) {
                double miss = shape[day] - (total[day] - shape[day]) / (weeks - 1);
                without += shape[day] * shape[day];
                with += miss * miss;
            }
        }
        return with < (1 - LEAST_GAIN) * without;
    }

    /** For each whole week without a gap, its seven daily means less the week's. */
    private static List<double[]> shapes(double[] values, long stepMillis) {
        int days = (int) (values.length * stepMillis / DAY_MILLIS);
        List<double[]> shapes = new ArrayList<>();
        for (int first = 0; first + 7 <= days && stepMillis <= DAY_MILLIS; first += 7) {
            double[] shape = new double[7];
            for (int day = 0; day < 7; day++) {
                int from = (int) ((first + day) * DAY_MILLIS / stepMillis);
                int until = (int) ((first + day + 1) * DAY_MILLIS / stepMillis);
                shape[day] = mean(values, from, until);
            }
            double mean = mean(shape, 0, 7);
            if (!Double.isNaN(mean)) {
                shapes.add(Arrays.stream(shape).map(value -> value - mean).toArray());
            }
        }
        return shapes;
    }

    private static double mean(double[] values, int from, int until) {
        double sum = 0;
        for (int i = from; i < until; i++) {
            sum += values[i];
        }
        return sum / (until - from);
    }
}
