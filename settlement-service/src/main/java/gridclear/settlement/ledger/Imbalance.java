package gridclear.settlement.ledger;

import gridclear.platform.db.Jdbc;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The metric of how far stored postings are from summing to zero at each net. Each scrape reads back the newest
 * postings that this replica has made; an audit covers the rest.
 */
@Singleton
public class Imbalance {
    private static final int POSTINGS_PER_SCRAPE = 20;

    private record Run(long first, long last) {}

    private final Jdbc jdbc;
    private final Map<String, Run> unread = new ConcurrentHashMap<>();
    private final Map<String, Double> microsByMarket = new ConcurrentHashMap<>();

    Imbalance(Jdbc jdbc, MeterRegistry metrics) {
        this.jdbc = jdbc;
        Gauge.builder("gridclear.ledger.imbalance.micros", this::measure)
                .description("Millionths by which stored postings miss zero at their nets; anything but 0 is a fault")
                .register(metrics);
    }

    void posted(String market, long first, long last) {
        unread.merge(market, new Run(first, last), (old, now) -> new Run(old.first(), now.last()));
    }

    /** Only an audit of the whole ledger can bring the metric down again. */
    public void found(String market, double micros, boolean wholeLedger) {
        if (micros > 0) {
            microsByMarket.merge(market, micros, Math::max);
        } else if (wholeLedger) {
            microsByMarket.remove(market);
        }
    }

    private double measure() {
        for (String market : List.copyOf(unread.keySet())) {
            Run run = unread.remove(market);
            if (run != null) {
                found(
                        market,
                        readBack(market, Math.max(run.first(), run.last() - POSTINGS_PER_SCRAPE + 1), run.last()),
                        false);
            }
        }
        return microsByMarket.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private double readBack(String market, long first, long last) {
        return jdbc.first(
                        """
                        select coalesce(sum(abs(total)), 0) from (
                            select sum(amount_micros) as total from (
                                select ?::text collate "C" as market, ?::bigint as first_sequence, ?::bigint as last_sequence,
                                       '-infinity'::timestamptz as first_interval, 'infinity'::timestamptz as last_interval
                            ) run,
                        """ + Summaries.ENTRIES_OF_RUN + "group by entry.sequence, net) nets",
                        row -> row.getDouble(1),
                        market,
                        first,
                        last)
                .orElseThrow();
    }
}
