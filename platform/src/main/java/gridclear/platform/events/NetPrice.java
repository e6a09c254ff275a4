package gridclear.platform.events;

/** The price at one net, in currency per MWh: {@code lmp = energy + congestion + loss}. */
public record NetPrice(String net, double lmp, double energy, double congestion, double loss) {}
