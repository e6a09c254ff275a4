package gridclear.engine.forecast;

import static gridclear.engine.forecast.ForecastSpec.DAY_MILLIS;

import java.time.Duration;

/** Keeps a series such as solar power at exactly zero by night, which no sum of harmonics or errors would. */
final class Nights {
    /** A time of day is dark if it was zero on this many days in a row. */
    static final int DAYS = 3;

    private Nights() {}

    /** Intervals in a day, or 0 where times of day do not recur or are too many to follow. */
    static int slots(Duration interval) {
        long millis = interval.toMillis();
        return DAY_MILLIS % millis == 0 && millis >= 60_000 && millis < DAY_MILLIS ? (int) (DAY_MILLIS / millis) : 0;
    }

    /** Whether some time of day has always been zero. A calm spell in a wind series does not qualify. */
    static boolean occur(double[] values, int slots) {
        for (int slot = 0; slot < slots; slot++) {
            int zeros = 0;
            int t = slot;
            for (; t < values.length && (values[t] == 0 || Double.isNaN(values[t])); t += slots) {
                zeros += values[t] == 0 ? 1 : 0;
            }
            if (t >= values.length && zeros >= DAYS) {
                return true;
            }
        }
        return false;
    }

    /** Whether the time of day {@code lead} intervals after {@code origin} was zero on each of the last days. */
    static boolean isDark(double[] values, int origin, int lead, int slots) {
        int latest = origin - Math.floorMod(-lead, slots);
        boolean seen = false;
        for (int t = latest; t >= 0 && t > latest - DAYS * slots; t -= slots) {
            if (values[t] != 0 && !Double.isNaN(values[t])) {
                return false;
            }
            seen |= values[t] == 0;
        }
        return seen;
    }
}
