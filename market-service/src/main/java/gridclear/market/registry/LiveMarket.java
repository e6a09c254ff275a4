package gridclear.market.registry;

import gridclear.platform.http.Problem;
import gridclear.platform.http.Times;
import java.time.Instant;
import java.util.List;

/**
 * A market, and how far it had come when it was read.
 *
 * @param nextInterval the first that is not cleared
 * @param firstOpen the first that takes bids and changes
 * @param publications how many price events it has published
 */
public record LiveMarket(Market market, Instant nextInterval, Instant firstOpen, long publications) {
    /** Throws a 409 if the interval's gate has closed. */
    public void requireOpen(String field, Instant interval) {
        if (interval.isBefore(firstOpen)) {
            throw closed(field, "the gate for " + interval + " has closed");
        }
    }

    public Problem closed(String field, String cause) {
        return Problem.of(409, List.of(new Problem.Fault(field, cause + "; the first open interval is " + firstOpen)))
                .with("firstOpenInterval", firstOpen);
    }

    /** Reads an interval's start or {@code latest}, and throws a 404 if it has not been cleared. */
    public Instant cleared(String text) {
        Grid grid = market.grid();
        Instant interval = text.equals("latest") ? grid.plus(nextInterval, -1) : Times.parse("interval", text);
        if (!grid.contains(interval)) {
            throw Problem.of(404, List.of(new Problem.Fault("interval", grid.offGrid(interval))));
        } else if (nextInterval.equals(grid.start())) {
            throw Problem.notFound("Market " + market.id() + " has not cleared an interval yet.");
        } else if (interval.isBefore(grid.start()) || !interval.isBefore(nextInterval)) {
            throw Problem.notFound("Market " + market.id() + " has cleared the intervals from " + grid.start()
                    + " until " + nextInterval + ".");
        }
        return interval;
    }
}
