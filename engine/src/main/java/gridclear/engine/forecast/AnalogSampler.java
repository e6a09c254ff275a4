package gridclear.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Reuses the errors that followed the past moments most like the present, one from each stratum of their surplus. */
final class AnalogSampler implements ErrorSampler {
    private static final double SIMILAR_SHARE = 0.04;
    private static final int LEAST_SIMILAR = 200;

    /** 0 would give equal strata. Short of 1, no stratum is less than a twentieth of the average. */
    private static final double TAPER = 0.95;

    private final PastErrors past;
    private final Moments library;

    /** By moment, its place among all when sorted by surplus; and the reverse. */
    private final int[] rank;

    private final int[] byRank;

    AnalogSampler(PastErrors past, long startMillis, long stepMillis) {
        this.past = past;
        this.library = new Moments(past, startMillis, stepMillis);
        this.byRank = IntStream.range(0, library.moments.length)
                .boxed()
                .sorted(Comparator.comparingDouble(m -> library.surplus[m]))
                .mapToInt(Integer::intValue)
                .toArray();
        this.rank = new int[byRank.length];
        for (int r = 0; r < rank.length; r++) {
            rank[byRank[r]] = r;
        }
    }

    @Override
    public List<Draw> draw(int count, double[][] centers, long originMillis, Random random) {
        if (rank.length == 0) {
            return Collections.nCopies(count, new Draw(1.0 / count, new double[past.seriesCount() * past.leads]));
        }
        int wanted = Math.max(Math.max(LEAST_SIMILAR, 5 * count), (int) (SIMILAR_SHARE * rank.length));
        int[] ranks = library.nearest(wanted, centers, originMillis);
        Arrays.setAll(ranks, k -> rank[ranks[k]]);
        Arrays.sort(ranks);
        List<Draw> draws = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double from = edge((double) k / count);
            double until = edge((k + 1.0) / count);
            // From the middle half, so that the draw stands for its stratum but still follows the seed.
            double quantile = from + (until - from) * (0.25 + 0.5 * random.nextDouble());
            int chosen = byRank[ranks[Math.min(ranks.length - 1, (int) (quantile * ranks.length))]];
            draws.add(new Draw(until - from, past.after(library.moments[chosen])));
        }
        return draws;
    }

    /**
     * Strata narrow towards both ends. Whether a store should be emptied or kept often turns on an outcome with a
     * chance of one in a hundred, which twenty equal strata would never show.
     */
    private static double edge(double u) {
        return (1 - TAPER) * u + TAPER * u * u * (3 - 2 * u);
    }
}
