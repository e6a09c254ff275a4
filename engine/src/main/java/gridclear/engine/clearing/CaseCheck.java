package gridclear.engine.clearing;

import gridclear.engine.devices.DeviceType;
import gridclear.engine.devices.DeviceTypes;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Case;
import gridclear.engine.model.Device;
import gridclear.engine.model.Fault;
import gridclear.engine.model.Profile;
import gridclear.engine.model.Scenario;
import gridclear.engine.model.SeriesBounds;
import gridclear.engine.model.Value;
import gridclear.engine.model.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds everything that is wrong with a case. */
public final class CaseCheck {
    static final double LARGEST_NUMBER = 1e12;

    private static final int MAX_FAULTS = 200;
    private static final int MAX_PERIODS = 2_000_000;
    private static final int MAX_SCENARIOS = 100_000;
    /** The most nets and terminals, times the nodes of the scenario fan. */
    private static final long MAX_SIZE = 50_000_000;

    private static final int MAX_NESTING = 16;
    private static final int MAX_NAME = 200;

    private final Case input;
    private final boolean complete;
    private final List<Fault> faults = new ArrayList<>();
    private final List<Fault> conflicts = new ArrayList<>();
    private final List<String> conflictReasons = new ArrayList<>();
    private boolean shapesOnly;
    private @Nullable Fan fan;
    private @Nullable ParameterCheck parameters;

    /** A series that is named under {@code forecast} need not be given, unless the case must be {@code complete}. */
    CaseCheck(Case input, boolean complete) {
        this.input = input;
        this.complete = complete;
    }

    /** What makes a case bad input. Limits that conflict do not: they make it infeasible. */
    public static List<Fault> faults(Case input) {
        CaseCheck check = new CaseCheck(input, false);
        check.run();
        return check.faults;
    }

    /** The faults, and then each limit that conflicts with another of its device, such as a least above a most. */
    public static List<Fault> faultsAndConflicts(Case input) {
        CaseCheck check = new CaseCheck(input, false);
        check.run();
        check.faults.addAll(check.conflicts);
        return check.faults;
    }

    /** Returns the fan of a valid case. */
    Fan require() {
        run();
        BadInputException.throwIfAny(faults);
        return Objects.requireNonNull(fan);
    }

    /** Passes over faults that lie only in a parameter's values. */
    void requireShapes() {
        shapesOnly = true;
        require();
    }

    boolean shapesOnly() {
        return shapesOnly;
    }

    /** The conflicts, in sentences that name their devices. */
    List<String> conflictReasons() {
        return conflictReasons;
    }

    private void run() {
        if (horizon()) {
            fan = new Fan(input);
            parameters = new ParameterCheck(this, fan, complete);
            series("series", input.series());
        }
        scenarios();
        priceLimits();
        for (Map.Entry<String, SeriesBounds> series : input.forecast().entrySet()) {
            if (!(series.getValue().min() <= series.getValue().max())) {
                fault("forecast." + series.getKey(), "min must be a number that is no more than max");
            }
        }
        if (input.nets().isEmpty()) {
            fault("nets", "a case needs at least one net");
        }
        Set<String> nets = new HashSet<>(2 * input.nets().size());
        names("nets", input.nets(), nets);
        devices("devices", "", input.devices(), nets, 0);
    }

    private boolean horizon() {
        Duration interval = input.interval();
        Instant start = input.start();
        int before = faults.size();
        if (interval.getSeconds() < 1 || interval.toDays() > 366 || interval.getNano() != 0) {
            fault("interval", "must be a whole number of seconds, from 1 second to 366 days");
        }
        if (start != null && Math.abs(start.getEpochSecond()) > 253_402_300_799L) {
            fault("start", "must be before the year 10000");
        }
        if (input.periods() < 1 || input.periods() > MAX_PERIODS) {
            fault("periods", "must be from 1 to " + MAX_PERIODS);
        } else if (input.scenarios().size() > MAX_SCENARIOS) {
            fault("scenarios", "there may be at most " + MAX_SCENARIOS);
        } else {
            long nodes = 1 + input.scenariosOrBase().size() * (input.periods() - 1L);
            int lastResorts = (input.priceCap() == null ? 0 : 1) + (input.priceFloor() == null ? 0 : 1);
            long width = (1L + lastResorts) * input.nets().size() + width(input.devices(), 0);
            if (Math.max(1, width) > MAX_SIZE / nodes) {
                fault(
                        "",
                        "the case is too large: " + width + " nets, terminals and bands over " + nodes
                                + " periods of all scenarios pass the limit of " + MAX_SIZE + " in all");
            }
        }
        return faults.size() == before;
    }

