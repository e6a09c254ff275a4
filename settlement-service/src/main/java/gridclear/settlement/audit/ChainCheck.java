package gridclear.settlement.audit;

import gridclear.settlement.books.Posting;
import gridclear.settlement.markets.Market;
import java.util.function.Consumer;

/** Follows a chain link by link from the market's origin. */
final class ChainCheck implements Consumer<Posting> {
    private final Findings findings;
    private long sequence;
    private String hash;

    ChainCheck(Market market, Findings findings) {
        this.findings = findings;
        hash = market.origin();
    }

    @Override
    public void accept(Posting posting) {
        long next = posting.sequence();
        if (next != sequence + 1) {
            findings.add(
                    "chain",
                    null,
                    sequence + 1,
                    "The chain lacks the postings between " + sequence + " and " + next + ".");
        } else if (!posting.previousHash().equals(hash)) {
            String before = next == 1 ? "the market's terms" : "the one before it";
            findings.add(
                    "chain", posting.intervalStart(), next, "Posting " + next + " does not follow " + before + ".");
        }
        if (!posting.sealed().hash().equals(posting.hash())) {
            findings.add("chain", posting.intervalStart(), next, "Posting " + next + " does not match its hash.");
        }
        sequence = next;
        hash = posting.hash();
    }

    String head() {
        return hash;
    }
}
