package gridclear.engine.forecast;

import java.time.Duration;
import java.util.List;

/**
 * All that was fitted for one series.
 *
 * @param observations how many values it was trained on
 * @param periods the period of each harmonic of the baseline, whose phase is 0 at the start of 1970 in UTC
 * @param baseline the constant, then the weights of the sine and cosine of each of {@code periods}
 * @param autoregression the residuals' weights by lag, oldest first, then by lead from 1
 */
@SuppressWarnings("ArrayRecordComponent") // Made only to be written out.
public record Coefficients(
        String series,
        String kind,
        int observations,
        List<Duration> periods,
        double[] baseline,
        double[][] autoregression) {

    static Coefficients of(String series, SeriesModel model) {
        List<Duration> periods = model.baseline.cycles().stream()
                .flatMap(cycle -> cycle.harmonics().stream()
                        .map(k -> Duration.ofMillis(cycle.millis()).dividedBy(k)))
                .toList();
        return new Coefficients(
                series,
                model.kind,
                model.observations,
                periods,
                model.baseline.coefficients(),
                model.autoregression.weights());
    }
}
