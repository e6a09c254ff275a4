package gridclear.settlement.books;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/** The hashes of a market's chain. Their recipe is in docs/settlement.md, and stored ledgers depend on it. */
public final class Chain {
    private Chain() {}

    /** What the first posting follows. It fixes the terms in which every amount and report is read. */
    public static String origin(
            String market, String currency, ZoneId timeZone, Instant firstInterval, Duration interval) {
        return digest(
                "gridclear.ledger.v1",
                market,
                currency,
                timeZone.getId(),
                micros(firstInterval),
                interval.toNanos() / 1000);
    }

    public static String contentHash(String source, List<Entry> entries) {
        MessageDigest sha = sha256();
        add(sha, source);
        for (Entry entry : entries) {
            Account account = entry.account();
            add(
                    sha,
                    account.net(),
                    account.device(),
                    account.type(),
                    account.participant(),
                    entry.kind().label(),
                    entry.buying(),
                    entry.energyMwh().toPlainString(),
                    entry.price().toPlainString(),
                    entry.amountMicros(),
                    entry.costMicros());
        }
        return HexFormat.of().formatHex(sha.digest());
    }

    static String hash(Posting posting) {
        return digest(
                posting.previousHash(),
                posting.market(),
                posting.sequence(),
                micros(posting.intervalStart()),
                micros(posting.intervalEnd()),
                posting.revision(),
                posting.adjustment(),
                posting.status(),
                Objects.requireNonNullElse(posting.reason(), ""),
                micros(posting.postedAt()),
                posting.entries(),
                posting.entriesThrough(),
                posting.contentHash());
    }

    /** SHA-256, in hexadecimal, of the fields' text, each after its length. */
    public static String digest(Object... fields) {
        MessageDigest sha = sha256();
        add(sha, fields);
        return HexFormat.of().formatHex(sha.digest());
    }

    private static void add(MessageDigest sha, Object... fields) {
        ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);
        for (Object field : fields) {
            byte[] text = field.toString().getBytes(UTF_8);
            sha.update(length.putInt(0, text.length).array());
            sha.update(text);
        }
    }

    private static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
