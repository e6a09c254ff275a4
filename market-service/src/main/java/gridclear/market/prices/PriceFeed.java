package gridclear.market.prices;

import gridclear.market.registry.Market;
import gridclear.platform.db.Jdbc;
import gridclear.platform.http.Problem;
import gridclear.platform.json.Json;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Server-sent prices. Every stream reads on from its own place in the price table, so any replica can resume one
 * without a gap, and a slow reader holds one batch of memory at most.
 */
@Singleton
public class PriceFeed {
    private static final Logger LOG = Logger.getLogger(PriceFeed.class);
    /** How soon a price that another replica cleared is noticed. */
    private static final long POLL_MILLIS = 200;

    private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(15);
    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final int BATCH = 16;

    private record Place(String market, long seen) {}

    private record Message(long id, String json) {}

    /** Apart from {@code sending}, its fields belong to the feed's thread. */
    private static final class Reader {
        final Market market;
        final SseEventSink sink;
        final Sse sse;
        long seen;
        long sentAtNanos = System.nanoTime() - HEARTBEAT_NANOS;
        volatile boolean sending;

        Reader(Market market, long seen, SseEventSink sink, Sse sse) {
            this.market = market;
            this.seen = seen;
            this.sink = sink;
            this.sse = sse;
        }
    }

    private final Jdbc jdbc;
    private final PriceStore store;
    private final int maxStreams;
    private final Set<Reader> readers = ConcurrentHashMap.newKeySet();
    private final Semaphore wakeUps = new Semaphore(0);
    private final Thread thread = new Thread(this::run, "price-feed");

    PriceFeed(
            Jdbc jdbc,
            PriceStore store,
            MeterRegistry metrics,
            @ConfigProperty(name = "gridclear.prices.max-streams", defaultValue = "2000") int maxStreams) {
        this.jdbc = jdbc;
        this.store = store;
        this.maxStreams = maxStreams;
        Gauge.builder("gridclear.price.streams", readers::size)
                .description("Open streams of server-sent prices")
                .register(metrics);
    }

    void start(@Observes StartupEvent event) {
        thread.setDaemon(true);
        thread.start();
    }

    void stop(@Observes ShutdownEvent event) {
        thread.interrupt();
    }

    /** Says that there may be something new to send. */
    public void wake() {
        wakeUps.release();
    }

    void subscribe(Market market, long seen, SseEventSink sink, Sse sse) {
        if (readers.size() >= maxStreams) {
            throw new Problem(503, "This replica serves " + maxStreams + " price streams at once, and all are taken.");
        }
        readers.add(new Reader(market, seen, sink, sse));
        wake();
    }

    private void run() {
        try {
            while (true) {
                if (wakeUps.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                    wakeUps.drainPermits();
                }
                try {
                    pump();
                } catch (RuntimeException e) {
                    LOG.warnf("Price streams are waiting: %s", e.toString());
                    Thread.sleep(1000);
                }
            }
        } catch (InterruptedException stopping) {
            readers.forEach(this::drop);
        }
    }

    private void pump() {
        if (readers.isEmpty()) {
            return;
        }
        Map<String, Long> published = new HashMap<>();
        Object ids =
                readers.stream().map(reader -> reader.market.id()).distinct().toArray(String[]::new);
        jdbc.list(
                        "select id, publications from market where id = any (?)",
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        ids)
                .forEach(market -> published.put(market.getKey(), market.getValue()));
        Map<Place, List<Message>> batches = new HashMap<>();
        for (Reader reader : readers) {
            long quietNanos = System.nanoTime() - reader.sentAtNanos;
            long latest = published.getOrDefault(reader.market.id(), 0L);
            if (reader.sink.isClosed() || (reader.sending && quietNanos > STALL_NANOS)) {
                drop(reader);
            } else if (!reader.sending && reader.seen < latest) {
                Place place = new Place(reader.market.id(), reader.seen);
                send(reader, batches.computeIfAbsent(place, key -> batch(reader)));
            } else if (!reader.sending && quietNanos >= HEARTBEAT_NANOS) {
                send(reader, List.of());
            }
        }
    }

    private List<Message> batch(Reader reader) {
        return store.after(reader.market, reader.seen, BATCH).stream()
                .map(publication -> new Message(publication.number(), Json.text(publication.event())))
                .toList();
    }

    /** With no messages, sends a comment that keeps proxies from closing the stream. */
    private void send(Reader reader, List<Message> messages) {
        reader.sending = true;
        reader.sentAtNanos = System.nanoTime();
        try {
            CompletionStage<?> written = messages.isEmpty()
                    ? reader.sink.send(
                            reader.sse.newEventBuilder().comment("waiting").build())
                    : CompletableFuture.completedStage(true);
            for (Message message : messages) {
                written = reader.sink.send(reader.sse
                        .newEventBuilder()
                        .id(String.valueOf(message.id()))
                        .data(message.json())
                        .build());
                reader.seen = message.id();
            }
            var unused = written.whenComplete((result, failure) -> {
                reader.sending = false;
                if (failure != null) {
                    drop(reader);
                } else if (messages.size() == BATCH) {
                    wake();
                }
            });
        } catch (IllegalStateException closed) {
            drop(reader);
        }
    }

    private void drop(Reader reader) {
        if (readers.remove(reader) && !reader.sink.isClosed()) {
            reader.sink.close();
        }
    }
}
