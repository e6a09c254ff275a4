package gridclear.engine.rolling;

import gridclear.engine.clearing.Clearing;
import gridclear.engine.devices.Common;
import gridclear.engine.devices.DeferrableLoad;
import gridclear.engine.devices.DeviceType;
import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.devices.Parameter;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Value;
import gridclear.engine.rolling.Timeline.Setting;
import gridclear.engine.rolling.Timeline.Stretch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes devices as they stand over one horizon: bids laid in, arrays turned to its start, and state carried in. */
final class Planner {
    static final String POWER = "power";
    static final String TAKEN = "taken";
    static final String WINDOW_START = "windowStart";

    /** A case's period numbers stop here. */
    private static final long FAR = 1_000_000_000;

    /** A deferrable load's progress. Its window's start tells one job from the next. */
    record Job(long windowStart, double takenMwh) {}

    private final Case definition;
    private final long first;
    private final int periods;
    private final CarriedState state;
    private final @Nullable CarriedState end;
    private final Map<String, Job> jobs = new HashMap<>();

    /** The horizon starts at interval {@code first}, and must finish in the state {@code end} if that is given. */
    Planner(Case definition, long first, int periods, CarriedState state, @Nullable CarriedState end) {
        this.definition = definition;
        this.first = first;
        this.periods = periods;
        this.state = state;
        this.end = end;
    }

    long first() {
        return first;
    }

    int periods() {
        return periods;
    }

    Map<String, Job> jobs() {
        return jobs;
    }

    /** The name under which a state is carried: {@code initialEnergy} is carried as {@code energy}. */
    static String quantity(Parameter initial) {
        String name = initial.name();
        return name.startsWith("initial") ? name.substring("initial".length()).toLowerCase(Locale.ROOT) : name;
    }

    /** Null for a device that takes no part in this horizon. */
    @Nullable
    Device plan(Timeline timeline) {
        List<Stretch> stretches = timeline.stretches(first, first + periods);
        if (stretches.isEmpty()) {
            return null;
        }
        Device device = stretches.get(0).device();
        return plan(device, device.id(), "", stretches);
    }

    private @Nullable Device plan(Device device, String name, String prefix, List<Stretch> stretches) {
        Stretch now = stretches.get(0);
        long from = Math.max(now.from(), moment(now, prefix, Common.ACTIVE_FROM, first));
        long until = Math.min(
                stretches.get(stretches.size() - 1).until(), moment(now, prefix, Common.ACTIVE_UNTIL, Long.MAX_VALUE));
        if (from >= until) {
            return null;
        }
        Map<String, Value> values = new LinkedHashMap<>();
        for (Parameter parameter : DeviceTypes.parameters(device.type()).values()) {
            Value value =
                    parameter.varies() ? overTime(prefix + parameter.name(), stretches) : plain(now, prefix, parameter);
            if (value != null && !parameter.isMoment() && !(end != null && parameter.isAtEnd())) {
                values.put(parameter.name(), value);
            }
        }
        if (from > first) {
            values.put(Common.ACTIVE_FROM.name(), Value.of((double) (from - first)));
        }
        if (until < first + periods) {
            values.put(Common.ACTIVE_UNTIL.name(), Value.of((double) (until - first)));
        }
        DeviceType type = DeviceTypes.named(device.type());
        if (type == null) {
            List<Device> parts = new ArrayList<>();
            for (Device part : device.devices()) {
                Device planned = plan(part, name + "/" + part.id(), prefix + part.id() + "/", stretches);
                if (planned != null) {
                    parts.add(planned);
                }
            }
            return device.withParameters(values).withDevices(parts);
        }
        if (type instanceof DeferrableLoad) {
            defer(name, prefix, stretches, values);
        }
        carry(name, type, values);
        return device.withParameters(values);
    }

    private static @Nullable Value plain(Stretch stretch, String prefix, Parameter parameter) {
        Setting setting = stretch.settings().get(prefix + parameter.name());
        return setting == null ? null : setting.value();
    }

