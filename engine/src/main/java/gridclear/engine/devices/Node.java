package gridclear.engine.devices;

/**
 * One period of one scenario, as a device sees it while it states its mathematics. Variables and rows are opaque
 * numbers. Costs are per hour: the engine weighs them by the interval and the scenario's probability.
 */
public interface Node extends Parameters {
    double UNLIMITED = Double.POSITIVE_INFINITY;

    double hours();

    int period();

    /** The horizon. */
    int periods();

    /** Whether this is the device's first period in service. */
    boolean first();

    /** Whether this is the device's last period in service. */
    boolean last();

    /** A variable that costs {@code linearCost x + quadraticCost x^2}. */
    int variable(double least, double most, double linearCost, double quadraticCost);

    void fixedCost(double cost);

    /** An empty row, whose terms must sum to between these limits. */
    int row(double least, double most);

    void add(int row, int variable, double coefficient);

    /** Adds {@code coefficient x} to the power into a terminal. */
    void power(int terminal, int variable, double coefficient);

    /** Adds a constant to the power into a terminal. */
    void fixedPower(int terminal, double powerMw);

    /**
     * Power out of the first terminal, at a cost.
     *
     * @param sizeMw its weight among equal offers at its net; with 0 it gets only what they cannot take
     */
    void supply(double least, double most, double sizeMw, double price, double quadraticCost);

    /** Power into the first terminal, for a value. It shares as {@link #supply} does. */
    void demand(double least, double most, double sizeMw, double value, double quadraticCost);

    /** The variable for what the device stores at this period's end, which results show and markets carry on. */
    int state(double least, double most);

    /**
     * Starts the equation {@code state = keep x (the state before) + gain + ...} and returns its row. Terms added to
     * the row stand on the left.
     *
     * @param initial the state before the first period
     */
    int evolve(int state, double keep, Parameter initial, double gain);

    /** Credits the state, once, at this price. */
    void credit(int state, double price);

    /** Limits a variable by a parameter, which may give way according to its {@link Parameter#firmness()}. */
    void atLeast(int variable, Parameter limit);

    void atMost(int variable, Parameter limit);

    /** The energy into the first terminal, up to this period's end, is {@code total} less at most {@code spareMwh}. */
    void totalEnergy(Parameter total, double spareMwh);

    /**
     * Says that two variables, each from zero to its rating, are the two directions of one machine, which shares the
     * period between them.
     *
     * @param roundTrip how much of the backward variable undoes one unit of the forward
     */
    void opposed(int forward, int backward, double roundTrip);

    /** Requires {@code lost >= loss flow^2}. Whatever is lost beyond that is reported as waste. */
    void quadraticLoss(int lost, int flow, double loss);

    /** Subjects the flow from the first terminal to the second to Kirchhoff's voltage law. */
    void voltageLaw(int flow, double reactance, double phaseShiftDegrees);
}
