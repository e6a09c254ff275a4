package gridclear.settlement.ledger;

import gridclear.platform.http.Problem;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Query parameters that name one of a few things. */
public final class Choices {
    private Choices() {}

    /** The constant that the text names in any letter case, the fallback if there is no text, or a 400. */
    public static <E extends Enum<E>> E of(String field, @Nullable String text, E fallback) {
        if (text == null || text.isEmpty()) {
            return fallback;
        }
        E[] all = fallback.getDeclaringClass().getEnumConstants();
        return Arrays.stream(all)
                .filter(choice -> label(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Problem.badRequest(
                        field,
                        Arrays.stream(all)
                                .map(Choices::label)
                                .collect(Collectors.joining(", ", "must be one of ", ""))));
    }

    private static String label(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
