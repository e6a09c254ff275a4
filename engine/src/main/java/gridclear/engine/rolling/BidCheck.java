package gridclear.engine.rolling;

import gridclear.engine.clearing.CaseCheck;
import gridclear.engine.devices.DeferrableLoad;
import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.devices.Parameter;
import gridclear.engine.devices.Parameter.Role;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Fault;
import gridclear.engine.model.Profile;
import gridclear.engine.model.SeriesBounds;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks one bid against its device's registration and its market's price limits. */
final class BidCheck {
    private final Case definition;
    private final Device registered;
    private final Map<String, Value> bid;
    private final Set<String> biddable = new LinkedHashSet<>();
    private final Set<String> seen = new HashSet<>();
    /** How each device's path in a case is spelt in a bid. */
    private final Map<String, String> prefixes = new HashMap<>();

    private final Map<String, Fault> faults = new LinkedHashMap<>();

    BidCheck(Case market, Device registered, Map<String, Value> bid) {
        // A series that the definition gives may be another device's private data.
        Map<String, Profile> own = new HashMap<>();
        collectSeries(registered, market.series(), own);
        this.definition = market.withSeries(own);
        this.registered = registered;
        this.bid = bid;
    }

    private static void collectSeries(Device device, Map<String, Profile> given, Map<String, Profile> own) {
        device.parameters().values().forEach(value -> collectSeries(value, given, own));
        device.devices().forEach(part -> collectSeries(part, given, own));
    }

    private static void collectSeries(@Nullable Value value, Map<String, Profile> given, Map<String, Profile> own) {
        if (value instanceof Value.Series series) {
            own.computeIfAbsent(series.name(), given::get);
        } else if (value instanceof Value.Pieces pieces) {
            pieces.pieces().forEach(piece -> collectSeries(piece.value(), given, own));
        } else if (value instanceof Value.Bands bands) {
            for (Value.Band band : bands.bands()) {
                collectSeries(band.power(), given, own);
                collectSeries(band.price(), given, own);
            }
        }
    }

    List<Fault> faults() {
        Device merged = merge(registered, "", "devices[0].");
        for (String name : bid.keySet()) {
            if (!seen.contains(name)) {
                String hint = Words.suggestion(name, biddable);
                fault(
                        name,
                        "unknown parameter of the " + registered.type() + " " + Words.quote(registered.id())
                                + (hint.isEmpty() ? "; a bid may set " + String.join(", ", biddable) : hint));
            }
        }
        List<String> nets = List.copyOf(new LinkedHashSet<>(merged.nets()));
        for (Fault fault : CaseCheck.faultsAndConflicts(definition.withNetwork(nets, List.of(merged)))) {
            translate(fault);
        }
        return List.copyOf(faults.values());
    }

    private Device merge(Device device, String prefix, String path) {
        prefixes.put(path, prefix);
        Map<String, Value> values = new LinkedHashMap<>(device.parameters());
        for (Parameter parameter : DeviceTypes.parameters(device.type()).values()) {
            String name = prefix + parameter.name();
            Value value = bid.get(name);
            seen.add(name);
            if (parameter.role() != Role.STATE && parameter.role() != Role.FIXED) {
                biddable.add(name);
            }
            if (value != null
                    && allowed(name, parameter, value, device.parameters().get(parameter.name()))) {
                values.put(parameter.name(), value);
            }
        }
        if (DeviceTypes.named(device.type()) instanceof DeferrableLoad) {
            window(prefix, values);
        }
        List<Device> parts = new ArrayList<>();
        for (Device part : device.devices()) {
            parts.add(merge(part, prefix + part.id() + "/", path + "devices[" + parts.size() + "]."));
        }
        return device.withParameters(values).withDevices(parts);
    }

    private boolean allowed(String name, Parameter parameter, Value value, @Nullable Value registered) {
        switch (parameter.role()) {
            case STATE -> fault(name, "is carried from interval to interval, so a bid cannot set it");
            case FIXED -> fault(name, "is the operator's to set");
            case PRICE -> price(name, parameter, value);
            case UPPER_RATING -> rating(name, parameter, value, registered, 1);
            case LOWER_RATING, LEAST_POWER -> rating(name, parameter, value, registered, -1);
            case FREE -> {}
        }
        return !faults.containsKey(name);
    }