    /** An end of a window, as an interval number. */
    private long moment(Stretch stretch, String prefix, Parameter parameter, long otherwise) {
        Setting setting = stretch.settings().get(prefix + parameter.name());
        if (setting != null && setting.value() instanceof Value.Constant number) {
            return setting.periodsFrom() + (long) number.number();
        } else if (setting != null && setting.value() instanceof Value.Time time) {
            return Clearing.periodOf(
                    time.instant(), parameter, Objects.requireNonNull(definition.start()), definition.interval());
        }
        return otherwise;
    }

    private void carry(String name, DeviceType type, Map<String, Value> values) {
        Parameter initial = DeviceTypes.initialState(type);
        if (initial != null) {
            copy(state, name, quantity(initial), initial, values);
            copy(end, name, quantity(initial), Common.FINAL_STATE, values);
        }
        for (Parameter smoothing : Common.SMOOTHING) {
            if (values.containsKey(smoothing.name())) {
                copy(state, name, POWER, Common.INITIAL_POWER, values);
                copy(end, name, POWER, Common.FINAL_POWER, values);
                return;
            }
        }
    }

    private static void copy(
            @Nullable CarriedState source, String name, String quantity, Parameter into, Map<String, Value> values) {
        Double carried = source == null
                ? null
                : source.devices().getOrDefault(name, Map.of()).get(quantity);
        if (carried != null) {
            values.put(into.name(), Value.of(Math.max(carried, into.least())));
        }
    }

    /** Plans the first job whose window is still open while its parameters are in force. */
    private void defer(String name, String prefix, List<Stretch> stretches, Map<String, Value> values) {
        values.put(DeferrableLoad.ENERGY.name(), Value.of(0));
        values.remove(DeferrableLoad.LATER_ENERGY.name());
        // A finished job stays on record, for a bid that extends its window and for a plan pinned to this state.
        Double last = state.devices().getOrDefault(name, Map.of()).get(WINDOW_START);
        if (last != null) {
            jobs.put(name, new Job(last.longValue(), taken(state, name, last.longValue())));
        }
        for (Stretch stretch : stretches) {
            long opens = moment(stretch, prefix, DeferrableLoad.FROM, stretch.registeredFrom());
            long closes =
                    moment(stretch, prefix, DeferrableLoad.UNTIL, stretch.registeredFrom() + definition.periods());
            long from = Math.max(opens, stretch.from());
            if (closes <= from || !(plain(stretch, prefix, DeferrableLoad.ENERGY) instanceof Value.Constant energy)) {
                continue;
            }
            Job job = new Job(opens, taken(state, name, opens));
            jobs.put(name, job);
            double owed = end == null ? energy.number() - job.takenMwh() : taken(end, name, opens);
            values.put(DeferrableLoad.ENERGY.name(), Value.of(owed > 1e-9 * energy.number() ? owed : 0));
            values.put(DeferrableLoad.FROM.name(), Value.of((double) Math.min(from - first, FAR - 1)));
            values.put(DeferrableLoad.UNTIL.name(), Value.of((double) Math.min(closes - first, FAR)));
            if (closes > first + periods) {
                double later = end != null ? 0 : fitsLater(stretches, prefix, Math.max(from, first + periods), closes);
                if (!Double.isNaN(later)) {
                    values.put(DeferrableLoad.LATER_ENERGY.name(), Value.of(Math.min(later, energy.number())));
                }
            }
            return;
        }
    }

    private static double taken(CarriedState source, String name, long windowStart) {
        Map<String, Double> carried = source.devices().getOrDefault(name, Map.of());
        return carried.getOrDefault(WINDOW_START, Double.NaN) == (double) windowStart
                ? carried.getOrDefault(TAKEN, 0.0)
                : 0;
    }

    /** The energy that fits into intervals past the horizon; NaN where only a forecast could tell. */
    private double fitsLater(List<Stretch> stretches, String prefix, long from, long until) {
        Setting limit = stretches.get(stretches.size() - 1).settings().get(prefix + DeferrableLoad.MAX_POWER.name());
        if (limit == null) {
            return Double.POSITIVE_INFINITY;
        } else if (limit.value() instanceof Value.Constant constant) {
            return constant.number() * definition.hours() * (double) (until - from);
        } else if (limit.value() instanceof Profile profile) {
            return definition.hours() * sum(profile, from - limit.arraysFrom(), until - from);
        } else if (limit.value() instanceof Value.Series series
                && !definition.forecast().containsKey(series.name())) {
            Profile profile = definition.series().get(series.name());
            return profile == null
                    ? Double.NaN
                    : series.scale() * definition.hours() * sum(profile, from, until - from);
        }
        return Double.NaN;
    }

