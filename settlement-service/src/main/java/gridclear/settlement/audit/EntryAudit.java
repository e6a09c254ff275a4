package gridclear.settlement.audit;

import gridclear.platform.db.Jdbc;
import gridclear.settlement.books.Account;
import gridclear.settlement.books.Reading;
import gridclear.settlement.ledger.Accounts;
import gridclear.settlement.ledger.Entries;
import gridclear.settlement.ledger.Imbalance;
import gridclear.settlement.ledger.Postings;
import gridclear.settlement.ledger.Range;
import gridclear.settlement.meters.Readings;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Walks a range's intervals a window at a time, so that memory does not grow with the ledger. */
@Singleton
class EntryAudit {
    private static final int WINDOW_ENTRIES = 20_000;

    record Counts(long intervals, long postings, long entries) {
        static final Counts NONE = new Counts(0, 0, 0);
    }

    private record Window(
            Map<Instant, List<Postings.Sourced>> postings,
            Map<Instant, List<Entries.Placed>> entries,
            Map<Instant, List<Reading>> readings,
            Map<Long, Account> accounts) {}

    private final Jdbc jdbc;
    private final Postings postings;
    private final Entries entries;
    private final Readings readings;
    private final Accounts accounts;
    private final Imbalance imbalance;

    EntryAudit(
            Jdbc jdbc, Postings postings, Entries entries, Readings readings, Accounts accounts, Imbalance imbalance) {
        this.jdbc = jdbc;
        this.postings = postings;
        this.entries = entries;
        this.readings = readings;
        this.accounts = accounts;
        this.imbalance = imbalance;
    }

    Counts check(String market, Range range, Findings findings) {
        Counts counts = Counts.NONE;
        double imbalanceMicros = 0;
        for (Range rest = range; rest.hasRoom(); ) {
            Range part = postings.window(market, rest, WINDOW_ENTRIES);
            Window window = read(market, part);
            Set<Instant> intervals = new TreeSet<>(window.postings().keySet());
            intervals.addAll(window.entries().keySet());
            for (Instant interval : intervals) {
                List<Postings.Sourced> made = window.postings().getOrDefault(interval, List.of());
                List<Entries.Placed> rows = window.entries().getOrDefault(interval, List.of());
                imbalanceMicros += new IntervalCheck(findings, interval)
                        .run(made, rows, window.readings().getOrDefault(interval, List.of()));
                rows.stream()
                        .filter(row ->
                                !row.entry().account().equals(window.accounts().get(row.accountNumber())))
                        .findFirst()
                        .ifPresent(row -> findings.add(
                                "summary",
                                interval,
                                row.place().sequence(),
                                "Line " + row.place().line() + " of posting "
                                        + row.place().sequence()
                                        + " is indexed under another account, so that filters miss it."));
                counts = new Counts(
                        counts.intervals() + 1, counts.postings() + made.size(), counts.entries() + rows.size());
            }
            rest = rest.notBefore(part.until());
        }
        imbalance.found(market, imbalanceMicros, range.equals(Range.ALL));
        return counts;
    }

    /** One snapshot, so that a posting made meanwhile is seen whole or not at all. */
    private Window read(String market, Range part) {
        return QuarkusTransaction.requiringNew().call(() -> {
            jdbc.update("set transaction isolation level repeatable read, read only");
            return new Window(
                    postings.sourced(market, part).stream()
                            .collect(
                                    Collectors.groupingBy(step -> step.posting().intervalStart())),
                    entries.all(market, part).stream()
                            .collect(Collectors.groupingBy(row -> row.place().intervalStart())),
                    readings.byInterval(market, part),
                    accounts.byNumber(market));
        });
    }
}
