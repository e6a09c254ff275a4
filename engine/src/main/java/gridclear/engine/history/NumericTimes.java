package gridclear.engine.history;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times written as one number: a spreadsheet's serial day, or a count since 1970. The size tells the unit. */
final class NumericTimes {
    private static final Pattern NUMBER = Pattern.compile("\\d{5,19}([.,]\\d{0,20})?");
    private static final long SERIAL_OF_1970 = 25_569;
    private static final long DAY_MILLIS = 86_400_000;

    private NumericTimes() {}

    static boolean isPlausible(String text) {
        return parse(text) != null || Stamp.parse(text) != null;
    }

    static @Nullable Stamp parse(String text) {
        if (!NUMBER.matcher(text).matches()) {
            return null;
        }
        BigDecimal number = new BigDecimal(text.replace(',', '.'));
        double size = number.doubleValue();
        if (size >= 20_000 && size < 80_000) {
            return stamp(serialMillis(number), null);
        }
        // Seconds, milliseconds, microseconds or nanoseconds, from 1973 to 2128.
        for (int digits = 0; digits <= 9; digits += 3) {
            BigDecimal seconds = number.movePointLeft(digits);
            if (seconds.doubleValue() >= 1e8 && seconds.doubleValue() < 5e9) {
                return stamp(
                        seconds.movePointRight(3)
                                .setScale(0, RoundingMode.HALF_EVEN)
                                .longValue(),
                        ZoneOffset.UTC);
            }
        }
        return null;
    }

    /** A quarter of an hour is no finite decimal of a day, so take the roundest time that the digits allow. */
    private static long serialMillis(BigDecimal serial) {
        double millis = (serial.doubleValue() - SERIAL_OF_1970) * DAY_MILLIS;
        double slack = Math.max(500, DAY_MILLIS * 0.5 * Math.pow(10, -Math.max(3, serial.scale())));
        for (long unit : new long[] {300_000, 60_000}) {
            long round = Math.round(millis / unit) * unit;
            if (Math.abs(round - millis) <= slack + 1) {
                return round;
            }
        }
        return Math.round(millis / 1000) * 1000;
    }

    private static Stamp stamp(long millis, @Nullable ZoneOffset offset) {
        LocalDateTime day =
                LocalDate.ofEpochDay(Math.floorDiv(millis, DAY_MILLIS)).atStartOfDay();
        return new Stamp(
                day.getYear(),
                day.getMonthValue(),
                day.getDayOfMonth(),
                false,
                Math.floorMod(millis, DAY_MILLIS),
                offset);
    }
}
