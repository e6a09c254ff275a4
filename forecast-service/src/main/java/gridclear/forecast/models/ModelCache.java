package gridclear.forecast.models;

import gridclear.engine.forecast.ForecastSpec.Window;
import gridclear.engine.forecast.Model;
import gridclear.forecast.markets.Market;
import gridclear.forecast.observations.Observations;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Each market's model in use. Fitting is repeatable, so one that is dropped, or another replica's, is fitted again. */
@Singleton
public class ModelCache {
    private static final Logger LOG = Logger.getLogger(ModelCache.class);

    private record Entry(Model model, long trainingCount) {}

    private final Observations observations;
    private final Timer fitting;
    private final long limitBytes = Runtime.getRuntime().maxMemory() / 3;

    /** Least recently used first. */
    private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    private long bytes;

    ModelCache(Observations observations, MeterRegistry metrics) {
        this.observations = observations;
        this.fitting = metrics.timer("gridclear.forecast.fit");
    }

    /** The model for this interval. It may have to be fitted, so never call this in a transaction. */
    public Model modelFor(Market market, Instant interval) {
        Window window = market.training(interval);
        Entry entry = get(market.id());
        if (entry != null
                && entry.trainingCount() == market.trainingCount()
                && entry.model().window().equals(window)
                && entry.model().spec().equals(market.spec())) {
            return entry.model();
        }
        Timer.Sample started = Timer.start();
        Model model = Model.fit(market.spec(), observations.read(market, window.from(), window.until()), window);
        started.stop(fitting);
        LOG.infof("Fitted model %s (%s) on %s until %s", model.version(), model.kind(), window.from(), window.until());
        put(market.id(), new Entry(model, market.trainingCount()));
        return model;
    }

    private synchronized @Nullable Entry get(String market) {
        return entries.get(market);
    }

    private synchronized void put(String market, Entry entry) {
        Entry replaced = entries.put(market, entry);
        bytes += entry.model().sizeBytes()
                - (replaced == null ? 0 : replaced.model().sizeBytes());
        Iterator<Entry> oldest = entries.values().iterator();
        while (bytes > limitBytes && entries.size() > 1) {
            bytes -= oldest.next().model().sizeBytes();
            oldest.remove();
        }
    }
}
