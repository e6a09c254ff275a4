package gridclear.market.registry;

import gridclear.market.http.Body;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A market's intervals, laid end to end from its start. Both are whole seconds. */
public record Grid(Instant start, Duration interval) {
    public Instant plus(Instant intervalStart, long count) {
        return intervalStart.plusSeconds(interval.toSeconds() * count);
    }

    /** Whole intervals from one instant to another, rounded down. */
    public long between(Instant from, Instant until) {
        return Math.floorDiv(Duration.between(from, until).toSeconds(), interval.toSeconds());
    }

    /** The first interval that starts strictly after an instant. */
    public Instant after(Instant time) {
        return plus(start, between(start, time) + 1);
    }

    public boolean contains(Instant time) {
        return plus(start, between(start, time)).equals(time);
    }

    /** Reads an optional field that must be the start of an interval. */
    public @Nullable Instant read(Body body, String field) {
        Instant time = body.instant(field);
        if (time != null && !contains(time)) {
            body.fault(field, offGrid(time));
        }
        return time;
    }

    /** Reads the optional {@code until} of a range that begins at {@code from}. */
    public @Nullable Instant readUntil(Body body, @Nullable Instant from) {
        Instant until = read(body, "until");
        if (from != null && until != null && !until.isAfter(from)) {
            body.fault("until", "must be after 'from'");
        }
        return until;
    }

    public String offGrid(Instant time) {
        Instant next = after(time);
        return "must be the start of an interval; the nearest are " + plus(next, -1) + " and " + next;
    }
}
