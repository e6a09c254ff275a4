package gridclear.engine.devices;

import gridclear.engine.model.Words;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** What a type of device knows about one of its parameters. Each method that sets something returns a copy. */
public final class Parameter {
    /** What a parameter may be set to. */
    public enum Shape {
        /** A number, an array or a series. */
        NUMERIC,
        /** As {@code NUMERIC}, but only 0 or 1. */
        SWITCH,
        /** One number. */
        PLAIN,
        /** A period number, or an instant that rounds up to one. */
        OPENING,
        /** A period number, or an instant that rounds down to one. */
        CLOSING,
        /** Bands whose prices do not fall. */
        OFFER,
        /** Bands whose prices do not rise. */
        BID
    }

    /** What a market lets a bid do with a parameter. */
    public enum Role {
        /** Anything. */
        FREE,
        /** No more than was registered. */
        UPPER_RATING,
        /** No less than was registered. */
        LOWER_RATING,
        /** As {@code LOWER_RATING}, but zero is always allowed, so that a unit can be bid off. */
        LEAST_POWER,
        /** Within the market's cap and floor. */
        PRICE,
        /** Nothing: it is the operator's to set. */
        FIXED,
        /** Nothing: it is carried from the interval before. */
        STATE
    }

    /** The order in which limits give way when a device cannot keep them all. */
    public enum Firmness {
        TARGET,
        RAMP,
        RANGE,
        ABSOLUTE
    }

    private static final Map<String, Integer> SLOTS = new ConcurrentHashMap<>();
    private static final AtomicInteger NEXT_SLOT = new AtomicInteger();

    private final String name;
    private final String unit;
    private final int slot;
    private Shape shape = Shape.NUMERIC;
    private Role role = Role.FREE;
    private Firmness firmness = Firmness.ABSOLUTE;
    private boolean required;
    private boolean atEnd;
    private double fallback;
    private double least = Double.NEGATIVE_INFINITY;
    private double most = Double.POSITIVE_INFINITY;

    private Parameter(String name, String unit) {
        this.name = name;
        this.unit = unit;
        Integer known = SLOTS.get(name);
        if (known == null) {
            SLOTS.putIfAbsent(name, NEXT_SLOT.getAndIncrement());
        }
        this.slot = Objects.requireNonNull(SLOTS.get(name));
    }

    /** An optional number, array or series that is zero when absent. */
    public static Parameter of(String name, String unit) {
        return new Parameter(name, unit);
    }

    /** An upper limit that is not negative, unlimited when absent, and a rating to bids. */
    public static Parameter rating(String name, String unit) {
        return of(name, unit).orElse(Double.POSITIVE_INFINITY).atLeast(0).role(Role.UPPER_RATING);
    }

    /** Money per MWh, zero when absent. */
    public static Parameter price(String name) {
        return of(name, "per MWh").role(Role.PRICE);
    }

    /** A share that is above 0 and at most 1, and 1 when absent. */
    public static Parameter efficiency(String name) {
        return of(name, "").orElse(1).atLeast(1e-6).atMost(1).role(Role.UPPER_RATING);
    }

    public Parameter required() {
        Parameter copy = orElse(Double.NaN);
        copy.required = true;
        return copy;
    }

    public Parameter orElse(double whenAbsent) {
        Parameter copy = copy();
        copy.fallback = whenAbsent;
        return copy;
    }

    public Parameter atLeast(double limit) {
        Parameter copy = copy();
        copy.least = limit;
        return copy;
    }

    public Parameter atMost(double limit) {
        Parameter copy = copy();
        copy.most = limit;
        return copy;
    }

    /** Marks a plain number that speaks of the horizon's end. */
    public Parameter atEnd() {
        Parameter copy = shape(Shape.PLAIN);
        copy.atEnd = true;
        return copy;
    }

    public Parameter shape(Shape value) {
        Parameter copy = copy();
        copy.shape = value;
        return copy;
    }

    public Shape shape() {
        return shape;
    }

    public Parameter role(Role value) {
        Parameter copy = copy();
        copy.role = value;
        return copy;
    }

    public Role role() {
        return role;
    }

    public Parameter firmness(Firmness value) {
        Parameter copy = copy();
        copy.firmness = value;
        return copy;
    }

    public Firmness firmness() {
        return firmness;
    }

    public String name() {
        return name;
    }

    public String unit() {
        return unit;
    }

    /** A small number that parameters of one name share, so that values can be kept in an array. */
    public int slot() {
        return slot;
    }

    public boolean isRequired() {
        return required;
    }

    public boolean isAtEnd() {
        return atEnd;
    }

    public boolean isBands() {
        return shape == Shape.OFFER || shape == Shape.BID;
    }

    public boolean isMoment() {
        return shape == Shape.OPENING || shape == Shape.CLOSING;
    }

    /** Whether it may differ from period to period. */
    public boolean varies() {
        return shape != Shape.PLAIN && !isMoment();
    }

    public double fallback() {
        return fallback;
    }

    public double least() {
        return least;
    }

    public double most() {
        return most;
    }

    /** An amount of this parameter, with its unit. */
    public String amount(double value) {
        return (Words.number(value) + " " + unit).strip();
    }

    private Parameter copy() {
        Parameter copy = new Parameter(name, unit);
        copy.shape = shape;
        copy.role = role;
        copy.firmness = firmness;
        copy.required = required;
        copy.atEnd = atEnd;
        copy.fallback = fallback;
        copy.least = least;
        copy.most = most;
        return copy;
    }
}
