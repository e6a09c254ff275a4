package gridclear.engine.clearing;

/** A net's price per MWh, and the three parts that add up to it. */
public record Price(String net, double lmp, double energy, double congestion, double loss) {}
