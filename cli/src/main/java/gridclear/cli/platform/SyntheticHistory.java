package gridclear.cli.platform;

import gridclear.engine.history.History;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Made-up wind, sun and demand, in MW. A seed always gives the same values, and a longer history only adds to them. */
final class SyntheticHistory {
    private static final double WIND_RATING_MW = 180;
    private static final double SOLAR_RATING_MW = 70;
    private static final double WEATHER_HOURS = 14;
    private static final double CLOUD_HOURS = 8;
    private static final double DEMAND_HOURS = 4;

    private SyntheticHistory() {}

    /** Its {@code start} is a local midnight. */
    static History generate(Instant start, Instant until, Duration interval, long seed) {
        int length = (int) Duration.between(start, until).dividedBy(interval);
        double hours = interval.toMillis() / 3.6e6;
        Random random = new Random(seed);
        double[] wind = new double[length];
        double[] solar = new double[length];
        double[] demand = new double[length];
        double weather = 0;
        double cloud = 0;
        double habit = 0;
        for (int i = 0; i < length; i++) {
            double day = 2 * Math.PI * i * hours / 24;
            weather = drift(weather, hours / WEATHER_HOURS, random);
            cloud = drift(cloud, hours / CLOUD_HOURS, random);
            habit = drift(habit, hours / DEMAND_HOURS, random);
            double metresPerSecond = 9 + 2.2 * weather + 0.9 * StrictMath.cos(day);
            double share = unit((metresPerSecond - 3) / 9);
            wind[i] = kilowattPrecision(WIND_RATING_MW * share * share);
            solar[i] = kilowattPrecision(SOLAR_RATING_MW * unit(-StrictMath.cos(day)) * unit(0.75 - 0.2 * cloud));
            demand[i] = kilowattPrecision(
                    160 - 38 * StrictMath.cos(day - 0.8) - 22 * StrictMath.cos(2 * day - 0.6) + 6 * habit);
        }
        return History.of(start, interval, new TreeMap<>(Map.of("wind", wind, "solar", solar, "demand", demand)));
    }

    /** One step of an Ornstein-Uhlenbeck process with unit variance. */
    private static double drift(double value, double timeConstants, Random random) {
        double kept = StrictMath.exp(-timeConstants);
        return kept * value + Math.sqrt(1 - kept * kept) * random.nextGaussian();
    }

    private static double unit(double share) {
        return Math.min(1, Math.max(0, share));
    }

    private static double kilowattPrecision(double megawatts) {
        return Math.round(megawatts * 1000) / 1000.0;
    }
}
