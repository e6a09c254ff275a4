package gridclear.platform.http;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a list needs next: at most {@code limit} of them in {@code [from, until)}, in key order.
 *
 * @param from {@link Times#EARLIEST} if the request gave none
 * @param until {@link Times#LATEST} if the request gave none
 * @param after rows up to and including this key are left out
 */
public record Slice(Instant from, Instant until, @Nullable Cursor after, int limit) {}
