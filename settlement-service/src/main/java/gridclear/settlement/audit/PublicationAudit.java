package gridclear.settlement.audit;

import gridclear.platform.events.LedgerHeadEvent;
import gridclear.platform.events.NetPrice;
import gridclear.platform.events.PriceEvent;
import gridclear.platform.messaging.Archive;
import gridclear.platform.messaging.Topic;
import gridclear.settlement.books.Posting;
import gridclear.settlement.books.Sources;
import gridclear.settlement.ledger.Postings;
import gridclear.settlement.ledger.Range;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Checks the ledger against Kafka, which whoever can rewrite the database cannot rewrite with it. */
@Singleton
class PublicationAudit {
    private static final int HEADS_PER_QUERY = 1000;

    /** How many postings were compared with each topic, and how many comparisons had no record to use. */
    record Counts(long heads, long prices, long unchecked) {
        static final Counts NONE = new Counts(0, 0, 0);
    }

    private final Archive archive;
    private final Postings postings;
    private final Clock clock;
    private final Duration grace;

    PublicationAudit(
            Archive archive,
            Postings postings,
            Clock clock,
            @ConfigProperty(name = "gridclear.audit.grace", defaultValue = "PT2M") Duration grace) {
        this.archive = archive;
        this.postings = postings;
        this.clock = clock;
        this.grace = grace;
    }

    Counts check(String market, Range range, Findings findings) {
        return new Run(market, range, findings).run();
    }

    private final class Run {
        private final String market;
        private final Range range;
        private final Findings findings;
        private final Instant due = clock.instant().minus(grace);
        private final Witnessed heads = new Witnessed();
        private final Witnessed prices = new Witnessed();
        private final List<LedgerHeadEvent> waiting = new ArrayList<>();

        /** Every later head differs too, so only the first says where the chain was rewritten. */
        private @Nullable LedgerHeadEvent firstWrongHead;

        Run(String market, Range range, Findings findings) {
            this.market = market;
            this.range = range;
            this.findings = findings;
        }

        Counts run() {
            long through = postings.head(market).map(Posting::sequence).orElse(0L);
            AtomicLong clearings = new AtomicLong();
            postings.forEach(market, posting -> clearings.addAndGet(hasPublicPrices(posting, through) ? 1 : 0));
            heads.setTruncated(archive.read(Topic.LEDGER_HEADS, market, LedgerHeadEvent.class, this::see, () -> {
                compareHeads();
                return through > 0 && heads.count() >= through;
            }));
            compareHeads();
            prices.setTruncated(archive.read(
                    Topic.PRICES, market, PriceEvent.class, this::compare, () -> prices.count() >= clearings.get()));
            postings.forEach(market, posting -> requirePublished(posting, through));
            LedgerHeadEvent wrong = firstWrongHead;
            if (wrong != null) {
                findings.add(
                        "head",
                        wrong.intervalStart(),
                        wrong.sequence(),
                        "Posting " + wrong.sequence() + " was published with the hash " + wrong.hash()
                                + ", which the ledger no longer has there.");
            }
            return new Counts(heads.count(), prices.count(), heads.unchecked() + prices.unchecked());
        }

        private boolean hasPublicPrices(Posting posting, long through) {
            return posting.sequence() <= through && posting.isOfClearing() && range.contains(posting.intervalStart());
        }

        private void see(LedgerHeadEvent head) {
            waiting.add(head);
            if (waiting.size() == HEADS_PER_QUERY) {
                compareHeads();
            }
        }

        /** A head is published only after its posting has committed, so the posting must be there by now. */
        private void compareHeads() {
            Map<Long, Posting> stored = postings.bySequence(
                    market, waiting.stream().map(LedgerHeadEvent::sequence).toList());
            for (LedgerHeadEvent head : waiting) {
                Posting posting = stored.get(head.sequence());
                if (posting != null) {
                    heads.add(posting);
                }
                boolean wrong = posting == null || !posting.hash().equals(head.hash());
                if (wrong && (firstWrongHead == null || head.sequence() < firstWrongHead.sequence())) {
                    firstWrongHead = head;
                }
            }
            waiting.clear();
        }

        private void compare(PriceEvent published) {
            Instant interval = published.intervalStart();
            if (!range.contains(interval)) {
                return;
            }
            Postings.Sourced found =
                    postings.ofClearing(market, interval, published.revision()).orElse(null);
            if (found == null) {
                if (published.publishedAt().isBefore(due)) {
                    findings.add(
                            "gap",
                            interval,
                            null,
                            "Revision " + published.revision() + " has public prices but no posting.");
                }
                return;
            }
            prices.add(found.posting());
            Map<String, Double> open = new TreeMap<>();
            for (NetPrice price : published.prices()) {
                open.put(price.net(), price.lmp() + 0.0);
            }
            Map<String, Double> settled = settledPrices(found);
            TreeSet<String> nets = new TreeSet<>(open.keySet());
            nets.addAll(settled.keySet());
            nets.stream()
                    .filter(net -> !Objects.equals(open.get(net), settled.get(net)))
                    .findFirst()
                    .ifPresent(net -> findings.add(
                            "price",
                            interval,
                            found.posting().sequence(),
                            "Revision " + published.revision() + " was settled at "
                                    + Objects.toString(settled.get(net), "no price") + " at net " + net
                                    + ", but the public had " + Objects.toString(open.get(net), "none") + "."));
        }

        private Map<String, Double> settledPrices(Postings.Sourced found) {
            try {
                return Sources.clearing(found.source()).prices();
            } catch (IllegalStateException unreadable) {
                return Map.of();
            }
        }

        private void requirePublished(Posting posting, long through) {
            long sequence = posting.sequence();
            if (sequence <= through && heads.misses(posting, due)) {
                findings.add(
                        "head",
                        posting.intervalStart(),
                        sequence,
                        "The hash of posting " + sequence + " is not on the topic of heads.");
            }
            if (hasPublicPrices(posting, through) && prices.misses(posting, due)) {
                findings.add(
                        "price",
                        posting.intervalStart(),
                        sequence,
                        "Revision " + posting.revision() + " has no public prices.");
            }
        }
    }
}
