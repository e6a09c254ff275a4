package gridclear.platform;

import java.time.Instant;
import java.util.function.Supplier;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Puts the market and interval on every line that a piece of work logs. */
public final class LogContext {
    private static final String KEY = "context";

    private LogContext() {}

    public static <T> T call(String market, @Nullable Instant interval, Supplier<T> work) {
        Object outer = MDC.put(KEY, "market=" + market + (interval == null ? " " : " interval=" + interval + " "));
        try {
            return work.get();
        } finally {
            if (outer == null) {
                MDC.remove(KEY);
            } else {
                MDC.put(KEY, outer);
            }
        }
    }

    public static void run(String market, @Nullable Instant interval, Runnable work) {
        call(market, interval, () -> {
            work.run();
            return true;
        });
    }
}
