package gridclear.settlement.posting;

import gridclear.platform.events.ClearingEvent;
import gridclear.platform.json.Json;
import gridclear.platform.messaging.Events;
import gridclear.platform.messaging.Rejected;
import gridclear.platform.messaging.Topic;
import gridclear.settlement.alarms.Alarms;
import gridclear.settlement.books.Clearing;
import gridclear.settlement.books.Content;
import gridclear.settlement.books.IntervalBook;
import gridclear.settlement.books.Sources;
import gridclear.settlement.books.Unsettleable;
import gridclear.settlement.ledger.History;
import gridclear.settlement.ledger.Ledger;
import gridclear.settlement.ledger.Postings;
import gridclear.settlement.markets.Market;
import gridclear.settlement.markets.Markets;
import gridclear.settlement.meters.Meters;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;

/** Posts each clearing once. One that cannot be posted is set aside with an alarm, and holds nothing up. */
@Singleton
public class ClearingPoster {
    private static final int BATCH = 64;
    private static final int DEVICES_IN_LOAD = 2000;

    private static final class Conflict extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** A clearing, with the posting that it makes if it is its interval's first. */
    private record Worked(Market market, IntervalBook book, Content content) {
        static List<Worked> of(List<ClearingEvent> events) {
            return events.stream().map(Worked::of).toList();
        }

        static Worked of(ClearingEvent event) {
            IntervalBook book = IntervalBook.open(ClearingEvents.clearing(event));
            return new Worked(
                    ClearingEvents.market(event), book, Content.of(Sources.of(book.clearing()), book.dispatched()));
        }
    }

    private final Ledger ledger;
    private final Postings postings;
    private final Meters meters;
    private final Alarms alarms;
    private final ExecutorService executor;

    ClearingPoster(Ledger ledger, Postings postings, Meters meters, Alarms alarms, ExecutorService executor) {
        this.ledger = ledger;
        this.postings = postings;
        this.meters = meters;
        this.alarms = alarms;
        this.executor = executor;
    }

    void listen(@Observes StartupEvent start, Events events) {
        events.subscribe(Topic.CLEARINGS, ClearingEvent.class, BATCH, (market, clearings) -> post(clearings));
    }

    /** Posts one market's clearings in one transaction. */
    public void post(List<ClearingEvent> events) {
        try {
            ledger.write(ClearingEvents.market(events.get(0)), journal -> {
                Set<Instant> touched = new HashSet<>(postings.touched(
                        journal.market().id(),
                        events.stream().map(ClearingEvent::intervalStart).toList()));
                List<List<ClearingEvent>> loads = loads(events);
                CompletableFuture<List<Worked>> next = CompletableFuture.completedFuture(Worked.of(loads.get(0)));
                for (int i = 0; i < loads.size(); i++) {
                    List<Worked> load = await(next);
                    if (i + 1 < loads.size()) {
                        // The next load's arithmetic is done while PostgreSQL stores this one.
                        List<ClearingEvent> following = loads.get(i + 1);
                        next = CompletableFuture.supplyAsync(() -> Worked.of(following), executor);
                    }
                    load.forEach(worked -> post(journal, worked, touched));
                    journal.flush();
                }
                return events.size();
            });
        } catch (Unsettleable e) {
            throw setAside(events, Alarms.Cause.REFUSED, e.reason());
        } catch (Conflict e) {
            throw setAside(events, Alarms.Cause.CONFLICT, "it was posted before with other content");
        }
    }

    /** A batch that is rejected comes again one event at a time, and only then is the one at fault known. */
    private Rejected setAside(List<ClearingEvent> events, Alarms.Cause cause, String reason) {
        if (events.size() == 1) {
            ClearingEvent event = events.get(0);
            String detail = "Revision " + event.revision() + " of the clearing was set aside: " + reason + ".";
            alarms.raise(event.market(), cause, event.intervalStart(), detail, Json.text(event));
        }
        return new Rejected(reason);
    }

    /** Small clearings share their statements, which cost more than their rows. */
    private static List<List<ClearingEvent>> loads(List<ClearingEvent> events) {
        List<List<ClearingEvent>> loads = new ArrayList<>();
        for (int first = 0, end = 0; first < events.size(); first = end) {
            for (int devices = 0; end < events.size() && devices < DEVICES_IN_LOAD; end++) {
                devices += events.get(end).devices().size();
            }
            loads.add(events.subList(first, end));
        }
        return loads;
    }

    private static <T> T await(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void post(Ledger.Journal journal, Worked worked, Set<Instant> touched) {
        Clearing clearing = worked.book().clearing();
        Market market = journal.market();
        Markets.requireSameTerms(market, worked.market());
        if (!market.hasInterval(clearing.intervalStart())) {
            throw new Unsettleable("it starts no interval of the market, which has " + market.describe());
        }
        if (touched.add(clearing.intervalStart())) {
            reportGapBefore(journal, clearing.intervalStart());
            journal.queue(clearing, 0, worked.content());
            return;
        }
        journal.flush();
        History history = postings.history(market.id(), clearing.intervalStart());
        Optional<Clearing> posted = history.clearing(clearing.revision());
        if (posted.isPresent()) {
            if (!posted.get().equals(clearing)) {
                throw new Conflict();
            }
            return;
        }
        IntervalBook before = history.book().orElse(null);
        IntervalBook after = before == null ? worked.book() : before.with(clearing);
        if (before == null) {
            reportGapBefore(journal, clearing.intervalStart());
            journal.append(clearing, 0, worked.content());
        } else {
            journal.append(clearing, 0, Content.of(worked.content().source(), after.entriesSince(before)));
        }
        meters.settleStored(journal, after, history.nextAdjustment());
    }

    private void reportGapBefore(Ledger.Journal journal, Instant start) {
        if (journal.head().filter(head -> head.intervalEnd().equals(start)).isPresent()) {
            return;
        }
        journal.flush();
        Instant expected = postings.settledUntil(journal.market(), Long.MAX_VALUE);
        if (expected.isBefore(start)) {
            String detail = "The intervals from " + expected + " until " + start + " were missing when the next came.";
            alarms.raise(journal.market().id(), Alarms.Cause.GAP, expected, detail, null);
        }
    }
}
