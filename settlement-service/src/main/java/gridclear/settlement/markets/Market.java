package gridclear.settlement.markets;

import gridclear.settlement.books.Chain;
import gridclear.settlement.books.Unsettleable;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;

/** The terms of a market, which never change. */
public record Market(String id, String currency, ZoneId timeZone, Instant firstInterval, Duration interval) {
    private static final Duration LONGEST_INTERVAL = Duration.ofDays(366);

    /** Checks the terms that an event states. */
    public static Market stated(String id, String currency, String timeZone, Instant firstInterval, Duration interval) {
        if (!currency.matches("[A-Z]{3}")) {
            throw new Unsettleable("currency must be a code of three capital letters");
        }
        if (interval.compareTo(Duration.ZERO) <= 0 || interval.compareTo(LONGEST_INTERVAL) > 0) {
            throw new Unsettleable("an interval must be longer than nothing and at most a year, not " + interval);
        }
        if (!interval.truncatedTo(ChronoUnit.MICROS).equals(interval)
                || !firstInterval.truncatedTo(ChronoUnit.MICROS).equals(firstInterval)) {
            throw new Unsettleable("times must be whole microseconds");
        }
        try {
            return new Market(id, currency, ZoneId.of(timeZone), firstInterval, interval);
        } catch (DateTimeException e) {
            throw new Unsettleable("timeZone is not a known time zone");
        }
    }

    public boolean hasInterval(Instant start) {
        Duration elapsed = Duration.between(firstInterval, start);
        return !elapsed.isNegative()
                && interval.multipliedBy(elapsed.dividedBy(interval)).equals(elapsed);
    }

    /** The start of the first interval that does not start before this time. */
    public Instant intervalFrom(Instant time) {
        if (!time.isAfter(firstInterval)) {
            return firstInterval;
        }
        long whole = Duration.between(firstInterval, time).minusNanos(1).dividedBy(interval);
        return firstInterval.plus(interval.multipliedBy(whole + 1));
    }

    public LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, timeZone);
    }

    public Instant startOf(LocalDate day) {
        return day.atStartOfDay(timeZone).toInstant();
    }

    /** The hash that the market's first posting follows. */
    public String origin() {
        return Chain.origin(id, currency, timeZone, firstInterval, interval);
    }

    public String describe() {
        return "intervals of " + interval + " from " + firstInterval + ", in " + currency + " and " + timeZone;
    }
}
