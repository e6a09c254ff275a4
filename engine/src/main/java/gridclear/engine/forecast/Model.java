package gridclear.engine.forecast;

import static java.util.stream.Collectors.joining;

import gridclear.engine.forecast.ErrorSampler.Draw;
import gridclear.engine.forecast.ForecastSpec.Window;
import gridclear.engine.forecast.SeriesModel.Track;
import gridclear.engine.history.History;
import gridclear.engine.model.SeriesBounds;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The fitted forecaster of all a market's series. Immutable, and safe to share between threads. */
public final class Model {
    /** Part of every version. Raise it when the same data would give other numbers. */
    private static final int METHOD = 1;

    private final ForecastSpec spec;
    private final Window window;
    private final List<String> names;
    private final List<SeriesModel> models;
    private final String version;
    private final long trainingValues;

    /** Absent where the point forecast is the only scenario. */
    private final @Nullable ErrorSampler sampler;

    private Model(ForecastSpec spec, History history, Window window) {
        this.spec = spec;
        this.window = window;
        this.names = List.copyOf(spec.series().keySet());
        long startMillis = window.from().toEpochMilli();
        List<double[]> training = new ArrayList<>();
        List<SeriesModel> fitted = new ArrayList<>();
        spec.series().forEach((name, bounds) -> {
            double[] values = SeriesModel.prepare(read(history, name, window), spec, bounds);
            training.add(values);
            fitted.add(SeriesModel.fit(spec, bounds, values, startMillis));
        });
        this.models = List.copyOf(fitted);
        this.version = digest(training);
        this.trainingValues = training.stream().mapToLong(v -> v.length).sum();
        if (spec.scenarioCount() == 1 || names.isEmpty()) {
            this.sampler = null;
        } else {
            PastErrors past = new PastErrors(models, training, startMillis, spec.leads());
            this.sampler = switch (spec.sampler()) {
                case ANALOG ->
                    new AnalogSampler(past, startMillis, spec.interval().toMillis());
                case GAUSSIAN -> new GaussianSampler(past);
            };
        }
    }

    /** Fits on the part of {@code history} that lies in {@code window}, which {@link ForecastSpec#training} gives. */
    public static Model fit(ForecastSpec spec, History history, Window window) {
        return new Model(spec, history, window);
    }

    public ForecastSpec spec() {
        return spec;
    }

    public Window window() {
        return window;
    }

    /** A digest of the method, the settings and the training data: equal versions make equal forecasts. */
    public String version() {
        return version;
    }

    /** The kinds of model in use, such as {@code daily+annual+autoregressive}, parted by commas if several. */
    public String kind() {
        return models.stream().map(m -> m.kind).distinct().sorted().collect(joining(", "));
    }

