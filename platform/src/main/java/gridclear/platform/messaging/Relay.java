package gridclear.platform.messaging;

import gridclear.platform.db.Jdbc;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/**
 * Moves the outbox to Kafka. Replicas take turns under an advisory lock, and a row is deleted only once Kafka has
 * it, so the first delivery of each market's events is in order and a crash can only repeat them.
 */
@Singleton
class Relay {
    private static final Logger LOG = Logger.getLogger(Relay.class);
    private static final int MAX_ROWS = 1000;
    private static final int MAX_BYTES = 8 << 20;
    private static final String LOCK = "'outbox'::regclass::oid::int, 0";

    private record Row(long id, Envelope envelope) {}

    private final Jdbc jdbc;
    private final KafkaClients clients;
    private final Sender sender;
    private final Semaphore work = new Semaphore(1);
    private final Loop loop = new Loop("outbox-relay", this::turn);
    /** Markets whose compacted topic may end in an old event, since a turn sent it but then failed. */
    private final Set<String> doubtful = new HashSet<>();

    Relay(Jdbc jdbc, KafkaClients clients, MeterRegistry metrics) {
        this.jdbc = jdbc;
        this.clients = clients;
        sender = new Sender(clients);
        Gauge.builder("gridclear.outbox.age.seconds", this::ageSeconds)
                .description("How long the oldest unpublished event has waited")
                .register(metrics);
    }

    void start(@Observes StartupEvent event) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent event) {
        loop.stop(this::wake);
        sender.close();
    }

    void wake() {
        work.release();
    }

    boolean isAlive() {
        return loop.isAlive();
    }

    private void turn() throws InterruptedException {
        // The timeout finds what a dead replica left behind.
        boolean woken = work.tryAcquire(1, TimeUnit.SECONDS);
        work.drainPermits();
        if (!woken && doubtful.isEmpty() && !(ageSeconds() > 0)) {
            return;
        }
        Map<Topic, Integer> partitions = new EnumMap<>(Topic.class);
        clients.ensureTopics();
        resendNewest();
        try {
            if (QuarkusTransaction.requiringNew().call(() -> publish(partitions))) {
                wake();
            }
            doubtful.clear();
        } catch (RuntimeException e) {
            evictStuckHolder();
            throw e;
        }
    }

    /** Returns whether more rows may be waiting. */
    private boolean publish(Map<Topic, Integer> partitions) throws InterruptedException {
        // Losing the delete in a crash only repeats events, so it need not wait for the disk.
        jdbc.list(
                "select set_config('synchronous_commit', 'off', true), set_config('lock_timeout', ?, true),"
                        + " pg_advisory_xact_lock(" + LOCK + ")",
                row -> true,
                String.valueOf(clients.takeoverMillis()));
        List<Row> rows = jdbc.list("""
                select * from (
                    select *, sum(octet_length(payload)) over (order by id) - octet_length(payload) as bytes_before
                    from (select * from outbox order by id limit ?) oldest
                ) sized where bytes_before < ? order by id
                """, Relay::read, MAX_ROWS, MAX_BYTES);
        if (rows.isEmpty()) {
            return false;
        }
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        long bytes = 0;
        for (Row row : rows) {
            Envelope envelope = row.envelope();
            Topic topic = envelope.topic();
            Integer count = partitions.get(topic);
            if (count == null) {
                count = sender.partitions(topic);
                partitions.put(topic, count);
            }
            records.addAll(envelope.records(clients.name(topic), count, clients.service()));
            bytes += envelope.payload().length;
            if (topic.compacted()) {
                doubtful.add(envelope.market());
            }
        }
        sender.send(records);
        jdbc.update("delete from outbox where id = any(?)", (Object)
                rows.stream().mapToLong(Row::id).toArray());
        return rows.size() == MAX_ROWS || bytes >= MAX_BYTES;
    }

    /**
     * A replica that froze in mid turn sends old events when it wakes, and compaction would keep those. Its turn
     * then fails, and this puts the newest last again.
     */
    private void resendNewest() {
        if (!doubtful.isEmpty()) {
            jdbc.update("""
                    insert into outbox (topic, market, subject, payload)
                    select topic, market, subject, payload from outbox_newest newest
                    where market = any(?)
                      and not exists (select from outbox where topic = newest.topic and market = newest.market)
                    for share of newest
                    """, (Object) doubtful.toArray(String[]::new));
            doubtful.clear();
        }
    }

    /** PostgreSQL's idle timeout misses a replica that froze in the middle of a statement. */
    private void evictStuckHolder() {
        List<Boolean> evicted = jdbc.list("""
                select pg_terminate_backend(pid) from pg_locks join pg_stat_activity using (pid)
                where locktype = 'advisory' and granted and classid = 'outbox'::regclass and objid = 0
                  and usename = current_user and datname = current_database()
                  and xact_start < clock_timestamp() - ? * interval '3 milliseconds'
                """, row -> row.getBoolean(1), clients.takeoverMillis());
        if (!evicted.isEmpty()) {
            LOG.warn("Took the outbox over from a replica that had stopped answering");
        }
    }

    private double ageSeconds() {
        return jdbc.first(
                        "select extract(epoch from clock_timestamp() - created_at) from outbox order by id limit 1",
                        row -> Math.max(row.getDouble(1), 0.001))
                .orElse(0.0);
    }

    private static Row read(ResultSet row) throws SQLException {
        return new Row(
                row.getLong("id"),
                new Envelope(
                        Topic.withId(row.getString("topic")),
                        row.getString("market"),
                        row.getString("subject"),
                        Jdbc.instant(row, "created_at"),
                        row.getBytes("payload")));
    }
}
