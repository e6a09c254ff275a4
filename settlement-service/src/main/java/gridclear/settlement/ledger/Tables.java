package gridclear.settlement.ledger;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** The ledger is read and written in bulk by plain SQL. These mappings make Hibernate check its tables at start. */
final class Tables {
    record PostingKey(String market, long sequence) {}

    record EntryKey(String market, long sequence, int line) {}

    record SummaryLineKey(
            long summary,
            String net,
            String device,
            String deviceType,
            String participant,
            String kind,
            boolean buying) {}

    private Tables() {}

    @Entity(name = "PostingRow")
    @Immutable
    @Table(name = "posting")
    @IdClass(PostingKey.class)
    static class PostingRow {
        @Id
        String market;

        @Id
        long sequence;

        Instant intervalStart;
        Instant intervalEnd;
        int revision;
        int adjustment;
        String status;

        @Nullable
        String reason;

        Instant postedAt;
        int entries;
        long entriesThrough;
        String contentHash;
        String previousHash;
        String hash;
        String source;
    }

    @Entity(name = "AccountRow")
    @Immutable
    @Table(name = "account")
    static class AccountRow {
        @Id
        long id;

        String market;
        String net;
        String device;
        String deviceType;
        String participant;
    }

    @Entity(name = "EntryRow")
    @Immutable
    @Table(name = "entry")
    @IdClass(EntryKey.class)
    static class EntryRow {
        @Id
        String market;

        @Id
        long sequence;

        @Id
        int line;

        long account;
        Instant intervalStart;
        String net;
        String device;
        String deviceType;
        String participant;
        String kind;
        boolean buying;
        BigDecimal energyMwh;
        BigDecimal price;
        long amountMicros;
        long costMicros;
    }

    @Entity(name = "SummaryRow")
    @Immutable
    @Table(name = "summary")
    static class SummaryRow {
        @Id
        long id;

        String market;
        long firstSequence;
        long lastSequence;
        long entriesThrough;
        Instant firstInterval;
        Instant lastInterval;
    }

    @Entity(name = "SummaryLineRow")
    @Immutable
    @Table(name = "summary_line")
    @IdClass(SummaryLineKey.class)
    static class SummaryLineRow {
        @Id
        long summary;

        @Id
        String net;

        @Id
        String device;

        @Id
        String deviceType;

        @Id
        String participant;

        @Id
        String kind;

        @Id
        boolean buying;

        long entries;
        BigDecimal energyMwh;
        BigDecimal amountMicros;
        BigDecimal paidMicros;
        BigDecimal costMicros;
    }
}
