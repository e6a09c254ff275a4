package gridclear.engine.rolling;

import gridclear.engine.clearing.BindingLine;
import gridclear.engine.clearing.Price;
import gridclear.engine.clearing.Waste;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One interval as it is carried out and paid.
 *
 * @param prices in the order of the market's nets
 * @param devices the top-level devices in service, then {@code shortage@NET} and {@code surplus@NET} where used
 * @param next the state at the interval's end
 */
public record Executed(
        Instant start,
        Instant end,
        List<Price> prices,
        List<Dispatch> devices,
        List<BindingLine> bindingLines,
        List<Waste> waste,
        CarriedState next) {
    /**
     * What one device did.
     *
     * @param owner null for the operator
     * @param powerMw into the device, one for each of {@code nets}
     * @param cost as bid, for this interval alone: the value of energy left at the horizon's end is not in it
     * @param payment price x power x hours over its terminals; positive where the device pays
     */
    public record Dispatch(
            String device,
            String type,
            @Nullable String owner,
            List<String> nets,
            List<Double> powerMw,
            double cost,
            double payment) {}

    /** The devices' total cost. */
    public double cost() {
        return devices.stream().mapToDouble(Dispatch::cost).sum();
    }
}
