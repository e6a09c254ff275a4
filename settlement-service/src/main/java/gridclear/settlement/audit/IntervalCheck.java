package gridclear.settlement.audit;

import gridclear.settlement.books.Account;
import gridclear.settlement.books.Chain;
import gridclear.settlement.books.Clearing;
import gridclear.settlement.books.Entry;
import gridclear.settlement.books.Exact;
import gridclear.settlement.books.IntervalBook;
import gridclear.settlement.books.Kind;
import gridclear.settlement.books.Posting;
import gridclear.settlement.books.Reading;
import gridclear.settlement.books.Sources;
import gridclear.settlement.ledger.Entries;
import gridclear.settlement.ledger.History;
import gridclear.settlement.ledger.Postings;
import java.math.BigInteger;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks one interval's rows: their hashes, their sums, and that their sources lead to exactly these entries. */
final class IntervalCheck {
    private final Findings findings;
    private final Instant interval;
    private double imbalanceMicros;

    IntervalCheck(Findings findings, Instant interval) {
        this.findings = findings;
        this.interval = interval;
    }

    /** Returns by how many millionths the postings miss zero at their nets. */
    double run(List<Postings.Sourced> postings, List<Entries.Placed> rows, List<Reading> readings) {
        Map<Long, List<Entries.Placed>> byPosting = rows.stream()
                .collect(Collectors.groupingBy(row -> row.place().sequence(), TreeMap::new, Collectors.toList()));
        byPosting.forEach(this::checkSums);
        IntervalBook book = null;
        boolean readable = true;
        for (Postings.Sourced step : postings) {
            List<Entry> entries = checkContent(
                    step,
                    Objects.requireNonNullElse(byPosting.remove(step.posting().sequence()), List.of()));
            try {
                book = readable ? replay(book, step, entries) : null;
            } catch (RuntimeException e) {
                add(
                        "amount",
                        step.posting().sequence(),
                        "The source of posting " + step.posting().sequence() + " cannot be settled.");
                readable = false;
            }
        }
        byPosting
                .keySet()
                .forEach(sequence -> add(
                        "chain",
                        sequence,
                        "There are entries of posting " + sequence + ", which is not of this interval."));
        if (book != null && readable) {
            checkPriceTimesEnergy(book.clearing(), rows);
            checkReadings(book, readings);
        }
        return imbalanceMicros;
    }

    private void checkSums(long sequence, List<Entries.Placed> rows) {
        Map<String, BigInteger> nets = new TreeMap<>();
        for (Entries.Placed row : rows) {
            nets.merge(
                    row.entry().account().net(), BigInteger.valueOf(row.entry().amountMicros()), BigInteger::add);
        }
        nets.forEach((net, sum) -> {
            if (sum.signum() != 0) {
                imbalanceMicros += sum.abs().doubleValue();
                add(
                        "balance",
                        sequence,
                        "In posting " + sequence + ", net " + net + " sums to " + Exact.money(sum) + ".");
            }
        });
    }

    private List<Entry> checkContent(Postings.Sourced step, List<Entries.Placed> rows) {
        Posting posting = step.posting();
        long sequence = posting.sequence();
        List<Entry> entries = rows.stream().map(Entries.Placed::entry).toList();
        if (rows.size() != posting.entries()) {
            add(
                    "chain",
                    sequence,
                    "Posting " + sequence + " has " + rows.size() + " entries, not " + posting.entries() + ".");
        } else if (!rows.isEmpty()
                && (rows.get(0).place().line() != 0
                        || rows.get(rows.size() - 1).place().line() != rows.size() - 1)) {
            add("chain", sequence, "The entries of posting " + sequence + " have been numbered anew.");
        } else if (!Chain.contentHash(step.source(), entries).equals(posting.contentHash())) {
            add("chain", sequence, "The entries or the source of posting " + sequence + " do not match its hash.");
        }
        return entries;
    }

    private IntervalBook replay(@Nullable IntervalBook before, Postings.Sourced step, List<Entry> entries) {
        Posting posting = step.posting();
        long sequence = posting.sequence();
        IntervalBook after =
                before == null ? IntervalBook.open(Sources.clearing(step.source())) : History.after(before, step);
        Clearing cause = before != null && posting.isOfClearing() ? Sources.clearing(step.source()) : after.clearing();
        if (!cause.intervalStart().equals(interval)
                || !cause.intervalEnd().equals(posting.intervalEnd())
                || cause.revision() != posting.revision()) {
            add("chain", sequence, "Posting " + sequence + " has the clearing of another interval or revision.");
        }
        List<Entry> due = before == null ? after.dispatched() : after.entriesSince(before);
        for (int line = 0; line < Math.max(due.size(), entries.size()); line++) {
            if (line >= due.size() || line >= entries.size() || !due.get(line).equals(entries.get(line))) {
                add(
                        "amount",
                        sequence,
                        "Line " + line + " of posting " + sequence + " is " + describe(entries, line)
                                + ", but its source gives " + describe(due, line) + ".");
                break;
            }
        }
        return after;
    }

    /** Plain floating point, apart from the code that posts, so that a fault in that code does not vouch for itself. */
    private void checkPriceTimesEnergy(Clearing clearing, List<Entries.Placed> rows) {
        Map<Account, Double> unexplained = new HashMap<>();
        Map<String, Double> imbalances = new HashMap<>();
        Map<String, Double> turnovers = new HashMap<>();
        for (Entries.Placed row : rows) {
            Entry entry = row.entry();
            String net = entry.account().net();
            if (entry.kind() != Kind.RESIDUAL && entry.kind() != Kind.RESIDUAL_REVERSAL) {
                double energy = entry.energyMwh().doubleValue();
                double worth = clearing.prices().getOrDefault(net, 0.0) * energy;
                unexplained.merge(entry.account(), entry.amountMicros() / 1e6 - worth, Double::sum);
                turnovers.merge(net, Math.abs(entry.amountMicros() / 1e6) + Math.abs(energy), Double::sum);
                imbalances.merge(
                        net, entry.kind() == Kind.ENERGY || entry.kind() == Kind.CORRECTION ? worth : 0, Double::sum);
            }
        }
        unexplained.forEach((account, difference) -> {
            double allowed = 2e-6
                    + Math.abs(imbalances.getOrDefault(account.net(), 0.0))
                    + 1e-12 * turnovers.getOrDefault(account.net(), 0.0);
            if (Math.abs(difference) > allowed) {
                add(
                        "amount",
                        null,
                        account.device() + " at net " + account.net() + " pays "
                                + Exact.money(Math.round(difference * 1e6)) + " more than price times energy.");
            }
        });
    }

    private void checkReadings(IntervalBook book, List<Reading> stored) {
        IntervalBook unmetered = book.unmetered();
        List<Reading> settled = book.readingsSince(unmetered);
        if (!unmetered.with(stored).readingsSince(unmetered).equals(settled)) {
            add("meter", null, "The readings that were settled are not the newest of those that are stored.");
        }
    }

    private static String describe(List<Entry> entries, int line) {
        if (line >= entries.size()) {
            return "nothing";
        }
        Entry entry = entries.get(line);
        Account account = entry.account();
        return Exact.money(entry.amountMicros()) + " (" + entry.kind().label() + ", " + account.device() + " of "
                + account.participant() + " at " + account.net() + ", " + Exact.plain(entry.energyMwh()) + " MWh at "
                + Exact.plain(entry.price()) + ", cost " + Exact.money(entry.costMicros()) + ")";
    }

    private void add(String check, @Nullable Long sequence, String detail) {
        findings.add(check, interval, sequence, detail);
    }
}
