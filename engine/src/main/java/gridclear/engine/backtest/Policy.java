package gridclear.engine.backtest;

import java.util.Locale;

/** What is known when each interval is decided. */
public enum Policy {
    /** The whole range, solved as one problem. */
    PRESCIENT,
    /** The point forecast. */
    MPC,
    /** A set of scenarios. */
    ROBUST;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
