package gridclear.platform.messaging;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * This replica's share of one topic. Its thread only polls, and never waits for a handler, so that no solve is long
 * enough to lose a partition. It commits the offset of the oldest event that is not yet stored.
 */
public final class Subscription {
    private static final Logger LOG = Logger.getLogger(Subscription.class);
    private static final int MAX_WAITING_EVENTS = 500_000;
    private static final long COMMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final class Partition {
        final Backlog.Progress progress;
        final Assembler assembler = new Assembler();
        long read = -1;
        long committed = -1;

        Partition(TopicPartition partition) {
            progress = new Backlog.Progress(partition);
        }
    }

    private final Topic topic;
    private final KafkaClients clients;
    private final Backlog backlog;
    private final Workers<?> workers;
    private final Loop loop;
    private final Map<TopicPartition, Partition> owned = new ConcurrentHashMap<>();
    private volatile @Nullable KafkaConsumer<String, byte[]> consumer;
    private volatile int partitionCount;
    private volatile long unread;
    private long lastCommitNanos = System.nanoTime();

    Subscription(Topic topic, KafkaClients clients, Backlog backlog, Workers<?> workers) {
        this.topic = topic;
        this.clients = clients;
        this.backlog = backlog;
        this.workers = workers;
        loop = new Loop(topic.id() + "-consumer", this::poll);
    }

    /**
     * Whether this replica is the one that gets the market's events, and so should do its timed work too. Two may
     * briefly both say yes; none may while the group is forming or Kafka is down.
     */
    public boolean owns(String market) {
        int count = partitionCount;
        return count > 0
                && owned.containsKey(new TopicPartition(clients.name(topic), KafkaClients.partition(market, count)));
    }

    /** Events on this replica's partitions that are not stored yet. */
    long lag() {
        return unread + backlog.size();
    }

    int partitions() {
        return owned.size();
    }

    boolean isAlive() {
        return loop.isAlive();
    }

    void start() {
        loop.start();
    }

    void stop() {
        workers.stop();
        KafkaConsumer<String, byte[]> current = consumer;
        loop.stop(() -> {
            if (current != null) {
                current.wakeup();
            }
        });
        try {
            close();
        } catch (RuntimeException e) {
            LOG.debugf("Left the group for %s uncleanly: %s", topic.id(), e);
        }
    }

    private void poll() throws InterruptedException {
        KafkaConsumer<String, byte[]> current = consumer;
        try {
            if (current == null) {
                clients.ensureTopics();
                current = clients.member(topic);
                consumer = current;
                current.subscribe(List.of(clients.name(topic)), new Rebalances(current));
            }
            if (backlog.size() > MAX_WAITING_EVENTS) {
                current.pause(current.assignment());
            } else {
                current.resume(current.paused());
            }
            for (ConsumerRecord<String, byte[]> record : current.poll(Duration.ofMillis(500))) {
                accept(record);
            }
            if (System.nanoTime() - lastCommitNanos > COMMIT_NANOS) {
                lastCommitNanos = System.nanoTime();
                commit(current);
            }
        } catch (WakeupException stopping) {
            LOG.debugf("Stopping %s", topic.id());
        } catch (RuntimeException e) {
            // Records may have been skipped, so start again from the committed offsets.
            close();
            throw e;
        }
    }

    private void accept(ConsumerRecord<String, byte[]> record) {
        Partition partition = Objects.requireNonNull(owned.get(new TopicPartition(record.topic(), record.partition())));
        Delivery delivery = partition.assembler.accept(record);
        if (delivery != null && backlog.add(partition.progress, delivery)) {
            workers.wake(delivery.market());
        }
        partition.read = record.offset() + 1;
    }

    private void commit(KafkaConsumer<String, byte[]> current) {
        Map<TopicPartition, OffsetAndMetadata> offsets = storedOffsets(owned.keySet());
        if (!offsets.isEmpty()) {
            current.commitAsync(offsets, (done, failure) -> {
                if (failure == null) {
                    done.forEach((name, offset) -> {
                        Partition partition = owned.get(name);
                        if (partition != null) {
                            partition.committed = offset.offset();
                        }
                    });
                }
            });
        }
        unread = current.assignment().stream()
                .mapToLong(name -> current.currentLag(name).orElse(0))
                .sum();
    }

    private Map<TopicPartition, OffsetAndMetadata> storedOffsets(Collection<TopicPartition> names) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (TopicPartition name : names) {
            Partition partition = owned.get(name);
            if (partition != null) {
                long waiting =
                        Math.min(backlog.firstUnfinished(partition.progress), partition.assembler.firstIncomplete());
                long stored = Math.min(partition.read, waiting);
                if (stored > partition.committed) {
                    offsets.put(name, new OffsetAndMetadata(stored));
                }
            }
        }
        return offsets;
    }

    private void release(Collection<TopicPartition> names) {
        for (TopicPartition name : names) {
            Partition partition = owned.remove(name);
            if (partition != null) {
                backlog.revoke(partition.progress);
            }
        }
    }

    private void close() {
        KafkaConsumer<String, byte[]> current = consumer;
        consumer = null;
        try {
            if (current != null) {
                current.close(CloseOptions.timeout(Duration.ofSeconds(2)));
            }
        } finally {
            release(List.copyOf(owned.keySet()));
        }
    }

    private final class Rebalances implements ConsumerRebalanceListener {
        private final KafkaConsumer<String, byte[]> member;

        Rebalances(KafkaConsumer<String, byte[]> member) {
            this.member = member;
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> names) {
            names.forEach(name -> owned.putIfAbsent(name, new Partition(name)));
            if (!names.isEmpty()) {
                partitionCount = member.partitionsFor(clients.name(topic)).size();
                LOG.infof("Reading %d of %d partitions of %s", owned.size(), partitionCount, topic.id());
            }
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> names) {
            try {
                member.commitSync(storedOffsets(names), Duration.ofSeconds(1));
            } catch (KafkaException e) {
                LOG.debugf("The next owner will see some events again: %s", e);
            } finally {
                release(names);
            }
        }

        @Override
        public void onPartitionsLost(Collection<TopicPartition> names) {
            release(names);
        }
    }
}
