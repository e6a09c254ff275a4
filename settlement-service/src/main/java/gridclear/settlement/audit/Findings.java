package gridclear.settlement.audit;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What an audit finds wrong. It counts them all, and keeps those of the earliest intervals. */
public final class Findings {
    private static final int KEPT = 100;

    /**
     * One fault.
     *
     * @param intervalStart absent if the ledger no longer shows which interval is meant
     */
    public record Finding(
            String check,
            @Nullable Instant intervalStart,
            @Nullable Long posting,
            String detail) {}

    private final TreeSet<Finding> earliest = new TreeSet<>(
            Comparator.comparing(Finding::intervalStart, Comparator.nullsLast(Comparator.<Instant>naturalOrder()))
                    .thenComparing(Finding::check)
                    .thenComparing(Finding::detail));
    private long count;

    Findings() {}

    void add(String check, @Nullable Instant intervalStart, @Nullable Long posting, String detail) {
        if (earliest.add(new Finding(check, intervalStart, posting, detail))) {
            count++;
        }
        if (earliest.size() > KEPT) {
            earliest.pollLast();
        }
    }

    long count() {
        return count;
    }

    List<Finding> earliest() {
        return List.copyOf(earliest);
    }
}
