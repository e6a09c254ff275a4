package gridclear.settlement.ledger;

import gridclear.platform.http.Slice;
import gridclear.platform.http.Times;
import java.time.Instant;

/** The intervals that start in {@code [from, until)}. */
public record Range(Instant from, Instant until) {
    public static final Range ALL = new Range(Times.EARLIEST, Times.LATEST);

    public static Range of(Slice slice) {
        return new Range(slice.from(), slice.until());
    }

    public boolean contains(Instant time) {
        return !time.isBefore(from) && time.isBefore(until);
    }

    public boolean hasRoom() {
        return from.isBefore(until);
    }

    /** The part at or after this time. */
    public Range notBefore(Instant time) {
        return time.isAfter(from) ? new Range(time, until) : this;
    }

    /** The part before this time. */
    public Range before(Instant time) {
        return time.isBefore(until) ? new Range(from, time) : this;
    }
}
