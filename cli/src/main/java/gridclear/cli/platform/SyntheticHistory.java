package gridclear.cli.platform;

import gridclear.engine.history.History;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Made-up wind and demand, in MW. A seed always gives the same values, and a longer history only adds to them. */
final class SyntheticHistory {
    private static final double WIND_RATING_MW = 30;
    private static final double WEATHER_HOURS = 14;
    private static final double DEMAND_HOURS = 4;

    private SyntheticHistory() {}

    static History generate(Instant start, Instant until, Duration interval, long seed) {
        int length = (int) Duration.between(start, until).dividedBy(interval);
        double hours = interval.toMillis() / 3.6e6;
        Random random = new Random(seed);
        double[] wind = new double[length];
        double[] demand = new double[length];
        double weather = 0;
        double habit = 0;
        for (int i = 0; i < length; i++) {
            double day = 2 * Math.PI * (start.getEpochSecond() % 86_400 / 3600.0 + i * hours) / 24;
            weather = drift(weather, hours / WEATHER_HOURS, random);
            habit = drift(habit, hours / DEMAND_HOURS, random);
            double metresPerSecond = 8.5 + 2.8 * weather + 0.9 * StrictMath.cos(day);
            double share = Math.min(1, Math.max(0, (metresPerSecond - 3) / 9));
            wind[i] = kilowattPrecision(WIND_RATING_MW * share * share);
            demand[i] = kilowattPrecision(
                    17 - 4 * StrictMath.cos(day - 0.8) - 2.5 * StrictMath.cos(2 * day - 0.9) + 0.7 * habit);
        }
        return History.of(start, interval, new TreeMap<>(Map.of("wind", wind, "demand", demand)));
    }

    /** One step of an Ornstein-Uhlenbeck process with unit variance. */
    private static double drift(double value, double timeConstants, Random random) {
        double kept = StrictMath.exp(-timeConstants);
        return kept * value + Math.sqrt(1 - kept * kept) * random.nextGaussian();
    }

    private static double kilowattPrecision(double megawatts) {
        return Math.round(megawatts * 1000) / 1000.0;
    }
}
