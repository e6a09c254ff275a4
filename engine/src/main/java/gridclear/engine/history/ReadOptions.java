package gridclear.engine.history;

import static gridclear.engine.model.Words.quote;

import gridclear.engine.model.BadInputException;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a file cannot always say about itself. Whatever is not given is detected, or refused if in doubt. */
public final class ReadOptions {
    /** Nothing given. */
    public static final ReadOptions DETECT = new ReadOptions(null, null, null, null);

    final @Nullable ZoneId zone;
    final @Nullable Boolean dayFirst;
    final @Nullable Character decimalMark;
    final @Nullable Charset encoding;

    private ReadOptions(
            @Nullable ZoneId zone,
            @Nullable Boolean dayFirst,
            @Nullable Character decimalMark,
            @Nullable Charset encoding) {
        this.zone = zone;
        this.dayFirst = dayFirst;
        this.decimalMark = decimalMark;
        this.encoding = encoding;
    }

    /** The zone of times that carry no offset, such as {@code America/Chicago}. Null changes nothing. */
    public ReadOptions withTimeZone(@Nullable String id) {
        try {
            return id == null ? this : new ReadOptions(ZoneId.of(id), dayFirst, decimalMark, encoding);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "",
                    "unknown time zone " + quote(String.valueOf(id))
                            + ": give a name such as America/Chicago, or an offset such as -06:00");
        }
    }

    /** {@code dmy} or {@code mdy}. Null changes nothing. */
    public ReadOptions withDateOrder(@Nullable String order) {
        return order == null
                ? this
                : new ReadOptions(zone, isFirstOf(order, "dmy", "mdy", "date order"), decimalMark, encoding);
    }

    /** {@code point} or {@code comma}. Null changes nothing. */
    public ReadOptions withDecimalMark(@Nullable String mark) {
        return mark == null
                ? this
                : new ReadOptions(
                        zone, dayFirst, isFirstOf(mark, "point", "comma", "decimal mark") ? '.' : ',', encoding);
    }

    /** The encoding of a file without a byte-order mark, such as {@code windows-1251}. Null changes nothing. */
    public ReadOptions withEncoding(@Nullable String name) {
        try {
            return name == null ? this : new ReadOptions(zone, dayFirst, decimalMark, Charset.forName(name));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("", "unknown encoding " + quote(String.valueOf(name)));
        }
    }

    /** A time as a user types it: with an offset, or else in this zone, or else in UTC. A date is its midnight. */
    public Instant instant(String text) {
        Stamp stamp = Stamp.parse(text.strip());
        try {
            if (stamp != null && !stamp.orderOpen()) {
                ZoneId given = stamp.offset() != null ? stamp.offset() : zone();
                return stamp.local(false).atZone(given).toInstant();
            }
        } catch (DateTimeException e) {
            throw new BadInputException("", quote(text) + " is no real date: " + e.getMessage());
        }
        throw new BadInputException("", quote(text) + " is not a time such as 2024-03-01T00:00:00Z");
    }

    /** The zone that was given, or UTC. */
    public ZoneId zone() {
        return zone != null ? zone : ZoneOffset.UTC;
    }

    private static boolean isFirstOf(String given, String first, String second, String what) {
        String word = given.toLowerCase(Locale.ROOT);
        if (!word.equals(first) && !word.equals(second)) {
            throw new BadInputException("", "the " + what + " is " + first + " or " + second + ", not " + quote(given));
        }
        return word.equals(first);
    }
}
