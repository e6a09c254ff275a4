package gridclear.engine.rolling;

import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Fault;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.Value;
/** A market's definition laid along time. Immutable. */
public final class RollingMarket {
    public static final double DEFAULT_PRICE_CAP = 10_000;
    public static final double DEFAULT_PRICE_FLOOR = -1_000;

    private RollingMarket() {}

    /** Checks a definition (BadInputException). Its arrays repeat, and its period numbers count, from start. */
    public static RollingMarket of(Case definition, Instant start) { throw new UnsupportedOperationException(); }

    /** With the default cap and floor filled in. */
    public Case definition() { throw new UnsupportedOperationException(); }

    /** The same market with these changes, in the order they were made, instead of any it had. */
    public RollingMarket with(List<? extends Change> changes) { throw new UnsupportedOperationException(); }

    /** Scenarios give every forecast series over the horizon and agree in period 0; empty if there is no series. */
    public Step step(Instant intervalStart, List<Scenario> scenarios, CarriedState state) { throw new UnsupportedOperationException(); }

    /** The first {@code periods} intervals as one case, with the definition's end conditions at its end. */
    public Step wholeRange(int periods, Map<String, double[]> series) { throw new UnsupportedOperationException(); }

    /** As wholeRange, but ending in the given state instead. */
    public Step wholeRangeEndingIn(int periods, Map<String, double[]> series, CarriedState end) { throw new UnsupportedOperationException(); }

    /** Faults of a device to be registered, by field. */
    public List<Fault> checkDevice(Device device) { throw new UnsupportedOperationException(); }

    /** Faults of a bid, by parameter: unknown, carried state, beyond a rating, outside cap and floor, contradictory. */
    public List<Fault> checkBid(Device registered, Map<String, Value> parameters) { throw new UnsupportedOperationException(); }
}
