package gridclear.engine.clearing;

import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.devices.Parameter;
import gridclear.engine.devices.Parameters;
import gridclear.engine.model.Device;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Value;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One device's parameters resolved to arrays, read at one node at a time. It is reused from device to device. */
class Settings implements Parameters {
    private static final Column[][] NO_BANDS = {{}};

    /** A parameter by node, NaN where it is absent. */
    static final class Column {
        private final double factor;
        private final double @Nullable [] byNode;

        Column(double factor, double @Nullable [] byNode) {
            this.factor = factor;
            this.byNode = byNode;
        }

        double at(int node) {
            return byNode == null ? factor : factor * byNode[node];
        }
    }

    final Fan fan;
    int node;

    /** By slot, the parts of each parameter's {@link Column}. */
    private double[] factors = new double[0];

    private double[] @Nullable [] byNode = new double[0][];
    private final Ints filled = new Ints();
    /** Each band's power and then its price: one list for all periods, or one for each. */
    private Column[][] bands = NO_BANDS;

    private int bandsSlot = -1;
    private boolean varies;

    Settings(Fan fan) {
        this.fan = fan;
    }

    /** The device must be valid. */
    final void bind(Device device) {
        clear();
        Map<String, Parameter> known = DeviceTypes.parameters(device.type());
        for (Map.Entry<String, Value> given : device.parameters().entrySet()) {
            set(Objects.requireNonNull(known.get(given.getKey())), given.getValue());
        }
    }

    final void clear() {
        for (int i = 0; i < filled.size(); i++) {
            factors[filled.get(i)] = Double.NaN;
            byNode[filled.get(i)] = null;
        }
        filled.clear();
        bands = NO_BANDS;
        bandsSlot = -1;
        varies = false;
        node = 0;
    }

    /** The value must have the right shape. */
    final void set(Parameter parameter, Value value) {
        int slot = parameter.slot();
        if (parameter.isBands()) {
            bindBands(value);
            bandsSlot = slot;
            return;
        }
        if (slot >= factors.length) {
            int old = factors.length;
            factors = Arrays.copyOf(factors, 2 * slot + 1);
            byNode = Arrays.copyOf(byNode, factors.length);
            Arrays.fill(factors, old, factors.length, Double.NaN);
        }
        filled.add(slot);
        if (value instanceof Value.Constant constant) {
            factors[slot] = constant.number();
        } else if (value instanceof Value.Time time) {
            factors[slot] = periodOf(time.instant(), parameter);
        } else {
            Column column = column(value);
            factors[slot] = column.factor;
            byNode[slot] = column.byNode;
        }
    }

    private double periodOf(Instant instant, Parameter parameter) {
        return Clearing.periodOf(instant, parameter, Objects.requireNonNull(fan.input.start()), fan.input.interval());
    }

    private void bindBands(Value value) {
        if (value instanceof Value.Pieces pieces) {
            varies = true;
            bands = new Column[fan.periods][];
            int from = 0;
            for (Value.Piece piece : pieces.pieces()) {
                Arrays.fill(bands, from, from + piece.periods(), columns(piece.value()));
                from += piece.periods();
            }
        } else {
            bands = new Column[][] {columns(value)};
        }
    }

    private Column[] columns(@Nullable Value value) {
        if (!(value instanceof Value.Bands given)) {
            return NO_BANDS[0];
        }
        Column[] columns = new Column[2 * given.bands().size()];
        for (int band = 0; band < given.bands().size(); band++) {
            columns[2 * band] = column(given.bands().get(band).power());
            columns[2 * band + 1] = column(given.bands().get(band).price());
        }
        return columns;
    }

    final Column column(Value value) {
        if (value instanceof Value.Constant constant) {
            return new Column(constant.number(), null);
        }
        varies = true;
        if (value instanceof Value.Series series) {
            return new Column(series.scale(), fan.series(series.name()));
        } else if (value instanceof Profile profile) {
            return new Column(1, fan.spread(profile));
        }
        double[] numbers = new double[fan.nodes];
        int t = 0;
        for (Value.Piece piece : ((Value.Pieces) value).pieces()) {
            Column inner = piece.value() == null ? new Column(Double.NaN, null) : column(piece.value());
            for (int end = t + piece.periods(); t < end; t++) {
                for (int s = 0; s < fan.scenarios; s++) {
                    numbers[fan.node(s, t)] = inner.at(fan.node(s, t));
                }
            }
        }
        return new Column(1, numbers);
    }

    /** Whether any parameter may differ from node to node. */
    final boolean varies() {
        return varies;
    }

    /** Whether the device names this parameter for any period. Not for bands. */
    final boolean names(Parameter parameter) {
        return parameter.slot() < factors.length && !Double.isNaN(factors[parameter.slot()]);
    }

    /** The value, or NaN where it is absent. */
    final double given(Parameter parameter) {
        int slot = parameter.slot();
        if (slot == bandsSlot) {
            return totalWidth();
        } else if (slot >= factors.length) {
            return Double.NaN;
        }
        double[] numbers = byNode[slot];
        return numbers == null ? factors[slot] : factors[slot] * numbers[node];
    }

    private double totalWidth() {
        double total = bands() == 0 ? Double.NaN : 0;
        for (int band = 0; band < bands(); band++) {
            total += bandPower(band);
        }
        return total;
    }

    @Override
    public final double get(Parameter parameter) {
        double value = given(parameter);
        return Double.isNaN(value) ? parameter.fallback() : value;
    }

    @Override
    public final boolean has(Parameter parameter) {
        return !Double.isNaN(given(parameter));
    }

    @Override
    public final int bands() {
        return bandsNow().length / 2;
    }

    @Override
    public final double bandPower(int band) {
        return bandsNow()[2 * band].at(node);
    }

    @Override
    public final double bandPrice(int band) {
        return bandsNow()[2 * band + 1].at(node);
    }

    private Column[] bandsNow() {
        return bands[bands.length == 1 ? 0 : fan.period[node]];
    }
}
