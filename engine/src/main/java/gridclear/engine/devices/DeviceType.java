package gridclear.engine.devices;

import gridclear.engine.model.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of device. A new one is one class, registered in {@link DeviceTypes} or, from outside the engine, as a {@link
 * ServiceLoader} provider of this interface.
 */
public interface DeviceType {
    /** As a case spells it. */
    String name();

    /** Its own parameters, without those in {@link Common}. */
    List<Parameter> parameters();

    /** States the device's variables, costs and limits in one period. */
    void model(Node at);

    default int terminals() {
        return 1;
    }

    /** Whether ramps and change costs act on output, and not on the power taken in. */
    default boolean produces() {
        return false;
    }

    /** Pairs of parameters where the first may not exceed the second. */
    default List<Order> orders() {
        return List.of();
    }

    /** What is wrong with the parameters beyond their ranges and orders, if anything. The path is a parameter. */
    default @Nullable Fault check(Parameters at) {
        return null;
    }

    /** How a two-terminal device joins its nets' prices, or null if it does not. */
    default @Nullable Link link(Parameters at, double power1, double power2, double price1, double price2) {
        return null;
    }

    record Order(Parameter low, Parameter high) {}

    /**
     * A flow from the first net to the second, and what it explains of the rise in price along it.
     *
     * @param lossPrice the rise that marginal losses explain
     * @param costPrice the rise that the device's own marginal cost explains
     * @param reactance NaN where the flow can be steered
     */
    record Link(double flow, double least, double most, double lossPrice, double costPrice, double reactance) {}
}
