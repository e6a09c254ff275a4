package gridclear.engine.history;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as written.
 *
 * @param first the month, or where {@code orderOpen} the first of the two numbers that are day and month
 * @param second the day, or the second of those
 * @param orderOpen whether only the rest of the file can tell the day from the month
 */
record Stamp(
        int year,
        int first,
        int second,
        boolean orderOpen,
        long millisOfDay,
        @Nullable ZoneOffset offset) {

    private static final String ZONE = " ?(z|utc|gmt)?(?: ?([+-]\\d{1,2})(?::?(\\d\\d))?)?(?:\\[[\\w/+-]+])?";
    private static final Pattern WRITTEN = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
                    + "(\\d{1,4}|[a-z]{3,9})([-/. ]) ?(\\d{1,2}|[a-z]{3,9})[-/., ] ?(\\d{1,4})\\.?"
                    + "(?:[t _,:]{1,3}(\\d{1,2})(?:[:.h](\\d\\d)(?:[:.](\\d\\d)([.,]\\d{1,9})?)?)? ?(?:([ap])\\.?m\\.?)?)?"
                    + ZONE,
            Pattern.CASE_INSENSITIVE);
    private static final Pattern PACKED = Pattern.compile(
            "((?:19|20)\\d\\d)()(0[1-9]|1[0-2])([0-3]\\d)"
                    + "(?:[t _:]?([0-2]\\d)(?::?([0-5]\\d)(?::?([0-5]\\d)(\\.\\d{1,9})?)?)?())?" + ZONE,
            Pattern.CASE_INSENSITIVE);
    private static final long DAY_MILLIS = 86_400_000;

    /** Null unless the text spells a date. Whether that day exists shows in {@link #local}. */
    static @Nullable Stamp parse(String text) {
        Stamp usual = usual(text);
        if (usual != null) {
            return usual;
        }
        Matcher m = WRITTEN.matcher(text);
        if (!m.matches()) {
            m = PACKED.matcher(text);
            if (!m.matches()) {
                return null;
            }
        }
        try {
            return of(m);
        } catch (DateTimeException | NumberFormatException e) {
            return null;
        }
    }

    /** The form that programs write, with or without seconds, read several times quicker than by the patterns. */
    private static @Nullable Stamp usual(String text) {
        String shape = text.length() == 17 ? "0000-00-00T00:00Z" : "0000-00-00T00:00:00Z";
        if (text.length() != shape.length()) {
            return null;
        }
        int[] parts = new int[6];
        for (int i = 0, part = 0; i < shape.length(); i++) {
            char c = text.charAt(i);
            if (shape.charAt(i) == '0' && c >= '0' && c <= '9') {
                parts[part] = 10 * parts[part] + c - '0';
            } else if (c == shape.charAt(i)) {
                part++;
            } else {
                return null;
            }
        }
        long millis = ((parts[3] * 60L + parts[4]) * 60 + parts[5]) * 1000;
        return parts[3] > 23 || parts[4] > 59 || parts[5] > 59
                ? null
                : new Stamp(parts[0], parts[1], parts[2], false, millis, ZoneOffset.UTC);
    }

    private static Stamp of(Matcher m) {
        String a = m.group(1);
        String b = m.group(3);
        String c = m.group(4);
        long millis = millisOfDay(m);
        ZoneOffset offset = offset(m);
        if (Character.isLetter(a.charAt(0))) {
            return new Stamp(year(c), month(a), Integer.parseInt(b), false, millis, offset);
        } else if (a.length() == 4) {
            return new Stamp(year(a), month(b), Integer.parseInt(c), false, millis, offset);
        } else if (Character.isLetter(b.charAt(0)) || m.group(2).equals(".")) {
            // Nobody who writes dates with full stops puts the month first.
            return new Stamp(year(c), month(b), Integer.parseInt(a), false, millis, offset);
        }
        return new Stamp(year(c), Integer.parseInt(a), Integer.parseInt(b), true, millis, offset);
    }

    /** The time on the writer's clock. 24:00 is the next midnight. */
    LocalDateTime local(boolean dayFirst) {
        boolean swap = orderOpen && dayFirst;
        return LocalDate.of(year, swap ? second : first, swap ? first : second)
                .atStartOfDay()
                .plusNanos(millisOfDay * 1_000_000);
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        if (digits.length() == 2) {
            return year + (year < 70 ? 2000 : 1900);
        } else if (digits.length() != 4) {
            throw new DateTimeException("not a year");
        }
        return year;
    }

    /** A month's number, or its English name or the start of it. */
    static int month(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        if (upper.length() >= 3) {
            for (Month month : Month.values()) {
                if (month.name().startsWith(upper)) {
                    return month.getValue();
                }
            }
        }
        return Integer.parseInt(text);
    }

    private static long millisOfDay(Matcher m) {
        int hour = number(m.group(5));
        int minute = number(m.group(6));
        int second = number(m.group(7));
        String half = m.group(9);
        if (half != null && !half.isEmpty()) {
            if (hour > 12) {
                throw new DateTimeException("not an hour");
            }
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = m.group(8);
        long millis = ((hour * 60L + minute) * 60 + second) * 1000
                + (fraction == null ? 0 : Math.round(1000 * Double.parseDouble(fraction.replace(',', '.'))));
        if (minute > 59 || second > 59 || millis > DAY_MILLIS) {
            throw new DateTimeException("not a time of day");
        }
        return millis;
    }

    private static @Nullable ZoneOffset offset(Matcher m) {
        String hours = m.group(11);
        if (hours == null) {
            return m.group(10) == null ? null : ZoneOffset.UTC;
        }
        int sign = hours.startsWith("-") ? -1 : 1;
        return ZoneOffset.ofHoursMinutes(Integer.parseInt(hours), sign * number(m.group(12)));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
