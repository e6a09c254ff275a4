package gridclear.engine.history;

import static gridclear.engine.model.Words.quote;

import gridclear.engine.model.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Fills short gaps with the value before them. Interpolating would be smoother, but would let an interval know a
 * later observation.
 */
public final class Gaps {
    private static final Duration SHORT = Duration.ofHours(3);

    private Gaps() {}

    /** The longest gap that is filled unless the user says otherwise: three hours, or one interval if longer. */
    public static Duration defaultLimit(Duration interval) {
        return interval.compareTo(SHORT) > 0 ? interval : SHORT;
    }

    /**
     * Fills each gap between two observations that is no longer than {@code limit}.
     *
     * @param strictUntil a longer gap is refused if it starts before this, and otherwise stays open
     */
    public static History fill(History history, Duration limit, Instant strictUntil, Consumer<String> notes) {
        long longest = limit.dividedBy(history.interval());
        return history.map((name, values) -> {
            int gaps = 0;
            int filled = 0;
            int firstFilled = 0;
            int previous = -1;
            int adjacent = 0;
            for (int i = 0; i < values.length; i++) {
                if (Double.isNaN(values[i])) {
                    continue;
                }
                int missing = previous < 0 ? 0 : i - previous - 1;
                adjacent += previous >= 0 && missing == 0 ? 1 : 0;
                if (missing > longest && history.time(previous + 1L).isBefore(strictUntil)) {
                    throw new BadInputException(
                            "",
                            "long gap: " + quote(name) + " has no value from "
                                    + history.time(previous + 1L) + " until " + history.time(i) + " ("
                                    + history.interval().multipliedBy(missing) + "). Gaps of up to " + limit
                                    + " are filled; supply the values, or raise --max-gap");
                } else if (missing > 0 && missing <= longest) {
                    Arrays.fill(values, previous + 1, i, values[previous]);
                    firstFilled = gaps++ == 0 ? previous + 1 : firstFilled;
                    filled += missing;
                }
                previous = i;
            }
            if (previous >= 0 && (Double.isNaN(values[0]) || previous < values.length - 1)) {
                notes.accept(quote(name) + " has values only from " + history.firstObserved(List.of(name)) + " until "
                        + history.time(previous + 1L) + ", which is less than the file spans.");
            }
            if (gaps >= 3 && adjacent == 0) {
                throw new BadInputException(
                        "",
                        "the step of " + quote(name) + " is coarser than the interval of " + history.interval()
                                + ": no two intervals in a row have a value");
            }
            if (gaps > 0) {
                notes.accept("Filled " + filled + (filled == 1 ? " missing value" : " missing values") + " of "
                        + quote(name) + " in " + gaps + (gaps == 1 ? " gap" : " gaps")
                        + " with the value before; the first is at " + history.time(firstFilled) + ".");
            }
            return values;
        });
    }
}
