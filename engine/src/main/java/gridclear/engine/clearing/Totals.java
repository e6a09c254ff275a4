package gridclear.engine.clearing;

/** A device's expected totals over the horizon. A positive payment is one that the device makes. */
public record Totals(double payment, double cost) {
    public double profit() {
        return -payment - cost;
    }
}
