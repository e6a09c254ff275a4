package gridclear.settlement.ledger;

import gridclear.platform.db.Jdbc;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Which intervals have been posted. */
@Singleton
public class Coverage {
    /**
     * How much of a range is settled.
     *
     * @param missing intervals with no posting, although a later one has one
     */
    public record Extent(long intervals, List<Range> missing) {}

    private final Jdbc jdbc;

    Coverage(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    public Extent of(View view) {
        Instant expected = view.market().intervalFrom(view.range().from());
        Instant end = view.market().intervalFrom(view.range().until());
        long intervals = 0;
        List<Range> missing = new ArrayList<>();
        for (Run run : runs(view)) {
            if (run.span().from().isAfter(expected)) {
                missing.add(new Range(expected, run.span().from()));
            }
            intervals += run.intervals();
            expected = run.span().until();
        }
        if (expected.isBefore(end)) {
            missing.add(new Range(expected, end));
        }
        return new Extent(intervals, missing);
    }

    private record Run(Range span, long intervals) {}

    /** Along an unbroken run, an interval's start less its rank times the interval's length stays the same. */
    private List<Run> runs(View view) {
        return jdbc.list(
                """
                select min(interval_start) as first, max(interval_start) as last, count(*) as intervals from (
                    select interval_start, row_number() over (order by interval_start) as rank from posting
                    where market = ? and interval_start >= ? and interval_start < ? and sequence <= ?
                    group by interval_start
                ) posted group by extract(epoch from interval_start) * 1000000 - rank * ? order by first
                """,
                row -> new Run(
                        new Range(
                                Jdbc.instant(row, "first"),
                                Jdbc.instant(row, "last").plus(view.market().interval())),
                        row.getLong("intervals")),
                view.market().id(),
                view.range().from(),
                view.range().until(),
                view.through(),
                view.market().interval().toNanos() / 1000);
    }
}
