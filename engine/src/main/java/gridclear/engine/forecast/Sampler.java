package gridclear.engine.forecast;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How scenarios are spread around the point forecast. */
public enum Sampler {
    /** The errors that followed similar past moments, one from each stratum of their energy. The default. */
    ANALOG,
    /** Independent draws from a normal distribution with the past errors' covariance, as in the paper. */
    GAUSSIAN;

    /**
     * The sampler with this name, or the default for null.
     *
     * @throws IllegalArgumentException with a message for the user, if there is none
     */
    public static Sampler named(@Nullable String name) {
        if (name == null) {
            return ANALOG;
        }
        return Arrays.stream(values())
                .filter(sampler -> sampler.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "unknown sampler '" + name + "': choose from " + Arrays.toString(values())));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
