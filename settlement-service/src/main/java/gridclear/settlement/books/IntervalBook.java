package gridclear.settlement.books;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * Where one interval stands: its highest revision and its readings.
 *
 * <p>What each device owes is a function of those alone, and a posting is the step from one book to the next. So the
 * totals do not depend on the order in which readings and corrections arrive.
 */
public final class IntervalBook {
    private static final Comparator<Entry> BY_ACCOUNT = Comparator.comparing(Entry::account, Account.ORDER);

    private final Clearing clearing;
    private final Dispatch dispatch;
    private final Map<Account, Reading> readings;

    private IntervalBook(Clearing clearing, Dispatch dispatch, Map<Account, Reading> readings) {
        this.clearing = clearing;
        this.dispatch = dispatch;
        this.readings = readings;
    }

    public static IntervalBook open(Clearing clearing) {
        return new IntervalBook(clearing, new Dispatch(clearing), Map.of());
    }

    public Clearing clearing() {
        return clearing;
    }

    /** The entries of the posting that opens the book. */
    public List<Entry> dispatched() {
        return List.copyOf(dispatch.entries());
    }

    /** One dispatch entry for each net that the device is on. */
    public List<Entry> dispatched(String device) {
        return List.copyOf(dispatch.of(device));
    }

    /** The dispatch entry of the one meter that the reading names. */
    public Optional<Entry> meteredBy(Reading reading) {
        return dispatch.meteredBy(reading);
    }

    public IntervalBook unmetered() {
        return new IntervalBook(clearing, dispatch, Map.of());
    }

    /** A revision that arrives after a higher one changes nothing. */
    public IntervalBook with(Clearing revised) {
        return revised.revision() > clearing.revision() ? open(revised).with(readings.values()) : this;
    }

    /** Readings that name no meter, or are outdated, change nothing. */
    public IntervalBook with(Collection<Reading> more) {
        Map<Account, Reading> merged = new HashMap<>(readings);
        for (Reading reading : more) {
            meteredBy(reading)
                    .ifPresent(
                            entry -> merged.merge(entry.account(), reading, BinaryOperator.maxBy(Reading.PRECEDENCE)));
        }
        return new IntervalBook(clearing, dispatch, merged);
    }

    /** The readings in force here that were not in force in the earlier book. */
    public List<Reading> readingsSince(IntervalBook earlier) {
        return readings.entrySet().stream()
                .filter(reading -> !reading.getValue().equals(earlier.readings.get(reading.getKey())))
                .sorted(Map.Entry.comparingByKey(Account.ORDER))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The posting that leads here: dispatch by its difference, meters by reversing and reposting what changed. */
    public List<Entry> entriesSince(IntervalBook earlier) {
        List<Entry> entries = corrections(earlier.dispatch.entries(), dispatch.entries());
        List<Entry> before = Metering.entries(earlier.dispatch, earlier.readings);
        List<Entry> after = Metering.entries(dispatch, readings);
        for (Entry outdated : without(before, after)) {
            entries.add(outdated.negated(outdated.kind() == Kind.METER ? Kind.METER_REVERSAL : Kind.RESIDUAL_REVERSAL));
        }
        entries.addAll(without(after, before));
        entries.sort(BY_ACCOUNT);
        return entries;
    }

    private static List<Entry> without(List<Entry> entries, List<Entry> others) {
        Set<Entry> excluded = new HashSet<>(others);
        return entries.stream().filter(entry -> !excluded.contains(entry)).toList();
    }

    private static List<Entry> corrections(List<Entry> before, List<Entry> after) {
        record Side(Account account, boolean buying) {}
        Map<Side, Entry> differences = new LinkedHashMap<>();
        for (Entry old : before) {
            differences.put(new Side(old.account(), old.buying()), old.negated(Kind.CORRECTION));
        }
        for (Entry now : after) {
            Side side = new Side(now.account(), now.buying());
            Entry undone = differences.getOrDefault(side, nothing(now));
            differences.put(
                    side,
                    new Entry(
                            now.account(),
                            Kind.CORRECTION,
                            now.buying(),
                            now.energyMwh().add(undone.energyMwh()),
                            now.price(),
                            now.amountMicros() + undone.amountMicros(),
                            now.costMicros() + undone.costMicros()));
        }
        List<Entry> corrections = new ArrayList<>(differences.values());
        corrections.removeIf(Entry::isNothing);
        return corrections;
    }

    private static Entry nothing(Entry like) {
        return new Entry(like.account(), like.kind(), like.buying(), Exact.ZERO, like.price(), 0, 0);
    }
}