    private static long width(List<Device> devices, int depth) {
        long width = 0;
        for (Device device : devices) {
            width += device.nets().size() + device.innerNets().size();
            if (!device.devices().isEmpty() && depth <= MAX_NESTING) {
                width += width(device.devices(), depth + 1);
            } else if (device.nets().size() == 1) {
                for (Map.Entry<String, Value> given : device.parameters().entrySet()) {
                    width += given.getValue() instanceof Value.Bands bands
                            ? bands.bands().size()
                            : 0;
                }
            }
        }
        return width;
    }

    private void series(String path, Map<String, Profile> series) {
        for (Map.Entry<String, Profile> entry : series.entrySet()) {
            Fault fault = profileFault(entry.getValue(), input.periods());
            if (fault != null) {
                fault(path + "." + entry.getKey() + fault.path(), fault.message());
            }
        }
    }

    /** The fault's path is an index in brackets, or empty. */
    static @Nullable Fault profileFault(Profile profile, int periods) {
        if (profile.length() != periods) {
            return new Fault("", "has " + profile.length() + " numbers, but \"periods\" is " + periods);
        }
        for (int t = 0; t < periods; t++) {
            if (!usable(profile.get(t))) {
                return new Fault("[" + t + "]", unusable(profile.get(t)));
            }
        }
        return null;
    }

    static boolean usable(double number) {
        return Math.abs(number) <= LARGEST_NUMBER;
    }

    static String unusable(double number) {
        return Double.isNaN(number)
                ? "must be a number, not NaN"
                : "must be finite and at most 1e12 in size; to have no limit, leave the limit out";
    }

    private void scenarios() {
        Set<String> names = new HashSet<>();
        double total = 0;
        for (int s = 0; s < input.scenarios().size(); s++) {
            Scenario scenario = input.scenarios().get(s);
            String path = "scenarios[" + s + "]";
            String wrong = nameFault(scenario.name(), names);
            if (wrong != null) {
                fault(path + ".name", wrong);
            }
            if (!(scenario.probability() >= 1e-12 && scenario.probability() <= 1)) {
                fault(path + ".probability", "must be above 0 and at most 1");
            }
            total += scenario.probability();
            if (fan != null) {
                series(path + ".series", scenario.series());
            }
        }
        if (!input.scenarios().isEmpty() && Math.abs(total - 1) > 1e-6) {
            fault("scenarios", "the probabilities sum to " + (float) total + ", not 1");
        }
    }

    private void priceLimits() {
        Double cap = input.priceCap();
        Double floor = input.priceFloor();
        if (cap != null && !usable(cap)) {
            fault("priceCap", unusable(cap));
        }
        if (floor != null && !usable(floor)) {
            fault("priceFloor", unusable(floor));
        } else if (cap != null && floor != null && floor >= cap) {
            fault("priceFloor", "must be below the priceCap of " + Words.number(cap));
        }
    }

    private void names(String path, List<String> names, Set<String> taken) {
        for (int i = 0; i < names.size(); i++) {
            String wrong = nameFault(names.get(i), taken);
            if (wrong != null) {
                fault(path + "[" + i + "]", wrong);
            }
        }
    }

    private static @Nullable String nameFault(String name, Set<String> taken) {
        if (name.length() > MAX_NAME || name.isBlank()) {
            return "must have from 1 to " + MAX_NAME + " characters";
        }
        for (int i = 0; i < name.length(); i++) {
            if (Character.isISOControl(name.charAt(i))) {
                return "cannot hold a control character";
            }
        }
        return taken.add(name) ? null : "duplicate: " + Words.quote(name) + " is used already";
    }

