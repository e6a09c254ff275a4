package gridclear.engine.clearing;

import gridclear.engine.clearing.CaseCheck.Place;
import gridclear.engine.devices.DeviceType;
import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.devices.Parameter;
import gridclear.engine.devices.Parameter.Shape;
import gridclear.engine.model.Device;
import gridclear.engine.model.Fault;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks devices' parameters: first their names and shapes, then their values at every node. */
final class ParameterCheck {
    private static final List<String> FIELDS = List.of("id", "type", "nets", "owner");
    private static final List<String> COMPOSITE_FIELDS = List.of("ports", "innerNets", "devices");

    private final CaseCheck report;
    private final Fan fan;
    private final boolean complete;
    private final Settings settings;
    /** What is wrong with using each series, or nothing. */
    private final Map<String, String> seriesFaults = new HashMap<>();

    private final Map<String, Rules> rules = new HashMap<>();

    private record Rules(Map<String, Parameter> known, List<Parameter> required, List<DeviceType.Order> orders) {}

    ParameterCheck(CaseCheck report, Fan fan, boolean complete) {
        this.report = report;
        this.fan = fan;
        this.complete = complete;
        settings = new Settings(fan);
    }

    /** The type is null for a composite. */
    void check(Place place, @Nullable DeviceType type) {
        Device device = place.device();
        Rules own = rules(device.type(), type);
        boolean whole = true;
        int required = 0;
        settings.clear();
        for (Map.Entry<String, Value> given : device.parameters().entrySet()) {
            Parameter parameter = own.known().get(given.getKey());
            Fault fault = parameter == null ? unknown(device, given.getKey()) : shape(parameter, given.getValue());
            required += parameter != null && parameter.isRequired() ? 1 : 0;
            if (fault != null) {
                report.fault(place.field(given.getKey() + fault.path()), fault.message());
                whole = false;
            } else if (parameter != null && !report.shapesOnly()) {
                settings.set(parameter, given.getValue());
                whole &= parameter.isBands() ? bands(place, parameter) : range(place, parameter, given.getValue());
            }
        }
        for (int i = 0; i < own.required().size() && required < own.required().size(); i++) {
            String name = own.required().get(i).name();
            if (!device.parameters().containsKey(name)) {
                report.fault(
                        place.field(name),
                        "is missing; the " + device.type() + " " + Words.quote(place.name()) + " needs it");
            }
        }
        if (whole && type != null && !report.shapesOnly()) {
            for (int i = 0; i < own.orders().size(); i++) {
                order(place, own.orders().get(i));
            }
            custom(place, type);
        }
    }

    private Rules rules(String name, @Nullable DeviceType type) {
        Rules found = rules.get(name);
        if (found == null) {
            Map<String, Parameter> known = new HashMap<>(DeviceTypes.parameters(name));
            List<Parameter> required = new ArrayList<>();
            for (Parameter parameter : type == null ? List.<Parameter>of() : type.parameters()) {
                if (parameter.isRequired()) {
                    required.add(parameter);
                }
            }
            found = new Rules(known, required, type == null ? List.of() : type.orders());
            rules.put(name, found);
        }
        return found;
    }

    private static Fault unknown(Device device, String name) {
        Set<String> parameters = DeviceTypes.parameters(device.type()).keySet();
        List<String> fields = new ArrayList<>(parameters);
        fields.addAll(FIELDS);
        fields.addAll(device.isComposite() ? COMPOSITE_FIELDS : List.of());
        String hint = Words.suggestion(name, fields);
        return new Fault(
                "",
                "unknown field of the " + device.type() + " " + Words.quote(device.id())
                        + (hint.isEmpty() ? "; it takes " + String.join(", ", parameters) : hint));
    }

    /** The fault's path goes on from the parameter's. */
    private @Nullable Fault shape(Parameter parameter, Value value) {
        if (parameter.isMoment()) {
            if (value instanceof Value.Time) {
                return fan.input.start() == null ? new Fault("", "is an instant, so the case needs a \"start\"") : null;
            }
            return value instanceof Value.Constant c && c.number() >= 0 && c.number() <= 1e9 && c.number() % 1 == 0
                    ? null
                    : new Fault("", "must be a period number, counted from 0, or an instant");
        } else if (!parameter.varies()) {
            return value instanceof Value.Constant ? numeric(value) : new Fault("", "must be one plain number");
        } else if (value instanceof Value.Pieces pieces) {
            return pieces(parameter, pieces.pieces());
        }
        return parameter.isBands() ? bandShapes(value) : numeric(value);
    }

