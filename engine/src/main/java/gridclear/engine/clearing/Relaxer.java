package gridclear.engine.clearing;

import gridclear.engine.devices.DeviceType;
import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.devices.Parameter;
import gridclear.engine.devices.Parameter.Shape;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import gridclear.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Rewrites a case so that every device can keep its own limits, for a market that must clear whatever its forecasts
 * and its carried state turn out to be.
 */
public final class Relaxer {
    /** A limit moved by exactly its strain would leave the solver no room at all. */
    private static final double MARGIN = 1e-6;

    /** A case, and what was changed to make it. */
    public record Relaxed(Case input, List<Relaxation> relaxations) {}

    private final List<Relaxation> relaxations = new ArrayList<>();
    private Case input;
    private final Fan fan;

    private Relaxer(Case input) {
        this.input = input;
        fan = new Fan(input);
    }

    /**
     * Brings forecast values into their parameters' ranges and orders, then lets the least firm limits give way.
     *
     * @throws BadInputException if the case has a fault that this does not mend
     */
    public static Relaxed relax(Case given, Solver solver) {
        new CaseCheck(given, true).requireShapes();
        Relaxer values = new Relaxer(given);
        values.rewrite(values::mendValues);

        Relaxer limits = new Relaxer(values.input);
        new CaseCheck(limits.input, true).require();
        Map<String, List<Strain>> strains = new HashMap<>();
        for (Device device : limits.input.devices()) {
            for (Strain strain : Strain.of(limits.fan, device, solver)) {
                strains.computeIfAbsent(strain.leaf(), leaf -> new ArrayList<>())
                        .add(strain);
            }
        }
        limits.rewrite((name, device) -> limits.giveWay(device, strains.getOrDefault(name, List.of())));
        values.relaxations.addAll(limits.relaxations);
        return new Relaxed(limits.input, List.copyOf(values.relaxations));
    }

    private interface Edit {
        Device apply(String name, Device leaf);
    }

    private void rewrite(Edit edit) {
        List<Device> devices = rewrite("", input.devices(), edit);
        input = input.withDevices(devices);
    }

    private static List<Device> rewrite(String outer, List<Device> devices, Edit edit) {
        List<Device> rewritten = new ArrayList<>();
        for (Device device : devices) {
            String name = outer + device.id();
            rewritten.add(
                    device.isComposite()
                            ? device.withDevices(rewrite(name + "/", device.devices(), edit))
                            : edit.apply(name, device));
        }
        return rewritten;
    }

    private Device mendValues(String name, Device given) {
        Settings at = new Settings(fan);
        at.bind(given);
        Map<Parameter, double[]> mended = new LinkedHashMap<>();
        Device device = given;
        for (Parameter parameter : DeviceTypes.parameters(given.type()).values()) {
            Value value = given.parameters().get(parameter.name());
            if (value != null && parameter.isBands()) {
                device = device.with(parameter.name(), mendBands(name, parameter, value));
            } else if (value != null && parameter.varies()) {
                for (at.node = 0; at.node < fan.nodes; at.node++) {
                    double number =
                            parameter.shape() == Shape.SWITCH ? Math.rint(at.given(parameter)) : at.given(parameter);
                    set(mended, at, parameter, Math.max(parameter.least(), Math.min(number, parameter.most())));
                }
            }
        }
        device = apply(name, device, at, mended, "it was out of range");
        for (DeviceType.Order order :
                Objects.requireNonNull(DeviceTypes.named(given.type())).orders()) {
            at = new Settings(new Fan(input));
            at.bind(device);
            for (at.node = 0; at.node < fan.nodes; at.node++) {
                if (ParameterCheck.crosses(at, order)) {
                    // A least power falls only to zero: a forecast below that must not turn a generator into a load.
                    double high = at.get(order.high());
                    double meet = order.low().role() == Parameter.Role.LEAST_POWER
                            ? Math.max(high, Math.min(at.get(order.low()), 0))
                            : high;
                    set(mended, at, order.low(), meet);
                    set(mended, at, order.high(), meet > high ? meet : at.given(order.high()));
                }
            }
            device = apply(
                    name,
                    device,
                    at,
                    mended,
                    order.low().name() + " was above " + order.high().name());
        }
        return device;
    }

    private Value mendBands(String name, Parameter parameter, Value value) {
        if (value instanceof Value.Pieces pieces) {
            return new Value.Pieces(pieces.pieces().stream()
                    .map(piece -> new Value.Piece(
                            piece.periods(), piece.value() == null ? null : mendBands(name, parameter, piece.value())))
                    .toList());
        }
        Settings at = new Settings(fan);
        double sign = parameter.shape() == Shape.OFFER ? 1 : -1;
        double[] previous = null;
        double worst = 0;
        List<Value.Band> bands = new ArrayList<>();
        for (Value.Band band : ((Value.Bands) value).bands()) {
            Settings.Column power = at.column(band.power());
            Settings.Column price = at.column(band.price());
            double[] powers = new double[fan.nodes];
            double[] prices = new double[fan.nodes];
            double moved = 0;
            for (int n = 0; n < fan.nodes; n++) {
                powers[n] = Math.max(0, power.at(n));
                prices[n] = previous == null ? price.at(n) : sign * Math.max(sign * price.at(n), sign * previous[n]);
                moved = Math.max(moved, Math.max(powers[n] - power.at(n), Math.abs(prices[n] - price.at(n))));
            }
            bands.add(moved == 0 ? band : new Value.Band(valueOf(powers), valueOf(prices)));
            worst = Math.max(worst, moved);
            previous = prices;
        }
        if (worst > 0) {
            note(name, parameter, worst, "had its bands made convex and not negative, by up to " + Words.number(worst));
        }
        return new Value.Bands(bands);
    }

