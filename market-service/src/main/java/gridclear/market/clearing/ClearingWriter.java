package gridclear.market.clearing;

import gridclear.engine.io.CaseJson;
import gridclear.engine.model.Case;
import gridclear.market.prices.Flag;
import gridclear.market.prices.PriceStore;
import gridclear.market.registry.Market;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.PriceEvent;
import gridclear.platform.json.Json;
import gridclear.platform.messaging.Outbox;
import gridclear.platform.messaging.Topic;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Commits clearings, the devices' new state and the outgoing events, all or nothing. */
@Singleton
public class ClearingWriter {
    private final Jdbc jdbc;
    private final Outbox outbox;
    private final PriceStore prices;
    private final Clock clock;

    ClearingWriter(Jdbc jdbc, Outbox outbox, PriceStore prices, Clock clock) {
        this.jdbc = jdbc;
        this.outbox = outbox;
        this.prices = prices;
        this.clock = clock;
    }

    /** Takes consecutive intervals. Writes nothing, and returns false, if the first has been cleared meanwhile. */
    boolean commit(Market market, List<ClearedInterval> intervals) {
        List<@Nullable Object[]> rows =
                intervals.stream().map(interval -> row(market, interval)).toList();
        List<Notice> notices = intervals.stream()
                .flatMap(interval -> interval.notices().stream())
                .toList();
        ClearedInterval last = intervals.get(intervals.size() - 1);
        return QuarkusTransaction.requiringNew().call(() -> {
            Optional<Long> publications = jdbc.first(
                    """
                    update market
                    set next_interval = ?, carried_state = ?, publications = publications + ?, lease_holder = null
                    where id = ? and next_interval = ?
                    returning publications
                    """,
                    row -> row.getLong(1),
                    market.grid().plus(last.start(), 1),
                    last.next().toJson(),
                    intervals.size(),
                    market.id(),
                    intervals.get(0).start());
            if (publications.isEmpty()) {
                return false;
            }
            jdbc.batch("""
                    insert into clearing (market, interval_start, devices, powers, states, detail, input_gzip)
                    values (?, ?, ?::jsonb, ?, ?, ?, ?)
                    """, rows, row -> row);
            if (!notices.isEmpty()) {
                jdbc.batch("""
                        insert into notice (market, interval_start, device, owner, kind, message) values (?, ?, ?, ?, ?, ?)
                        """, notices, notice -> new @Nullable Object[] {
                    market.id(),
                    notice.intervalStart(),
                    notice.device(),
                    notice.owner(),
                    notice.kind(),
                    notice.message()
                });
            }
            List<PriceEvent> events =
                    intervals.stream().map(interval -> event(market, interval)).toList();
            prices.publish(events, publications.get());
            outbox.addAll(
                    Topic.CLEARINGS,
                    market.id(),
                    IntStream.range(0, events.size())
                            .mapToObj(i ->
                                    twin(market, events.get(i), intervals.get(i).devices()))
                            .toList());
            return true;
        });
    }

    /** Publishes the confidential twin of a price event, in the caller's transaction. */
    public void tellSettlement(Market market, PriceEvent event, List<DeviceDispatch> devices) {
        outbox.addAll(Topic.CLEARINGS, market.id(), List.of(twin(market, event, devices)));
    }

    private static Outbox.Event twin(Market market, PriceEvent event, List<DeviceDispatch> devices) {
        ClearingEvent clearing = new ClearingEvent(
                market.id(),
                event.intervalStart(),
                event.intervalEnd(),
                event.revision(),
                event.status(),
                event.reason(),
                event.currency(),
                market.settings().timeZone(),
                market.grid().start(),
                event.publishedAt(),
                event.prices(),
                devices.stream()
                        .map(device -> new ClearingEvent.Device(
                                device.id(),
                                device.type(),
                                device.owner(),
                                device.terminals(),
                                device.cost(),
                                device.bids()))
                        .toList());
        return new Outbox.Event(event.intervalStart() + "/" + event.revision(), clearing);
    }

    private PriceEvent event(Market market, ClearedInterval interval) {
        return new PriceEvent(
                market.id(),
                interval.start(),
                market.grid().plus(interval.start(), 1),
                0,
                Flag.status(interval.flags()),
                Flag.labels(interval.flags()),
                null,
                market.settings().currency(),
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                interval.prices(),
                interval.advisory());
    }

    private static @Nullable Object[] row(Market market, ClearedInterval interval) {
        Case input = interval.input();
        Map<String, Double> powers = new LinkedHashMap<>();
        Map<String, Double> states = new LinkedHashMap<>();
        for (DeviceDispatch device : interval.devices()) {
            if (!device.type().equals("line")) {
                double power = device.terminals().stream()
                        .mapToDouble(ClearingEvent.Terminal::powerMw)
                        .sum();
                powers.put(device.id(), Math.rint(power * 1e6) / 1e6 + 0.0);
            }
            Double state = device.state();
            if (state != null) {
                states.put(device.id(), state);
            }
        }
        return new @Nullable Object[] {
            market.id(),
            interval.start(),
            Json.text(interval.devices()),
            Json.text(powers),
            Json.text(states),
            Json.text(interval.detail()),
            input == null ? null : gzip(Json.bytes(CaseJson.toTree(input)))
        };
    }

    private static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream(bytes.length / 2);
        try (OutputStream out = new GZIPOutputStream(packed, 8192) {
            {
                // The gate waits for this, and digits gain little from more effort.
                def.setLevel(java.util.zip.Deflater.BEST_SPEED);
            }
        }) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