    private static double sum(Profile repeating, long from, long count) {
        int length = repeating.length();
        double total = 0;
        for (int i = 0; i < length; i++) {
            long times = count / length + (i < count % length ? 1 : 0);
            total += (double) times * repeating.get(Math.floorMod(from + i, length));
        }
        return total;
    }

    /** A parameter over the horizon. Periods out of service take the nearest stretch's value. */
    private @Nullable Value overTime(String key, List<Stretch> stretches) {
        Setting only = stretches.get(0).settings().get(key);
        boolean steady = only == null || !(only.value() instanceof Value.Pieces);
        for (Stretch stretch : stretches) {
            steady &= Objects.equals(only, stretch.settings().get(key));
        }
        if (steady) {
            return only == null ? null : turn(only.value(), only.arraysFrom());
        }
        List<@Nullable Value> byPeriod = new ArrayList<>();
        for (int i = 0; i < stretches.size(); i++) {
            Setting setting = stretches.get(i).settings().get(key);
            List<@Nullable Value> cycle = setting == null ? Collections.singletonList(null) : cycle(setting);
            long offset = setting == null ? 0 : first - setting.arraysFrom();
            while (byPeriod.size()
                    < (i == stretches.size() - 1 ? periods : stretches.get(i).until() - first)) {
                byPeriod.add(cycle.get(Math.floorMod(offset + byPeriod.size(), cycle.size())));
            }
        }
        return join(byPeriod);
    }

    /** The value that holds in each period of the setting's own repeating cycle, turned to the horizon. */
    private List<@Nullable Value> cycle(Setting setting) {
        List<Value.Piece> pieces = setting.value() instanceof Value.Pieces given
                ? given.pieces()
                : List.of(new Value.Piece(1, setting.value()));
        List<@Nullable Value> cycle = new ArrayList<>();
        for (Value.Piece piece : pieces) {
            Value turned = piece.value() == null ? null : turn(piece.value(), setting.arraysFrom());
            cycle.addAll(Collections.nCopies(piece.periods(), turned));
        }
        return cycle;
    }

    /** The plainest value that is each of these in its period. */
    private @Nullable Value join(List<@Nullable Value> byPeriod) {
        List<Value.Piece> pieces = new ArrayList<>();
        double[] numbers = new double[periods];
        boolean numeric = true;
        for (int t = 0, from = 0; t < periods; t++) {
            Value value = byPeriod.get(t);
            if (value instanceof Value.Constant constant) {
                numbers[t] = constant.number();
            } else if (value instanceof Profile profile) {
                numbers[t] = profile.get(t);
            } else {
                numeric = false;
            }
            if (t + 1 == periods || !Objects.equals(value, byPeriod.get(t + 1))) {
                pieces.add(new Value.Piece(t + 1 - from, value));
                from = t + 1;
            }
        }
        return pieces.size() == 1 ? byPeriod.get(0) : numeric ? Profile.of(numbers) : new Value.Pieces(pieces);
    }

    private Value turn(Value value, long arraysFrom) {
        if (value instanceof Profile profile) {
            return repeat(profile, arraysFrom);
        } else if (value instanceof Value.Bands bands) {
            List<Value.Band> turned = new ArrayList<>();
            for (Value.Band band : bands.bands()) {
                turned.add(new Value.Band(turn(band.power(), arraysFrom), turn(band.price(), arraysFrom)));
            }
            return new Value.Bands(turned);
        }
        return value;
    }

    /** The horizon's part of an array that repeats from an interval on. */
    Profile repeat(Profile profile, long from) {
        double[] numbers = new double[periods];
        for (int t = 0; t < periods; t++) {
            numbers[t] = profile.get(Math.floorMod(first + t - from, profile.length()));
        }
        return Profile.of(numbers);
    }
}
