package gridclear.platform.events;

import java.time.Instant;

/**
 * The head of a market's hash chain after one posting. It shows no amount, so anyone may keep a copy as evidence.
 *
 * @param sequence the posting's place in the chain, from 1
 * @param hash SHA-256 in hexadecimal, which covers this posting and every one before it
 */
public record LedgerHeadEvent(String market, long sequence, Instant intervalStart, Instant postedAt, String hash) {
    public static final String TOPIC = "gridclear.ledger-heads.v1";
}