    /** The kind of model in use for each series. */
    public Map<String, String> kinds() {
        Map<String, String> kinds = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            kinds.put(names.get(i), models.get(i).kind);
        }
        return kinds;
    }

    /** All that was fitted for one of the series. */
    public Coefficients coefficients(String series) {
        return Coefficients.of(series, of(series));
    }

    /** Roughly the memory that the model holds, for those who cache many. */
    public long sizeBytes() {
        long weights = (long) names.size() * spec.maxLags() * spec.leads();
        return 8 * weights + (sampler == null ? 0 : 32 * trainingValues + (2 << 20));
    }

    /**
     * The scenarios for the interval that starts at {@code time}. Reads only {@link ForecastSpec#recent} of the history.
     *
     * @return empty if some series has never been observed
     */
    public Optional<Fan> forecast(History history, Instant time) {
        Window recent = spec.recent(time);
        List<Track> tracks = new ArrayList<>();
        int origin = spec.lookback() - Math.max(1, spec.delay());
        for (int i = 0; i < names.size(); i++) {
            double[] values = read(history, names.get(i), recent);
            int latest = values.length - 1;
            while (latest >= 0 && Double.isNaN(values[latest])) {
                latest--;
            }
            if (latest < 0 && models.get(i).observations == 0) {
                return Optional.empty();
            }
            origin = Math.max(origin, latest);
            tracks.add(models.get(i).track(values, recent.from().toEpochMilli()));
        }
        int firstLead = spec.delay() == 0 ? 0 : spec.lookback() - origin;
        return Optional.of(spread(tracks, origin, firstLead, time));
    }

    private Fan spread(List<Track> tracks, int origin, int firstLead, Instant time) {
        int leads = spec.leads();
        double[][] centers = tracks.stream().map(track -> track.center(origin)).toArray(double[][]::new);
        long originMillis = time.toEpochMilli() - firstLead * spec.interval().toMillis();
        List<Draw> draws = sampler == null
                ? List.of(new Draw(1, new double[names.size() * leads]))
                : sampler.draw(spec.scenarioCount(), centers, originMillis, random(time));
        double[] units = Arrays.stream(centers).mapToDouble(Model::stepsPerUnit).toArray();
        List<Fan.Trajectory> trajectories = new ArrayList<>();
        for (Draw draw : draws) {
            Map<String, double[]> series = new LinkedHashMap<>();
            for (int i = 0; i < names.size(); i++) {
                double[] values = new double[spec.periods()];
                for (int period = 0; period < values.length; period++) {
                    int lead = firstLead + period;
                    double value = centers[i][lead] + (period == 0 ? 0 : draw.errors()[i * leads + lead - 1]);
                    values[period] = lead == 0
                            ? SeriesModel.clip(models.get(i).bounds, value)
                            : tracks.get(i).settle(round(value, centers[i][0], units[i]), origin, lead);
                }
                series.put(names.get(i), values);
            }
            String name = sampler == null ? "point" : "s" + (trajectories.size() + 1);
            trajectories.add(new Fan.Trajectory(name, draw.probability(), series));
        }
        return new Fan(trajectories);
    }

    /** Six digits are more than any forecast knows, and a third of the text. A value that only persists keeps all. */
    private static double round(double value, double current, double stepsPerUnit) {
        return Math.abs(value - current) * stepsPerUnit < 1e-6
                ? current
                : Math.rint(value * stepsPerUnit) / stepsPerUnit + 0.0;
    }

    private static double stepsPerUnit(double[] center) {
        double largest = Arrays.stream(center).map(Math::abs).max().orElse(0);
        double steps = 1;
        while (steps < 1e12 && largest * steps < 1e5) {
            steps *= 10;
        }
        return steps;
    }

    /** {@link Random}'s algorithms are fixed by its specification. The mixing parts neighbouring seeds. */
    private Random random(Instant time) {
        long mixed = spec.seed() * 0x9E3779B97F4A7C15L + time.toEpochMilli();
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return new Random(mixed ^ (mixed >>> 31));
    }

    SeriesModel of(String name) {
        return models.get(names.indexOf(name));
    }

    private double[] read(History history, String name, Window range) {
        long first = history.index(range.from());
        if (!history.interval().equals(spec.interval()) || !history.time(first).equals(range.from())) {
            throw new IllegalArgumentException(
                    "the history is not on the grid of " + spec.start() + " and every " + spec.interval());
        }
        return history.values(name, first, (int) (history.index(range.until()) - first));
    }

    private String digest(List<double[]> training) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            ByteBuffer settings = ByteBuffer.allocate(64)
                    .putInt(METHOD)
                    .putLong(spec.interval().toMillis())
                    .putInt(spec.periods())
                    .putInt(spec.delay())
                    .putLong(window.from().toEpochMilli())
                    .putLong(window.until().toEpochMilli());
            digest.update(settings.array());
            for (int i = 0; i < names.size(); i++) {
                digest.update((names.get(i) + '\0').getBytes(StandardCharsets.UTF_8));
                ByteBuffer values = ByteBuffer.allocate(8 * (training.get(i).length + 2));
                SeriesBounds bounds = models.get(i).bounds;
                values.asDoubleBuffer().put(bounds.min()).put(bounds.max()).put(training.get(i));
                digest.update(values.array());
            }
            return HexFormat.of().formatHex(digest.digest(), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
