package gridclear.settlement.books;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The head of one atomic set of entries: a link in its market's chain.
 *
 * @param sequence its place in the chain, from 1
 * @param revision the clearing's revision whose prices it uses
 * @param adjustment 0 where it posts a clearing; otherwise the number of the interval's meter posting, from 1
 * @param entriesThrough how many entries the market has, these included
 * @param contentHash covers its source and its entries
 * @param hash covers all else here
 */
public record Posting(
        String market,
        long sequence,
        Instant intervalStart,
        Instant intervalEnd,
        int revision,
        int adjustment,
        String status,
        @Nullable String reason,
        Instant postedAt,
        int entries,
        long entriesThrough,
        String contentHash,
        String previousHash,
        String hash) {

    /** The status of a posting of meter readings. */
    public static final String METERED = "metered";

    public boolean isOfClearing() {
        return adjustment == 0;
    }

    /** This posting with the hash that its other fields call for. */
    public Posting sealed() {
        return new Posting(
                market,
                sequence,
                intervalStart,
                intervalEnd,
                revision,
                adjustment,
                status,
                reason,
                postedAt,
                entries,
                entriesThrough,
                contentHash,
                previousHash,
                Chain.hash(this));
    }
}
