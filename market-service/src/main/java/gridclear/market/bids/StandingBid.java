package gridclear.market.bids;

import gridclear.engine.model.Profile;
import gridclear.engine.model.Value;
import gridclear.engine.rolling.Change;
import gridclear.market.registry.Grid;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A bid that may win an interval.
 *
 * @param owner the device's owner when it was placed; it counts only while the device is theirs
 */
public record StandingBid(
        long id,
        String device,
        @Nullable String owner,
        Instant from,
        @Nullable Instant until,
        Map<String, Value> parameters) {
    public boolean covers(Instant interval) {
        return !from.isAfter(interval) && (until == null || until.isAfter(interval));
    }

    /** The bid over a part of its range. Its arrays and period numbers still count from its own start. */
    public Change over(Grid grid, Instant first, Instant end) {
        long passed = grid.between(from, first);
        Map<String, Value> moved = new LinkedHashMap<>();
        parameters.forEach((name, value) -> {
            String parameter = name.substring(name.lastIndexOf('/') + 1);
            if (value instanceof Value.Constant period && (parameter.equals("from") || parameter.equals("until"))) {
                moved.put(name, new Value.Time(grid.plus(from, (long) period.number())));
            } else {
                moved.put(name, advanced(value, passed));
            }
        });
        return new Change.SetParameters(device, first, end, moved);
    }

    private static Value advanced(Value value, long periods) {
        if (value instanceof Profile profile) {
            double[] numbers = new double[profile.length()];
            Arrays.setAll(numbers, t -> profile.get((int) ((t + periods) % numbers.length)));
            return Profile.of(numbers);
        } else if (value instanceof Value.Bands bands) {
            return new Value.Bands(bands.bands().stream()
                    .map(band -> new Value.Band(advanced(band.power(), periods), advanced(band.price(), periods)))
                    .toList());
        }
        return value;
    }
}
