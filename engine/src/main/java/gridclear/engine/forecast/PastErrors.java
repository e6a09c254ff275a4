package gridclear.engine.forecast;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The errors that the models would have made from each moment of their training. All series are read at the same
 * moment, so whatever moved together then moves together in a scenario.
 */
final class PastErrors {
    final List<SeriesModel> models;
    final List<SeriesModel.Track> tracks;
    final int leads;

    /** By series, the origins with all their lags and leads observed. */
    private final int[][] complete;

    private final boolean[][] isComplete;

    PastErrors(List<SeriesModel> models, List<double[]> training, long startMillis, int leads) {
        this.models = models;
        this.leads = leads;
        this.tracks = IntStream.range(0, models.size())
                .mapToObj(i -> models.get(i).track(training.get(i), startMillis))
                .toList();
        this.complete = new int[models.size()][];
        this.isComplete = new boolean[models.size()][];
        for (int i = 0; i < complete.length; i++) {
            double[] values = tracks.get(i).values;
            boolean[] usable = new boolean[values.length];
            int run = 0;
            for (int t = 0; t < values.length; t++) {
                run = Double.isNaN(values[t]) ? 0 : run + 1;
                if (run >= models.get(i).autoregression.lags() + leads) {
                    usable[t - leads] = true;
                }
            }
            isComplete[i] = usable;
            complete[i] =
                    IntStream.range(0, usable.length).filter(t -> usable[t]).toArray();
        }
    }

    int seriesCount() {
        return models.size();
    }

    /** At most {@code limit} moments, evenly spread over the longest history. */
    int[] moments(int limit) {
        int[] longest = new int[0];
        for (int[] origins : complete) {
            longest = origins.length > longest.length ? origins : longest;
        }
        int[] all = longest;
        int count = Math.min(limit, all.length);
        return IntStream.range(0, count)
                .map(k -> all[(int) ((long) k * all.length / count)])
                .toArray();
    }

    /** The origin that stands for a moment in one series: itself if observed, else another, else -1. */
    int origin(int series, int moment) {
        int[] own = complete[series];
        return isComplete[series][moment] ? moment : own.length == 0 ? -1 : own[moment % own.length];
    }

    /** The errors after a moment, by series and then by lead less one. */
    double[] after(int moment) {
        double[] errors = new double[seriesCount() * leads];
        for (int i = 0; i < seriesCount(); i++) {
            int origin = origin(i, moment);
            if (origin >= 0) {
                double[] residuals = tracks.get(i).residuals;
                double[] ahead = models.get(i).autoregression.predict(residuals, origin);
                for (int k = 0; k < leads; k++) {
                    errors[i * leads + k] = residuals[origin + 1 + k] - ahead[k];
                }
            }
        }
        return errors;
    }
}
