package gridclear.settlement.meters;

import gridclear.platform.http.Problem;
import gridclear.settlement.alarms.Alarms;
import gridclear.settlement.books.Content;
import gridclear.settlement.books.Entry;
import gridclear.settlement.books.Exact;
import gridclear.settlement.books.IntervalBook;
import gridclear.settlement.books.Reading;
import gridclear.settlement.books.Sources;
import gridclear.settlement.books.Unsettleable;
import gridclear.settlement.ledger.History;
import gridclear.settlement.ledger.Ledger;
import gridclear.settlement.ledger.Postings;
import gridclear.settlement.markets.Market;
import gridclear.settlement.markets.Roster;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stores meter readings, and settles each as soon as both it and its interval's clearing are there. */
@Singleton
public class Meters {
    private static final int MAX_INTERVALS = 10_000;
    private static final int MAX_VERSIONS = 1000;
    private static final int MAX_WARNINGS = 20;

    /**
     * What became of a request's readings.
     *
     * @param stored those that were new
     * @param repeated those that were stored already
     * @param waiting those of the new ones whose interval is still to be cleared
     */
    public record Receipt(int stored, int repeated, int waiting, List<String> warnings) {}

    private final Ledger ledger;
    private final Postings postings;
    private final Readings readings;
    private final Roster roster;
    private final Alarms alarms;

    Meters(Ledger ledger, Postings postings, Readings readings, Roster roster, Alarms alarms) {
        this.ledger = ledger;
        this.postings = postings;
        this.readings = readings;
        this.roster = roster;
        this.alarms = alarms;
    }

    /** Stores and settles all of the readings, or none. */
    Receipt accept(Market market, List<Submission> submissions) {
        Map<Instant, List<Submission>> byInterval = new TreeMap<>();
        for (Submission submission : submissions) {
            if (!market.hasInterval(submission.intervalStart())) {
                throw Problem.invalid(
                        submission.place() + "intervalStart",
                        "must start an interval of the market, which has " + market.describe());
            }
            byInterval
                    .computeIfAbsent(submission.intervalStart(), start -> new ArrayList<>())
                    .add(submission);
        }
        if (byInterval.size() > MAX_INTERVALS) {
            throw new Problem(413, "One request may have readings of " + MAX_INTERVALS + " intervals at most.");
        }
        return ledger.write(market, journal -> {
            Map<String, Set<String>> registered = roster.netsByDevice(market.id());
            List<String> warnings = new ArrayList<>();
            int stored = 0;
            int waiting = 0;
            for (Map.Entry<Instant, List<Submission>> interval : byInterval.entrySet()) {
                History history = postings.history(market.id(), interval.getKey());
                IntervalBook book = history.book().orElse(null);
                interval.getValue().forEach(submission -> requireMeter(submission, book, registered));
                List<Reading> fresh = unseen(interval.getValue(), readings.of(market.id(), interval.getKey()));
                readings.insert(market.id(), interval.getKey(), fresh);
                stored += fresh.size();
                if (book == null) {
                    waiting += fresh.size();
                    continue;
                }
                warnOfSigns(book, fresh, warnings);
                try {
                    settle(journal, book, fresh, history.nextAdjustment());
                } catch (Unsettleable e) {
                    throw Problem.invalid("energyMwh", "cannot be settled at " + interval.getKey() + ": " + e.reason());
                }
            }
            return new Receipt(stored, submissions.size() - stored, waiting, warnings);
        });
    }

    /** Settles the readings that came before the clearing just posted. They can never keep it from being posted. */
    public void settleStored(Ledger.Journal journal, IntervalBook book, int adjustment) {
        String market = journal.market().id();
        Instant interval = book.clearing().intervalStart();
        List<Reading> stored = readings.of(market, interval);
        for (Reading reading : stored) {
            if (book.meteredBy(reading).isEmpty()) {
                String detail = "The reading of " + reading.device() + " names no single terminal of the clearing.";
                alarms.raise(market, Alarms.Cause.READING, interval, detail, null);
            }
        }
        try {
            settle(journal, book, stored, adjustment);
        } catch (Unsettleable e) {
            alarms.raise(market, Alarms.Cause.READING, interval, "The readings were not settled: " + e.reason(), null);
        }
    }

    private static void settle(Ledger.Journal journal, IntervalBook before, List<Reading> more, int adjustment) {
        IntervalBook after = before.with(more);
        List<Reading> applied = after.readingsSince(before);
        if (!applied.isEmpty()) {
            journal.append(after.clearing(), adjustment, Content.of(Sources.of(applied), after.entriesSince(before)));
        }
    }