    private @Nullable Fault pieces(Parameter parameter, List<Value.Piece> pieces) {
        long periods = 0;
        for (int i = 0; i < pieces.size(); i++) {
            Value inner = pieces.get(i).value();
            Fault fault;
            if (pieces.get(i).periods() < 1) {
                return new Fault(".pieces[" + i + "].periods", "must be at least 1");
            } else if (inner == null) {
                fault = parameter.isRequired() ? new Fault("", "is missing, but is needed in every period") : null;
            } else {
                fault = parameter.isBands() ? bandShapes(inner) : numeric(inner);
            }
            if (fault != null) {
                return new Fault(".pieces[" + i + "].value" + fault.path(), fault.message());
            }
            periods += pieces.get(i).periods();
        }
        return periods == fan.periods
                ? null
                : new Fault(".pieces", "cover " + periods + " periods, but \"periods\" is " + fan.periods);
    }

    private @Nullable Fault bandShapes(Value value) {
        if (!(value instanceof Value.Bands bands)) {
            return new Fault("", "must be a list of bands, such as [{\"power\": 10, \"price\": 25}]");
        }
        for (int i = 0; i < 2 * bands.bands().size(); i++) {
            Value.Band band = bands.bands().get(i / 2);
            Fault fault = numeric(i % 2 == 0 ? band.power() : band.price());
            if (fault != null) {
                return new Fault("[" + i / 2 + (i % 2 == 0 ? "].power" : "].price") + fault.path(), fault.message());
            }
        }
        return null;
    }

    private @Nullable Fault numeric(Value value) {
        if (value instanceof Value.Constant constant) {
            return CaseCheck.usable(constant.number()) ? null : new Fault("", CaseCheck.unusable(constant.number()));
        } else if (value instanceof Profile profile) {
            return CaseCheck.profileFault(profile, fan.periods);
        } else if (value instanceof Value.Series series) {
            if (!CaseCheck.usable(series.scale())) {
                return new Fault(".scale", CaseCheck.unusable(series.scale()));
            }
            String fault = seriesFaults.get(series.name());
            if (fault == null) {
                fault = seriesFault(series.name());
                seriesFaults.put(series.name(), fault);
            }
            return fault.isEmpty() ? null : new Fault(".series", "the series " + Words.quote(series.name()) + fault);
        }
        return new Fault("", "must be a number, an array of " + fan.periods + " numbers, or {\"series\": NAME}");
    }

    private String seriesFault(String name) {
        Profile first = fan.profile(name, 0);
        List<Scenario> scenarios = fan.input.scenariosOrBase();
        for (int s = 0; s < fan.scenarios; s++) {
            Profile profile = fan.profile(name, s);
            if (profile == null) {
                return missing(name, s);
            }
            if (first != null
                    && first.length() > 0
                    && profile.length() > 0
                    && Math.abs(profile.get(0) - first.get(0)) > 1e-12 * Math.abs(first.get(0))) {
                return " starts at " + first.get(0) + " in scenario "
                        + Words.quote(scenarios.get(0).name()) + " but at "
                        + profile.get(0) + " in " + Words.quote(scenarios.get(s).name())
                        + "; period 0 is shared, so all scenarios must agree on it";
            }
        }
        return "";
    }

    private String missing(String name, int scenario) {
        if (fan.input.forecast().containsKey(name)) {
            return complete ? " is only named under \"forecast\"; give its numbers, or run a backtest or a market" : "";
        }
        Set<String> names = new LinkedHashSet<>(fan.input.series().keySet());
        names.addAll(fan.input.forecast().keySet());
        for (Scenario other : fan.input.scenarios()) {
            names.addAll(other.series().keySet());
        }
        return names.contains(name)
                ? " is missing from scenario "
                        + Words.quote(fan.input.scenarios().get(scenario).name())
                : " is neither given under \"series\" nor named under \"forecast\"" + Words.suggestion(name, names);
    }

