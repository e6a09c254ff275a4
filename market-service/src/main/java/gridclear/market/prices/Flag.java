package gridclear.market.prices;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Something out of the ordinary about an interval's prices, gravest first. */
public enum Flag {
    HELD,
    SINGLE_SCENARIO,
    CAUTIOUS,
    RELAXED,
    SHORTAGE,
    SURPLUS,
    NO_FORECAST,
    PERSISTENCE,
    SHIFTED_SCENARIOS,
    CATCH_UP;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static List<String> labels(Set<Flag> flags) {
        return flags.stream().sorted().map(Flag::label).toList();
    }

    public static String status(Set<Flag> flags) {
        return flags.isEmpty() ? "optimal" : Collections.min(flags).label();
    }
}
