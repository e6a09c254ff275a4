package gridclear.platform.messaging;

import java.util.List;

/**
 * Stores one market's events. Returning acknowledges them all, so commit first.
 *
 * <p>On one replica, calls for one market and topic never overlap. Events may still be repeated, even after later
 * ones, and during a takeover two replicas may handle the same event at once.
 *
 * <p>After {@link Rejected} the batch comes again one event at a time, and the one at fault becomes a dead letter.
 * So does an event that keeps causing an exception of the kind that bad data causes. Any other failure is retried
 * for as long as it lasts.
 */
@FunctionalInterface
public interface Handler<T> {
    void handle(String market, List<T> events);
}
