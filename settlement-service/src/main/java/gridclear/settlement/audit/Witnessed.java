package gridclear.settlement.audit;

import gridclear.settlement.books.Posting;
import java.time.Instant;
import java.util.BitSet;

/** The postings for which one topic has a record. */
final class Witnessed {
    private final BitSet sequences = new BitSet();
    private long count;
    private long unchecked;
    private boolean truncated;

    void add(Posting posting) {
        if (!has(posting)) {
            sequences.set(Math.toIntExact(posting.sequence()));
            count++;
        }
    }

    void setTruncated(boolean truncated) {
        this.truncated = truncated;
    }

    /** Whether the posting lacks a record although it is neither new enough to be on its way, nor too old to keep. */
    boolean misses(Posting posting, Instant due) {
        if (has(posting)) {
            return false;
        }
        boolean expired = truncated && (count == 0 || posting.sequence() < sequences.nextSetBit(0));
        if (expired || posting.postedAt().isAfter(due)) {
            unchecked++;
            return false;
        }
        return true;
    }

    long count() {
        return count;
    }

    long unchecked() {
        return unchecked;
    }

    private boolean has(Posting posting) {
        return sequences.get(Math.toIntExact(posting.sequence()));
    }
}
