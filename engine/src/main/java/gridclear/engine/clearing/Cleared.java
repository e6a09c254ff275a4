package gridclear.engine.clearing;

import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import java.util.List;
import java.util.Map;
/** An optimal dispatch with its prices. Scenarios and periods are numbered from 0. */
public final class Cleared implements Result {
    private Cleared() {}
    @Override
    public String status() { return "optimal"; }
    @Override
    public List<String> reasons() { return List.of(); }
    public Case input() { throw new UnsupportedOperationException(); }
    /** The expected total cost. */
    public double cost() { throw new UnsupportedOperationException(); }
    public int iterations() { throw new UnsupportedOperationException(); }
    public Proof proof() { throw new UnsupportedOperationException(); }
    /** The top-level devices, then shortage@NET and surplus@NET where they are used. */
    public List<Device> devices() { throw new UnsupportedOperationException(); }
    public Totals totals(String device) { throw new UnsupportedOperationException(); }
    /** By period. */
    public double[] prices(String net, int scenario) { throw new UnsupportedOperationException(); }
    /** Every net's price with its parts. */
    public List<Price> prices(int scenario, int period) { throw new UnsupportedOperationException(); }
    /** By period. */
    public double[] power(String device, int terminal, int scenario) { throw new UnsupportedOperationException(); }
    /** Stored energy or temperature at each period's end, by device (outer/inner inside composites). */
    public Map<String, double[]> states(int scenario) { throw new UnsupportedOperationException(); }
    public List<BindingLine> bindingLines(int scenario, int period) { throw new UnsupportedOperationException(); }
    public List<Waste> waste(int scenario, int period) { throw new UnsupportedOperationException(); }
}
