package gridclear.settlement.ledger;

import gridclear.platform.db.DatabaseException;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.LedgerHeadEvent;
import gridclear.platform.messaging.Outbox;
import gridclear.platform.messaging.Topic;
import gridclear.settlement.books.Account;
import gridclear.settlement.books.Clearing;
import gridclear.settlement.books.Content;
import gridclear.settlement.books.Entry;
import gridclear.settlement.books.Posting;
import gridclear.settlement.markets.Market;
import gridclear.settlement.markets.Markets;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The only way to write to a market's ledger: one transaction at a time, among all replicas. */
@Singleton
public class Ledger {
    private static final Logger LOG = Logger.getLogger(Ledger.class);
    private static final int TIMEOUT_SECONDS = 300;
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    private final Jdbc jdbc;
    private final Markets markets;
    private final Postings postings;
    private final Entries entries;
    private final Accounts accounts;
    private final Summaries summaries;
    private final Imbalance imbalance;
    private final Outbox outbox;
    private final Clock clock;
    private final Counter postingCount;
    private final Counter entryCount;
    private final int takeoverMillis;

    Ledger(
            Jdbc jdbc,
            Markets markets,
            Postings postings,
            Entries entries,
            Accounts accounts,
            Summaries summaries,
            Imbalance imbalance,
            Outbox outbox,
            Clock clock,
            MeterRegistry metrics,
            @ConfigProperty(name = "gridclear.takeover-millis", defaultValue = "10000") int takeoverMillis) {
        this.jdbc = jdbc;
        this.markets = markets;
        this.postings = postings;
        this.entries = entries;
        this.accounts = accounts;
        this.summaries = summaries;
        this.imbalance = imbalance;
        this.outbox = outbox;
        this.clock = clock;
        this.takeoverMillis = takeoverMillis;
        postingCount = metrics.counter("gridclear.ledger.postings");
        entryCount = metrics.counter("gridclear.ledger.entries");
    }

    /** Commits everything that the work stores, or nothing. */
    public <T> T write(Market market, Function<Journal, T> work) {
        Journal journal = new Journal(market);
        try {
            T result = QuarkusTransaction.requiringNew()
                    .timeout(TIMEOUT_SECONDS)
                    .call(() -> {
                        journal.open();
                        T done = work.apply(journal);
                        journal.flush();
                        journal.appended().ifPresent(head -> summaries.extend(market, head));
                        return done;
                    });
            journal.appended().ifPresent(head -> {
                imbalance.posted(market.id(), journal.sequenceBefore + 1, head.sequence());
                postingCount.increment((double) (head.sequence() - journal.sequenceBefore));
                entryCount.increment((double) (head.entriesThrough() - journal.entriesBefore));
            });
            return result;
        } catch (DatabaseException e) {
            if (e.getCause() instanceof SQLException sql && LOCK_NOT_AVAILABLE.equals(sql.getSQLState())) {
                evictFrozenHolder(market);
            }
            throw e;
        }
    }

    /** PostgreSQL's idle timeout misses a replica that froze in the middle of a statement. */
    private void evictFrozenHolder(Market market) {
        List<Boolean> evicted = jdbc.list("""
                select pg_terminate_backend(pid) from pg_locks join pg_stat_activity using (pid)
                where locktype = 'advisory' and granted and classid = 'posting'::regclass and objid = hashtext(?)::oid
                  and usename = current_user and datname = current_database() and wait_event_type = 'Client'
                  and state_change < clock_timestamp() - ? * interval '1 millisecond'
                """, row -> row.getBoolean(1), market.id(), takeoverMillis);
        if (!evicted.isEmpty()) {
            LOG.warn("Took the ledger over from a replica that had stopped answering");
        }
    }

    /** The end of one market's chain, for as long as its lock is held. */
    public final class Journal {
        private final Market market;
        private final Map<Account, Long> numbers = new HashMap<>();
        private final List<Postings.Sourced> queued = new ArrayList<>();
        private final List<EntryRows> queuedRows = new ArrayList<>();
        private @Nullable Posting head;
        private long sequenceBefore;
        private long entriesBefore;

        private Journal(Market market) {
            this.market = market;
        }

        public Market market() {
            return market;
        }

        public Optional<Posting> head() {
            return Optional.ofNullable(head);
        }

        /** Adds a posting for the clearing's interval and revision, and publishes the new head. */
        public void append(Clearing clearing, int adjustment, Content content) {
            queue(clearing, adjustment, content);
            flush();
        }

        /** As {@link #append}, but no query sees the posting before the next {@link #flush}. */
        public void queue(Clearing clearing, int adjustment, Content content) {
            List<Entry> lines = content.entries();
            Posting previous = head;
            Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
            Posting posting = new Posting(
                            market.id(),
                            previous == null ? 1 : previous.sequence() + 1,
                            clearing.intervalStart(),
                            clearing.intervalEnd(),
                            clearing.revision(),
                            adjustment,
                            adjustment == 0 ? clearing.status() : Posting.METERED,
                            adjustment == 0 ? clearing.reason() : null,
                            // Replicas' clocks differ, and reading the ledger as of a time needs them in order.
                            previous != null && previous.postedAt().isAfter(now) ? previous.postedAt() : now,
                            lines.size(),
                            lines.size() + (previous == null ? 0 : previous.entriesThrough()),
                            content.hash(),
                            previous == null ? market.origin() : previous.hash(),
                            "")
                    .sealed();
            queued.add(new Postings.Sourced(posting, content.source()));
            queuedRows.add(new EntryRows(posting, lines, numbers(lines)));
            head = posting;
        }

        public void flush() {
            if (queued.isEmpty()) {
                return;
            }
            postings.insert(queued);
            entries.insert(queuedRows);
            outbox.addAll(
                    Topic.LEDGER_HEADS,
                    market.id(),
                    queued.stream().map(each -> headEvent(each.posting())).toList());
            queued.clear();
            queuedRows.clear();
        }

        private static Outbox.Event headEvent(Posting posting) {
            return new Outbox.Event(
                    String.valueOf(posting.sequence()),
                    new LedgerHeadEvent(
                            posting.market(),
                            posting.sequence(),
                            posting.intervalStart(),
                            posting.postedAt(),
                            posting.hash()));
        }

        private long[] numbers(List<Entry> lines) {
            if (numbers.isEmpty()) {
                accounts.byNumber(market.id()).forEach((number, account) -> numbers.put(account, number));
            }
            List<Account> unknown = lines.stream()
                    .map(Entry::account)
                    .filter(account -> !numbers.containsKey(account))
                    .distinct()
                    .toList();
            if (!unknown.isEmpty()) {
                accounts.add(market.id(), unknown).forEach(added -> numbers.put(added.getValue(), added.getKey()));
            }
            return lines.stream()
                    .mapToLong(line -> Objects.requireNonNull(numbers.get(line.account())))
                    .toArray();
        }

        private void open() {
            jdbc.list(
                    "select set_config('lock_timeout', ?, true),"
                            + " pg_advisory_xact_lock('posting'::regclass::oid::int, hashtext(?))",
                    row -> true,
                    String.valueOf(takeoverMillis),
                    market.id());
            markets.register(market);
            head = postings.head(market.id()).orElse(null);
            sequenceBefore = head().map(Posting::sequence).orElse(0L);
            entriesBefore = head().map(Posting::entriesThrough).orElse(0L);
        }

        private Optional<Posting> appended() {
            return head().filter(posting -> posting.sequence() > sequenceBefore);
        }
    }
}