    /** Checks against the clearing, or else the market's definition. With neither, the reading is kept on trust. */
    private static void requireMeter(
            Submission submission, @Nullable IntervalBook book, Map<String, Set<String>> registered) {
        if (book == null && registered.isEmpty()) {
            return;
        }
        Set<String> nets = book == null
                ? registered.getOrDefault(submission.device(), Set.of())
                : book.dispatched(submission.device()).stream()
                        .map(entry -> entry.account().net())
                        .collect(Collectors.toSet());
        String net = submission.net();
        if (nets.isEmpty()) {
            throw Problem.invalid(
                    submission.place() + "device",
                    "the market has no device '" + submission.device() + "' at " + submission.intervalStart());
        } else if (net == null ? nets.size() > 1 : !nets.contains(net)) {
            throw Problem.invalid(
                    submission.place() + "net",
                    "must name one of the nets of " + submission.device() + ": "
                            + nets.stream().sorted().collect(Collectors.joining(", ")));
        }
    }

    /** Gives each submission its version, and leaves out those that are stored already. */
    private static List<Reading> unseen(List<Submission> submissions, List<Reading> stored) {
        Map<String, List<Reading>> known =
                new HashMap<>(stored.stream().collect(Collectors.groupingBy(Reading::device)));
        Map<String, List<Reading>> unversioned = new HashMap<>();
        List<Reading> fresh = new ArrayList<>();
        for (Submission submission : submissions) {
            Long version = submission.version();
            Reading sent = new Reading(submission.device(), submission.net(), 0, submission.energyMwh());
            List<Reading> ofDevice = known.computeIfAbsent(sent.device(), device -> new ArrayList<>());
            if (version == null) {
                requireOneValue(submission, sent, unversioned);
            }
            Reading rival = ofDevice.stream()
                    .filter(other -> other.isOfSameMeter(sent) && (version == null || other.version() == version))
                    .max(Comparator.comparingLong(Reading::version))
                    .orElse(null);
            if (rival != null && rival.energyMwh().compareTo(sent.energyMwh()) == 0) {
                continue;
            } else if (rival != null && version != null) {
                String detail = "version " + version + " of " + sent.device() + " at " + submission.intervalStart()
                        + " is already " + Exact.plain(rival.energyMwh()) + " MWh; a correction needs a higher version";
                throw Problem.of(409, List.of(new Problem.Fault(submission.place() + "version", detail)));
            }
            if (ofDevice.size() >= MAX_VERSIONS) {
                throw Problem.invalid(
                        submission.place() + "device", "already has " + MAX_VERSIONS + " readings of this interval");
            }
            long given = version != null ? version : rival == null ? 0 : rival.version() + 1;
            Reading reading = new Reading(sent.device(), sent.net(), given, sent.energyMwh());
            ofDevice.add(reading);
            fresh.add(reading);
        }
        return fresh;
    }

    private static void requireOneValue(Submission submission, Reading sent, Map<String, List<Reading>> earlier) {
        List<Reading> ofDevice = earlier.computeIfAbsent(sent.device(), device -> new ArrayList<>());
        if (ofDevice.stream()
                .anyMatch(
                        other -> other.isOfSameMeter(sent) && other.energyMwh().compareTo(sent.energyMwh()) != 0)) {
            throw Problem.invalid(
                    submission.place() + "energyMwh",
                    "differs from an earlier reading of " + sent.device() + " at " + submission.intervalStart()
                            + " in this request, and no version says which counts");
        }
        if (!ofDevice.contains(sent)) {
            ofDevice.add(sent);
        }
    }

    /** Meters usually count a generator's output as positive, which here would make it a consumer. */
    private static void warnOfSigns(IntervalBook book, List<Reading> fresh, List<String> warnings) {
        for (Reading reading : fresh) {
            BigDecimal dispatched =
                    book.meteredBy(reading).map(Entry::energyMwh).orElse(BigDecimal.ZERO);
            boolean mirrored = dispatched
                            .add(reading.energyMwh())
                            .abs()
                            .multiply(BigDecimal.valueOf(2))
                            .compareTo(dispatched.abs())
                    < 0;
            if (mirrored && warnings.size() < MAX_WARNINGS) {
                warnings.add(reading.device() + " at " + book.clearing().intervalStart() + " was dispatched at "
                        + Exact.plain(dispatched) + " MWh but read " + Exact.plain(reading.energyMwh())
                        + ". Energy is positive into a device.");
            }
        }
    }
}
