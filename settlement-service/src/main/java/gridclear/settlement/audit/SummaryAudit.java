package gridclear.settlement.audit;

import gridclear.settlement.books.Posting;
import gridclear.settlement.ledger.Postings;
import gridclear.settlement.ledger.Range;
import gridclear.settlement.ledger.Summaries;
import gridclear.settlement.ledger.Summaries.Summary;
import gridclear.settlement.markets.Market;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that the summaries, which reports read, count every entry exactly once. */
@Singleton
class SummaryAudit {
    private final Summaries summaries;
    private final Postings postings;

    SummaryAudit(Summaries summaries, Postings postings) {
        this.summaries = summaries;
        this.postings = postings;
    }

    void check(Market market, Range range, Findings findings) {
        Map<Long, List<Summary>> runs = summaries.all(market.id()).stream()
                .collect(Collectors.groupingBy(Summary::lastSequence, TreeMap::new, Collectors.toList()));
        long head = postings.head(market.id()).map(Posting::sequence).orElse(0L);
        long done = 0;
        for (Map.Entry<Long, List<Summary>> run : runs.entrySet()) {
            long first = done + 1;
            long last = run.getKey();
            String name = "postings " + first + " to " + last;
            List<Summaries.Day> kept = run.getValue().stream().map(Summary::day).toList();
            List<Summaries.Day> due = summaries.days(market, first, last);
            if (last > head
                    || !kept.equals(due)
                    || run.getValue().stream().anyMatch(part -> part.firstSequence() != first)) {
                Instant where = Stream.concat(due.stream().filter(day -> !kept.contains(day)), kept.stream())
                        .findFirst()
                        .orElseThrow()
                        .first();
                findings.add("summary", where, null, "The summaries do not cover " + name + " exactly once.");
            }
            for (Summary part : run.getValue()) {
                boolean asked = part.day().first().isBefore(range.until())
                        && !part.day().last().isBefore(range.from());
                if (asked && !summaries.isTrue(part)) {
                    findings.add(
                            "summary",
                            part.day().first(),
                            null,
                            "A day's summary of " + name + " differs from their entries.");
                }
            }
            done = last;
        }
    }
}