    private Device giveWay(Device given, List<Strain> strains) {
        Device device = given;
        Settings at = new Settings(fan);
        at.bind(given);
        Map<Parameter, double[]> mended = new LinkedHashMap<>();
        for (Strain strain : strains) {
            Parameter limit = strain.limit();
            for (at.node = 0; at.node < fan.nodes; at.node++) {
                double shift = strain.shifts()[limit.varies() ? at.node : strain.worst()];
                if (shift != 0) {
                    double moved = at.get(limit) + shift + Math.signum(shift) * MARGIN * (1 + Math.abs(shift));
                    set(mended, at, limit, Math.max(moved, limit.least()));
                }
            }
            device = apply(strain.leaf(), device, at, mended, "it could not be met");
        }
        return device;
    }

    /** Records a parameter's new value at the settings' node. */
    private void set(Map<Parameter, double[]> mended, Settings at, Parameter parameter, double number) {
        if (Double.isNaN(number) || number == at.get(parameter)) {
            return;
        }
        int node = at.node;
        double[] byNode = mended.get(parameter);
        if (byNode == null) {
            byNode = new double[fan.nodes];
            for (at.node = 0; at.node < fan.nodes; at.node++) {
                byNode[at.node] = at.get(parameter);
            }
            at.node = node;
            mended.put(parameter, byNode);
        }
        byNode[node] = number;
    }

    /** Writes the recorded values into the device, and forgets them. */
    private Device apply(String name, Device given, Settings at, Map<Parameter, double[]> mended, String cause) {
        Device device = given;
        for (Map.Entry<Parameter, double[]> entry : mended.entrySet()) {
            Parameter parameter = entry.getKey();
            double[] byNode = entry.getValue();
            double most = 0;
            int worst = 0;
            for (at.node = fan.nodes - 1; at.node >= 0; at.node--) {
                double moved = byNode[at.node] - at.get(parameter);
                if (Math.abs(moved) >= Math.abs(most)) {
                    most = moved;
                    worst = at.node;
                }
            }
            device = device.with(parameter.name(), parameter.varies() ? valueOf(byNode) : Value.of(byNode[worst]));
            note(
                    name,
                    parameter,
                    Math.abs(most),
                    (most > 0 ? "was raised by " : "was lowered by ")
                            + parameter.amount(Math.abs(most))
                            + (parameter.varies() ? " in " + fan.describe(worst) : "")
                            + ", because " + cause);
        }
        mended.clear();
        return device;
    }

    private void note(String name, Parameter parameter, double amount, String what) {
        int slash = name.indexOf('/');
        String inner = slash < 0 ? "" : name.substring(slash + 1) + "/";
        relaxations.add(new Relaxation(
                slash < 0 ? name : name.substring(0, slash),
                inner + parameter.name(),
                amount,
                name + ": " + parameter.name() + " " + what));
    }

    /** A value with these numbers by node. One that is not finite stands for an absent parameter. */
    private Value valueOf(double[] byNode) {
        List<Profile> paths = new ArrayList<>();
        double[] finite =
                Arrays.stream(byNode).map(x -> Double.isFinite(x) ? x : 0).toArray();
        for (int s = 0; s < fan.scenarios; s++) {
            paths.add(Profile.of(fan.path(finite, 0, s)));
        }
        Value whole = new HashSet<>(paths).size() == 1 ? paths.get(0) : addSeries(paths);
        List<Value.Piece> pieces = new ArrayList<>();
        double[] first = fan.path(byNode, 0, 0);
        for (int from = 0, t = 1; t <= first.length; t++) {
            if (t == first.length || Double.isFinite(first[t]) != Double.isFinite(first[from])) {
                pieces.add(new Value.Piece(t - from, Double.isFinite(first[from]) ? whole : null));
                from = t;
            }
        }
        return pieces.size() == 1 ? whole : new Value.Pieces(pieces);
    }

    private Value addSeries(List<Profile> paths) {
        int number = 1;
        while (input.series().containsKey("relaxed-" + number)
                || input.scenarios().get(0).series().containsKey("relaxed-" + number)) {
            number++;
        }
        List<Scenario> scenarios = new ArrayList<>();
        for (Scenario scenario : input.scenarios()) {
            Map<String, Profile> series = new LinkedHashMap<>(scenario.series());
            series.put("relaxed-" + number, paths.get(scenarios.size()));
            scenarios.add(new Scenario(scenario.name(), scenario.probability(), series));
        }
        input = input.withScenarios(scenarios);
        return Value.series("relaxed-" + number);
    }
}
