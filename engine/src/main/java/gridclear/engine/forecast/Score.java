package gridclear.engine.forecast;

import gridclear.engine.forecast.SeriesModel.Track;
import gridclear.engine.history.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * How well one series was forecast after its model's training ended. Lists are by lead, from 1; NaN stands where the
 * history is too short to tell.
 *
 * @param coverage80 the share of all outcomes that lay between the scenarios' 10% and 90% quantiles, ends included
 */
public record Score(
        String series,
        String kind,
        double trainBaselineRmse,
        double testBaselineRmse,
        List<Double> rmse,
        List<Double> persistenceRmse,
        double coverage80,
        List<Double> coverage80ByLead) {

    /** Bands cost far more than point forecasts, so they are scored from a sample of the origins. */
    private static final int BAND_ORIGINS = 500;

    /** Scores each series from every origin between the end of the model's training and the end of the history. */
    public static List<Score> of(Model model, History history) {
        int split = (int) Math.max(0, history.index(model.window().until()));
        List<String> names = List.copyOf(model.spec().series().keySet());
        int leads = model.spec().periods() - 1;
        List<Track> tracks = names.stream()
                .map(name -> model.of(name)
                        .track(history.values(name), history.start().toEpochMilli()))
                .toList();
        List<Means> covered = names.stream().map(name -> new Means(leads)).toList();
        int origins = history.length() - split;
        Random random = new Random(model.spec().seed());
        int stride = Math.max(1, origins / BAND_ORIGINS);
        for (int from = split; from + stride <= history.length(); from += stride) {
            int origin = from + random.nextInt(stride);
            Optional<Fan> fan = model.forecast(history, history.time(origin));
            for (int i = 0; i < names.size() && fan.isPresent(); i++) {
                cover(fan.get().quantiles(names.get(i), 0.1, 0.9), tracks.get(i).values, origin, covered.get(i));
            }
        }
        List<Score> scores = new ArrayList<>();
        int trainFrom = (int) Math.max(0, history.index(model.window().from()));
        for (int i = 0; i < names.size(); i++) {
            Track track = tracks.get(i);
            Means squares = new Means(leads);
            Means persistence = new Means(leads);
            // All leads are scored from the same origins, unless that would leave hardly any.
            int end = origins > 2 * leads ? history.length() - leads : history.length();
            for (int origin = split; origin < end; origin++) {
                miss(track, origin, squares, persistence);
            }
            scores.add(new Score(
                    names.get(i),
                    model.of(names.get(i)).kind,
                    baselineRmse(track, trainFrom, split),
                    baselineRmse(track, split, history.length()),
                    squares.byLead().stream().map(Math::sqrt).toList(),
                    persistence.byLead().stream().map(Math::sqrt).toList(),
                    covered.get(i).overall(),
                    covered.get(i).byLead()));
        }
        return scores;
    }

    private static void cover(double[][] band, double[] values, int origin, Means covered) {
        for (int lead = 1; lead < band[0].length && origin + lead < values.length; lead++) {
            double outcome = values[origin + lead];
            if (!Double.isNaN(outcome)) {
                covered.add(lead, band[0][lead] <= outcome && outcome <= band[1][lead] ? 1 : 0);
            }
        }
    }

    private static void miss(Track track, int origin, Means squares, Means persistence) {
        double[] values = track.values;
        double[] center = track.center(origin);
        for (int lead = 1; lead <= squares.sums.length && origin + lead < values.length; lead++) {
            double change = values[origin + lead] - values[origin];
            if (!Double.isNaN(change)) {
                double error = values[origin + lead] - track.settle(center[lead], origin, lead);
                squares.add(lead, error * error);
                persistence.add(lead, change * change);
            }
        }
    }

    private static double baselineRmse(Track track, int from, int until) {
        Means squares = new Means(1);
        for (int t = from; t < Math.min(until, track.values.length); t++) {
            if (!Double.isNaN(track.values[t])) {
                squares.add(1, track.residuals[t] * track.residuals[t]);
            }
        }
        return Math.sqrt(squares.overall());
    }

    private static final class Means {
        final double[] sums;
        final double[] counts;

        Means(int leads) {
            sums = new double[leads];
            counts = new double[leads];
        }

        void add(int lead, double value) {
            sums[lead - 1] += value;
            counts[lead - 1]++;
        }

        double overall() {
            return Arrays.stream(sums).sum() / Arrays.stream(counts).sum();
        }

        List<Double> byLead() {
            List<Double> means = new ArrayList<>();
            for (int k = 0; k < sums.length; k++) {
                means.add(sums[k] / counts[k]);
            }
            return means;
        }
    }
}