    private void devices(String path, String outer, List<Device> devices, Set<String> nets, int depth) {
        Set<String> ids = new HashSet<>(2 * devices.size());
        for (int i = 0; i < devices.size() && faults.size() <= MAX_FAULTS; i++) {
            Place place = new Place(path, i, outer, devices.get(i));
            identity(place, ids);
            DeviceType type = DeviceTypes.named(place.device().type());
            terminals(place, type, nets);
            if (type == null && !place.device().isComposite()) {
                String hint = Words.suggestion(place.device().type(), DeviceTypes.names());
                fault(
                        place.field("type"),
                        "unknown type " + Words.quote(place.device().type())
                                + (hint.isEmpty()
                                        ? "; the types are " + String.join(", ", DeviceTypes.names())
                                        : hint));
                continue;
            }
            if (parameters != null) {
                parameters.check(place, type);
            }
            if (type == null) {
                composite(place, depth);
            }
        }
    }

    private void identity(Place place, Set<String> ids) {
        String id = place.device().id();
        String wrong = nameFault(id, ids);
        if (wrong != null) {
            fault(place.field("id"), wrong);
        } else if (id.indexOf('/') >= 0) {
            fault(place.field("id"), "cannot hold \"/\", which names the parts of composites");
        } else if (id.startsWith(LastResort.SHORTAGE + "@") || id.startsWith(LastResort.SURPLUS + "@")) {
            fault(place.field("id"), "is kept for the operator's shortage and surplus");
        }
        String owner = place.device().owner();
        String wrongOwner = owner == null ? null : nameFault(owner, new HashSet<>());
        if (wrongOwner != null) {
            fault(place.field("owner"), wrongOwner);
        }
    }

    private void terminals(Place place, @Nullable DeviceType type, Set<String> nets) {
        List<String> ends = place.device().nets();
        if (type != null && ends.size() != type.terminals()) {
            fault(
                    place.field("nets"),
                    "a " + type.name() + " has " + type.terminals()
                            + (type.terminals() == 1 ? " terminal" : " terminals") + ", but this lists " + ends.size());
        } else if (type != null && ends.size() == 2 && ends.get(0).equals(ends.get(1))) {
            fault(place.field("nets"), "both ends are on the net " + Words.quote(ends.get(0)));
        }
        // A wrong list of nets has its own fault, and would put one on every device.
        for (int k = 0; k < ends.size() && !nets.isEmpty() && faults.size() <= MAX_FAULTS; k++) {
            if (!nets.contains(ends.get(k))) {
                fault(
                        place.field("nets[" + k + "]"),
                        "unknown net " + Words.quote(ends.get(k)) + Words.suggestion(ends.get(k), nets));
            }
        }
    }

    private void composite(Place place, int depth) {
        Device device = place.device();
        if (device.ports().isEmpty() || device.ports().size() != device.nets().size()) {
            fault(
                    place.field("ports"),
                    "needs at least one port, and one for each of the composite's "
                            + device.nets().size() + " nets, but has "
                            + device.ports().size());
        }
        Set<String> inner = new HashSet<>();
        names(place.field("ports"), device.ports(), inner);
        names(place.field("innerNets"), device.innerNets(), inner);
        if (depth >= MAX_NESTING) {
            fault(place.field("devices"), "composites may nest at most " + MAX_NESTING + " deep");
        } else {
            devices(place.field("devices"), place.name() + "/", device.devices(), inner, depth + 1);
        }
    }

    void fault(String path, String message) {
        if (faults.size() < MAX_FAULTS) {
            faults.add(new Fault(path, message));
        } else if (faults.size() == MAX_FAULTS) {
            faults.add(new Fault("", "checking stopped after " + MAX_FAULTS + " faults"));
        }
    }

    void conflict(Place place, String parameter, String message) {
        if (conflicts.size() < MAX_FAULTS) {
            conflicts.add(new Fault(place.field(parameter), message));
            conflictReasons.add(Diagnosis.ownLimits(place.name(), parameter + " " + message));
        }
    }

    /** Where a device stands in its case. Paths are only spelt out for faults. */
    record Place(String list, int index, String outer, Device device) {
        String field(String name) {
            return list + "[" + index + "]." + name;
        }

        String name() {
            return outer + device.id();
        }
    }
}
