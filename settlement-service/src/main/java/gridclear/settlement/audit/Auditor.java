package gridclear.settlement.audit;

import gridclear.platform.db.DatabaseException;
import gridclear.platform.http.Problem;
import gridclear.settlement.alarms.Alarms;
import gridclear.settlement.ledger.Coverage;
import gridclear.settlement.ledger.Filter;
import gridclear.settlement.ledger.Postings;
import gridclear.settlement.ledger.Range;
import gridclear.settlement.ledger.View;
import gridclear.settlement.markets.Market;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Runs every check on a market's ledger, which may be written to meanwhile. */
@Singleton
public class Auditor {
    private static final Logger LOG = Logger.getLogger(Auditor.class);

    /** The verdict. docs/settlement.md explains its counts. */
    public record Report(
            String market,
            boolean ok,
            @Nullable Instant firstBadInterval,
            long faults,
            List<Findings.Finding> findings,
            long intervals,
            long postings,
            long entries,
            long headsChecked,
            long pricesChecked,
            long unchecked,
            long alarms,
            String head,
            Instant auditedAt) {}

    private final Postings postings;
    private final Coverage coverage;
    private final EntryAudit entries;
    private final SummaryAudit summaries;
    private final PublicationAudit publications;
    private final Alarms alarms;
    private final Clock clock;

    Auditor(
            Postings postings,
            Coverage coverage,
            EntryAudit entries,
            SummaryAudit summaries,
            PublicationAudit publications,
            Alarms alarms,
            Clock clock) {
        this.postings = postings;
        this.coverage = coverage;
        this.entries = entries;
        this.summaries = summaries;
        this.publications = publications;
        this.alarms = alarms;
        this.clock = clock;
    }

    /** The chain and its heads are checked whole. The other checks keep to the range. */
    Report audit(Market market, Range range) {
        String id = market.id();
        Findings findings = new Findings();
        EntryAudit.Counts read =
                guarded("amount", findings, EntryAudit.Counts.NONE, () -> entries.check(id, range, findings));
        ChainCheck chain = new ChainCheck(market, findings);
        guarded("chain", findings, () -> postings.forEach(id, chain));
        guarded("gap", findings, () -> checkGaps(market, range, findings));
        PublicationAudit.Counts published =
                guarded("head", findings, PublicationAudit.Counts.NONE, () -> publications.check(id, range, findings));
        // A bad entry spoils its day's summary too, and that would blur which interval is the first bad one.
        if (findings.earliest().stream().allMatch(finding -> finding.check().equals("gap"))) {
            guarded("summary", findings, () -> summaries.check(market, range, findings));
        }
        List<Findings.Finding> earliest = findings.earliest();
        Instant firstBad = earliest.isEmpty() ? null : earliest.get(0).intervalStart();
        if (!earliest.isEmpty()) {
            Instant where = firstBad != null && Range.ALL.contains(firstBad) ? firstBad : market.firstInterval();
            alarms.raise(
                    id,
                    Alarms.Cause.AUDIT,
                    where,
                    "The audit failed. " + earliest.get(0).detail(),
                    null);
        }
        return new Report(
                id,
                earliest.isEmpty(),
                firstBad,
                findings.count(),
                earliest,
                read.intervals(),
                read.postings(),
                read.entries(),
                published.heads(),
                published.prices(),
                published.unchecked(),
                alarms.count(id, range.from(), range.until()),
                chain.head(),
                clock.instant());
    }

    private void checkGaps(Market market, Range range, Findings findings) {
        Range reached = range.before(postings.settledUntil(market, Long.MAX_VALUE));
        for (Range gap : coverage.of(new View(market, Long.MAX_VALUE, reached, Filter.NONE))
                .missing()) {
            findings.add(
                    "gap", gap.from(), null, "Nothing is posted from " + gap.from() + " until " + gap.until() + ".");
        }
    }

    private static void guarded(String check, Findings findings, Runnable work) {
        guarded(check, findings, true, () -> {
            work.run();
            return true;
        });
    }

    /** A row so mangled that it stops a check fails the audit. An outage gives no verdict at all. */
    private static <T> T guarded(String check, Findings findings, T otherwise, Supplier<T> work) {
        try {
            return work.get();
        } catch (KafkaException e) {
            LOG.warnf("The audit cannot read Kafka: %s", e.getMessage());
            throw new Problem(
                    503, "The audit cannot read the published heads and prices from Kafka. Try again shortly.");
        } catch (RuntimeException e) {
            if (DatabaseException.isOutage(e)) {
                throw e;
            }
            LOG.errorf(e, "The audit's %s check stopped", check);
            findings.add(check, null, null, "This check met a row that it cannot read. The service's log has more.");
            return otherwise;
        }
    }
}
