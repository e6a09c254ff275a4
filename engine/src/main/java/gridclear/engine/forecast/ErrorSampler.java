package gridclear.engine.forecast;

import java.util.List;
import java.util.Random;

/** Draws joint error trajectories for all series. */
interface ErrorSampler {
    /** Errors laid out as {@link PastErrors#after} lays them out. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Draw(double probability, double[] errors) {}

    /**
     * Draws {@code count} trajectories whose probabilities sum to 1.
     *
     * @param centers by series, the forecast by lead from 0
     */
    List<Draw> draw(int count, double[][] centers, long originMillis, Random random);
}
