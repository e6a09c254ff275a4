package gridclear.engine.forecast;

import static gridclear.engine.forecast.Baseline.WEEK_MILLIS;
import static gridclear.engine.forecast.Baseline.YEAR_MILLIS;
import static gridclear.engine.forecast.ForecastSpec.DAY_MILLIS;

import gridclear.engine.forecast.Baseline.Cycle;
import gridclear.engine.history.Gaps;
import gridclear.engine.model.SeriesBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One series' point forecast: the richest model that its history supports. */
final class SeriesModel {
    /** Fewer observations than this for each lag would fit noise. */
    private static final int OBSERVATIONS_PER_LAG = 40;

    final String kind;
    final SeriesBounds bounds;
    final Baseline baseline;
    final Autoregression autoregression;
    final int observations;

    private final long stepMillis;

    /** Intervals in a day if the series is zero by night, else 0. */
    private final int nightSlots;

    private SeriesModel(
            String kind,
            SeriesBounds bounds,
            Baseline baseline,
            Autoregression autoregression,
            int observations,
            long stepMillis,
            int nightSlots) {
        this.kind = kind;
        this.bounds = bounds;
        this.baseline = baseline;
        this.autoregression = autoregression;
        this.observations = observations;
        this.stepMillis = stepMillis;
        this.nightSlots = nightSlots;
    }

    /** Clips the training values, and holds the last one through each short gap. */
    static double[] prepare(double[] values, ForecastSpec spec, SeriesBounds bounds) {
        long longest = Gaps.defaultLimit(spec.interval()).dividedBy(spec.interval());
        int previous = -1;
        for (int t = 0; t < values.length; t++) {
            if (!Double.isNaN(values[t])) {
                values[t] = clip(bounds, values[t]);
                if (previous >= 0 && t - previous - 1 <= longest) {
                    Arrays.fill(values, previous + 1, t, values[previous]);
                }
                previous = t;
            }
        }
        return values;
    }

    static SeriesModel fit(ForecastSpec spec, SeriesBounds bounds, double[] values, long startMillis) {
        long step = spec.interval().toMillis();
        int leads = spec.leads();
        double[] seen = Arrays.stream(values).filter(v -> !Double.isNaN(v)).toArray();
        double last = seen.length == 0 ? 0 : seen[seen.length - 1];
        boolean constant = seen.length > 1 && Arrays.stream(seen).allMatch(v -> v == last);
        if (constant || seen.length < Math.max(OBSERVATIONS_PER_LAG, 3 * leads)) {
            return new SeriesModel(
                    constant ? "constant" : "persistence",
                    bounds,
                    Baseline.constant(last),
                    Autoregression.persistence(leads),
                    seen.length,
                    step,
                    0);
        }
        long observedMillis = seen.length * step;
        List<Cycle> cycles = new ArrayList<>();
        List<String> names = new ArrayList<>();
        if (observedMillis >= 3 * DAY_MILLIS && 2 * step < DAY_MILLIS) {
            cycles.add(Cycle.of(DAY_MILLIS, step, 1, 2, 3, 4));
            names.add("daily");
        }
        if (Weeks.repeat(values, step)) {
            // The seventh is the day. Those beside it give weekends another shape, not only another level.
            cycles.add(Cycle.of(WEEK_MILLIS, step, 1, 2, 3, 4, 5, 6, 8, 9));
            names.add("weekly");
        }
        if (observedMillis >= 360 * DAY_MILLIS) {
            cycles.add(Cycle.of(YEAR_MILLIS, step, 1, 2, 3, 4));
            names.add("annual");
        }
        names.add("autoregressive");
        Baseline baseline = Baseline.fit(List.copyOf(cycles), values, startMillis, step);
        double[] residuals = residuals(values, baseline.values(startMillis, step, values.length));
        int lags = Math.min(spec.maxLags(), seen.length / OBSERVATIONS_PER_LAG);
        int slots = Nights.slots(spec.interval());
        return new SeriesModel(
                String.join("+", names),
                bounds,
                baseline,
                Autoregression.fit(residuals, lags, leads),
                seen.length,
                step,
                Nights.occur(values, slots) ? slots : 0);
    }

    /** NaN stays NaN. */
    static double clip(SeriesBounds bounds, double value) {
        return Math.max(bounds.min(), Math.min(bounds.max(), value));
    }

    /** Zero where the value is missing. */
    static double[] residuals(double[] values, double[] baseline) {
        double[] residuals = new double[values.length];
        for (int t = 0; t < values.length; t++) {
            residuals[t] = Double.isNaN(values[t]) ? 0 : values[t] - baseline[t];
        }
        return residuals;
    }

    /** Takes over the values, which start at {@code startMillis}. */
    Track track(double[] values, long startMillis) {
        return new Track(values, startMillis);
    }

    /** A stretch of the series, split into baseline and residual, with the model's guess where it is missing. */
    final class Track {
        final double[] values;

        /** Reaches a horizon past the values. */
        final double[] base;

        final double[] residuals;

        private Track(double[] values, long startMillis) {
            Arrays.setAll(values, t -> clip(bounds, values[t]));
            this.values = values;
            this.base = baseline.values(startMillis, stepMillis, values.length + autoregression.leads());
            this.residuals = residuals(values, base);
            for (int t = 1; t < values.length; t++) {
                if (Double.isNaN(values[t]) && !Double.isNaN(values[t - 1])) {
                    double[] ahead = autoregression.predict(residuals, t - 1);
                    for (int k = 0; t + k < values.length && Double.isNaN(values[t + k]); k++) {
                        residuals[t + k] = ahead[Math.min(k, ahead.length - 1)];
                    }
                }
            }
        }

        /** The forecast from {@code origin}, by lead from 0, before clipping. */
        double[] center(int origin) {
            double[] ahead = autoregression.predict(residuals, origin);
            double[] center = new double[ahead.length + 1];
            center[0] = Double.isNaN(values[origin]) ? base[origin] + residuals[origin] : values[origin];
            for (int lead = 1; lead < center.length; lead++) {
                center[lead] = base[origin + lead] + ahead[lead - 1];
            }
            return center;
        }

        /** What a forecast value becomes: zero by night, and otherwise within the bounds. */
        double settle(double value, int origin, int lead) {
            return clip(bounds, nightSlots > 0 && Nights.isDark(values, origin, lead, nightSlots) ? 0 : value);
        }
    }
}
