package gridclear.platform.messaging;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The events that were read but are not yet stored, in one queue for each market. Past a memory budget only their
 * offsets are kept, so reading goes on and a slow market does not hold up the others in its partition.
 */
final class Backlog {
    private static final long BATCH_BYTES = 8 << 20;

    /** One waiting event. Its delivery is null if it must be read again. */
    record Entry(
            Progress progress,
            long first,
            long last,
            int bytes,
            @Nullable Delivery delivery) {}

    /** How far one assignment of a partition has come. */
    static final class Progress {
        final TopicPartition partition;
        private final TreeSet<Long> unfinished = new TreeSet<>();

        Progress(TopicPartition partition) {
            this.partition = partition;
        }
    }

    private final long budgetBytes;
    /** A market is in here from its first event until a worker finds its queue empty. */
    private final Map<String, Deque<Entry>> queues = new HashMap<>();

    private long heldBytes;
    private int size;

    Backlog(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    /** Returns true if the market was idle, and so needs a worker. */
    synchronized boolean add(Progress progress, Delivery delivery) {
        boolean idle = !queues.containsKey(delivery.market());
        Deque<Entry> queue = queues.computeIfAbsent(delivery.market(), market -> new ArrayDeque<>());
        int bytes = delivery.payload().length;
        // Markets that keep up have a second budget to themselves.
        boolean hold = heldBytes + bytes <= budgetBytes || (queue.size() < 2 && heldBytes <= 2 * budgetBytes);
        queue.add(new Entry(progress, delivery.first(), delivery.last(), bytes, hold ? delivery : null));
        heldBytes += hold ? bytes : 0;
        size++;
        progress.unfinished.add(delivery.first());
        return idle;
    }

    /** The market's oldest events, which stay queued until finished. If there are none, the market becomes idle. */
    synchronized List<Entry> next(String market, int limit) {
        List<Entry> batch = new ArrayList<>();
        long bytes = 0;
        for (Entry entry : queues.getOrDefault(market, new ArrayDeque<>())) {
            if (batch.size() == limit
                    || bytes >= BATCH_BYTES
                    || (!batch.isEmpty()
                            && !entry.progress().equals(batch.get(0).progress()))) {
                break;
            }
            batch.add(entry);
            bytes += entry.bytes();
        }
        if (batch.isEmpty()) {
            queues.remove(market);
        }
        return batch;
    }

    synchronized void finish(String market, List<Entry> batch) {
        Deque<Entry> queue = queues.get(market);
        for (Entry entry : batch) {
            // It is gone already if its partition was revoked meanwhile.
            if (queue != null && entry.equals(queue.peek())) {
                forget(queue.remove());
            }
        }
    }

    /** Drops a partition's events: its next owner reads them again. */
    synchronized void revoke(Progress progress) {
        for (Deque<Entry> queue : queues.values()) {
            queue.stream().filter(entry -> entry.progress().equals(progress)).forEach(this::forget);
            queue.removeIf(entry -> entry.progress().equals(progress));
        }
    }

    /** The offset of the partition's oldest event that is not stored, or {@code Long.MAX_VALUE}. */
    synchronized long firstUnfinished(Progress progress) {
        return progress.unfinished.isEmpty() ? Long.MAX_VALUE : progress.unfinished.first();
    }

    synchronized int size() {
        return size;
    }

    private void forget(Entry entry) {
        entry.progress().unfinished.remove(entry.first());
        heldBytes -= entry.delivery() == null ? 0 : entry.bytes();
        size--;
    }
}
