package gridclear.platform.messaging;

import gridclear.platform.db.Jdbc;
import gridclear.platform.json.Json;
import jakarta.inject.Singleton;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Publishes events if and only if the caller's transaction commits. A market's events reach Kafka in the order they
 * were added, provided that the transactions which add them do not overlap: lock the market's row first.
 */
@Singleton
public class Outbox {
    /** The last two arguments of {@link #add}. */
    public record Event(String subject, Object value) {}

    private final Jdbc jdbc;
    private final TransactionSynchronizationRegistry transactions;
    private final Relay relay;

    Outbox(Jdbc jdbc, TransactionSynchronizationRegistry transactions, Relay relay) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.relay = relay;
    }

    /**
     * Adds an event of any size.
     *
     * @param subject what tells this event from the market's others on the topic, such as {@code
     *     2030-01-01T00:00:00Z/0}; the event's id is {@code market/subject}
     * @param event a record to be written as JSON, or a {@code byte[]} of JSON
     */
    public void add(Topic topic, String market, String subject, Object event) {
        addAll(topic, market, List.of(new Event(subject, event)));
    }

    /** Adds events in order, in one round trip. */
    public void addAll(Topic topic, String market, List<Event> events) {
        if (transactions.getTransactionKey() == null) {
            throw new IllegalStateException("an event must be added inside the transaction that causes it");
        }
        if (events.isEmpty()) {
            return;
        }
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Event event : events) {
            byte[] payload = event.value() instanceof byte[] json ? json : Json.bytes(event.value());
            rows.add(new Object[] {topic.id(), market, event.subject(), payload});
        }
        if (topic.compacted()) {
            jdbc.update("""
                    insert into outbox_newest (topic, market, subject, payload) values (?, ?, ?, ?)
                    on conflict (topic, market) do update set subject = excluded.subject, payload = excluded.payload
                    """, rows.get(rows.size() - 1));
        }
        jdbc.batch("insert into outbox (topic, market, subject, payload) values (?, ?, ?, ?)", rows, row -> row);
        if (transactions.getResource(Outbox.class) == null) {
            transactions.putResource(Outbox.class, true);
            transactions.registerInterposedSynchronization(new Synchronization() {
                @Override
                public void beforeCompletion() {}

                @Override
                public void afterCompletion(int status) {
                    if (status == Status.STATUS_COMMITTED) {
                        relay.wake();
                    }
                }
            });
        }
    }
}
