package gridclear.engine.devices;

/** A device's parameters in one period of one scenario. */
public interface Parameters {
    /** The value, or the parameter's fallback where it is absent. Bands give their total width. */
    double get(Parameter parameter);

    boolean has(Parameter parameter);

    /** How many bands the device's offer or bid has. */
    int bands();

    double bandPower(int band);

    double bandPrice(int band);
}
