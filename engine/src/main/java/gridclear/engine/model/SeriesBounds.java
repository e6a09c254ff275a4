package gridclear.engine.model;

/** The range of a forecast series. An absent end is an infinity. */
public record SeriesBounds(double min, double max) {
    public SeriesBounds {
        min += 0.0; // JSON does not keep the sign of a zero.
        max += 0.0;
    }
}
