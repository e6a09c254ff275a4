package gridclear.testing;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Another clock's time, which a test may move. A bean of this type replaces a service's clock. */
public final class TestClock extends Clock {
    private final InstantSource base;
    private volatile Duration ahead = Duration.ZERO;

    public TestClock(InstantSource base) {
        this.base = base;
    }

    public synchronized void set(Instant time) {
        ahead = Duration.between(base.instant(), time);
    }

    public synchronized void skip(Duration duration) {
        ahead = ahead.plus(duration);
    }

    @Override
    public Instant instant() {
        return base.instant().plus(ahead);
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        InstantSource moved = () -> base.instant().plus(ahead);
        return moved.withZone(zone);
    }
}