    private boolean range(Place place, Parameter parameter, Value value) {
        int nodes = value instanceof Value.Constant || value instanceof Value.Time ? 1 : fan.nodes;
        for (settings.node = 0; settings.node < nodes; settings.node++) {
            double number = settings.given(parameter);
            String rule = null;
            if (parameter.shape() == Shape.SWITCH) {
                rule = number == 0 || number == 1 || Double.isNaN(number) ? null : "must be 0 or 1";
            } else if (number < parameter.least()) {
                rule = parameter.least() == 0
                        ? "cannot be negative"
                        : number <= 0 ? "must be above 0" : "must be at least " + parameter.least();
            } else if (number > parameter.most()) {
                rule = "must be at most " + Words.number(parameter.most());
            } else if (Math.abs(number) > CaseCheck.LARGEST_NUMBER) {
                rule = "must be at most 1e12 in size";
            }
            if (rule != null) {
                report.fault(
                        place.field(parameter.name()), rule + ", but is " + Words.number(number) + where(nodes > 1));
                return false;
            }
        }
        return true;
    }

    private boolean bands(Place place, Parameter parameter) {
        double sign = parameter.shape() == Shape.OFFER ? 1 : -1;
        for (settings.node = 0; settings.node < nodes(); settings.node++) {
            for (int band = 0; band < settings.bands(); band++) {
                if (settings.bandPower(band) < 0) {
                    report.fault(
                            place.field(parameter.name() + "[" + band + "].power"),
                            "is a width and cannot be negative" + where(settings.varies()));
                    return false;
                } else if (band > 0 && sign * settings.bandPrice(band) < sign * settings.bandPrice(band - 1)) {
                    report.fault(
                            place.field(parameter.name() + "[" + band + "].price"),
                            "is not convex: " + (sign > 0 ? "offer prices must not fall" : "bid prices must not rise")
                                    + ", but " + Words.number(settings.bandPrice(band)) + " follows "
                                    + Words.number(settings.bandPrice(band - 1)) + where(settings.varies()));
                    return false;
                }
            }
        }
        return true;
    }

    private void order(Place place, DeviceType.Order order) {
        Parameter low = order.low();
        for (settings.node = 0; settings.node < nodes(); settings.node++) {
            if (!crosses(settings, order) || unknown(place, low) || unknown(place, order.high())) {
                continue;
            }
            String message = "is " + low.amount(settings.get(low)) + ", above "
                    + (order.high().isBands()
                            ? "the whole " + order.high().name()
                            : order.high().name()) + " of "
                    + low.amount(settings.get(order.high())) + where(settings.varies());
            if (low.role() == Parameter.Role.PRICE) {
                report.fault(place.field(low.name()), "is not convex: it " + message);
            } else {
                report.conflict(place, low.name(), message);
            }
            return;
        }
    }

    /** Whether a parameter is a series that is still to be forecast. */
    private boolean unknown(Place place, Parameter parameter) {
        return !settings.has(parameter) && place.device().parameters().get(parameter.name()) instanceof Value.Series;
    }

    /** Whether the order is broken at the settings' node, by more than the rounding in a sum of bands. */
    static boolean crosses(Settings at, DeviceType.Order order) {
        if (order.low().isAtEnd() && at.varies() && at.fan.period[at.node] != at.fan.periods - 1) {
            return false;
        }
        double high = at.get(order.high());
        return at.get(order.low()) > (order.high().isBands() ? high * (1 + 1e-12) : high);
    }

    private void custom(Place place, DeviceType type) {
        for (settings.node = 0; settings.node < nodes(); settings.node++) {
            Fault fault = type.check(settings);
            if (fault != null) {
                report.fault(place.field(fault.path()), fault.message() + where(settings.varies()));
                return;
            }
        }
    }

    private int nodes() {
        return settings.varies() ? fan.nodes : 1;
    }

    private String where(boolean varies) {
        return varies ? " in " + fan.describe(settings.node) : "";
    }
}