    /** A sign of -1 turns a lower rating into an upper one. */
    private void rating(String name, Parameter parameter, Value value, @Nullable Value registered, int sign) {
        if (value instanceof Value.Series own
                && registered instanceof Value.Series rated
                && own.name().equals(rated.name())) {
            if (sign * own.scale() > sign * rated.scale()) {
                fault(
                        name,
                        "scales its series by " + Words.number(own.scale()) + ", beyond the registered "
                                + Words.number(rated.scale()));
            }
            return;
        }
        double rating = registered == null ? sign * parameter.fallback() : greatest(registered, sign);
        rating = parameter.role() == Role.LEAST_POWER ? Math.max(rating, 0) : rating;
        double reach = greatest(value, sign);
        if (reach > rating) {
            String limit = "the registered rating of " + parameter.amount(sign * rating);
            fault(
                    name,
                    value instanceof Value.Series && Double.isInfinite(reach)
                            ? "names a series with no " + (sign > 0 ? "max" : "min")
                                    + " under \"forecast\", which could pass " + limit
                            : parameter.amount(sign * reach) + " is " + (sign > 0 ? "above " : "below ") + limit);
        }
    }

    private void price(String name, Parameter parameter, Value value) {
        if (value instanceof Value.Bands bands) {
            for (int band = 0; band < bands.bands().size(); band++) {
                price(
                        name + "[" + band + "].price",
                        parameter,
                        bands.bands().get(band).price());
            }
            return;
        } else if (value instanceof Value.Pieces pieces) {
            for (Value.Piece piece : pieces.pieces()) {
                price(name, parameter, Objects.requireNonNullElse(piece.value(), new Value.Bands(List.of())));
            }
            return;
        }
        double cap = Objects.requireNonNull(definition.priceCap());
        double floor = Objects.requireNonNull(definition.priceFloor());
        double highest = greatest(value, 1);
        double lowest = -greatest(value, -1);
        if (highest > cap && Double.isFinite(highest)) {
            fault(name, Words.number(highest) + " is above the price cap of " + Words.number(cap));
        } else if (lowest < floor && Double.isFinite(lowest) && parameter.least() < 0) {
            fault(name, Words.number(lowest) + " is below the price floor of " + Words.number(floor));
        }
    }

    /** The most that {@code sign x value} can be. NaN for a value of the wrong shape, which has a fault of its own. */
    private double greatest(Value value, double sign) {
        if (value instanceof Value.Constant constant) {
            return sign * constant.number();
        } else if (value instanceof Profile profile) {
            return Arrays.stream(profile.toArray()).map(x -> sign * x).max().orElse(Double.NaN);
        } else if (value instanceof Value.Series series) {
            double factor = sign * series.scale();
            SeriesBounds bounds = definition.forecast().get(series.name());
            Profile given = definition.series().get(series.name());
            if (bounds != null) {
                return factor == 0 ? 0 : factor * (factor > 0 ? bounds.max() : bounds.min());
            }
            return given == null ? Double.NaN : greatest(given, factor);
        } else if (value instanceof Value.Pieces pieces) {
            return pieces.pieces().stream()
                    .mapToDouble(
                            piece -> piece.value() == null ? Double.POSITIVE_INFINITY : greatest(piece.value(), sign))
                    .max()
                    .orElse(Double.NaN);
        }
        return Double.NaN;
    }

    /** Refuses more energy than the window holds, where the bid makes both plain. */
    private void window(String prefix, Map<String, Value> values) {
        Value from = bid.get(prefix + DeferrableLoad.FROM.name());
        Value until = bid.get(prefix + DeferrableLoad.UNTIL.name());
        Value power = values.get(DeferrableLoad.MAX_POWER.name());
        double hours = Double.NaN;
        if (from instanceof Value.Time opens && until instanceof Value.Time closes) {
            hours = (double) Duration.between(opens.instant(), closes.instant()).toSeconds() / 3600;
        } else if (from instanceof Value.Constant opens && until instanceof Value.Constant closes) {
            hours = (closes.number() - opens.number()) * definition.hours();
        }
        if (hours > 0 && power != null && values.get(DeferrableLoad.ENERGY.name()) instanceof Value.Constant energy) {
            double fits = hours * greatest(power, 1);
            if (energy.number() > fits * (1 + 1e-9)) {
                fault(
                        prefix + DeferrableLoad.ENERGY.name(),
                        "is " + DeferrableLoad.ENERGY.amount(energy.number()) + ", but at maxPower the window holds "
                                + DeferrableLoad.ENERGY.amount(fits));
            }
        }
    }

    /** Puts a fault of the merged device on the parameter of the bid that caused it. */
    private void translate(Fault fault) {
        String path = "";
        for (String candidate : prefixes.keySet()) {
            path = fault.path().startsWith(candidate) && candidate.length() > path.length() ? candidate : path;
        }
        String prefix = prefixes.getOrDefault(path, "");
        String field = fault.path().substring(path.length());
        if (!bid.containsKey(prefix + field.replaceAll("[.\\[].*", ""))) {
            for (String name : bid.keySet()) {
                if (name.startsWith(prefix) && fault.message().contains(name.substring(prefix.length()))) {
                    fault(name, "conflicts with the registration: " + field + " " + fault.message());
                    return;
                }
            }
        }
        fault(prefix + field, fault.message());
    }

    private void fault(String name, String message) {
        faults.putIfAbsent(name, new Fault(name, message));
    }
}
