package gridclear.settlement.books;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the readings in force add to a dispatch: differences at the net's price, and what they leave over. */
final class Metering {
    /** A difference under a milliwatt-hour that is worth nothing is the solver's noise. */
    private static final BigDecimal NOISE_MWH = new BigDecimal("1e-9");

    private Metering() {}

    /** The entries sum to zero at every net. They depend only on the arguments, never on what was posted before. */
    static List<Entry> entries(Dispatch dispatch, Map<Account, Reading> readings) {
        if (readings.isEmpty()) {
            return List.of();
        }
        List<Entry> entries = new ArrayList<>();
        List<Entry> loads = new ArrayList<>();
        List<BigInteger> loadEnergies = new ArrayList<>();
        for (Entry dispatched : dispatch.entries()) {
            Reading reading = readings.get(dispatched.account());
            BigDecimal metered = reading == null ? dispatched.energyMwh() : reading.energyMwh();
            Entry difference = difference(dispatched, metered);
            if (difference.amountMicros() != 0 || difference.energyMwh().abs().compareTo(NOISE_MWH) >= 0) {
                entries.add(difference);
            }
            if (metered.compareTo(NOISE_MWH) >= 0 && isLoad(dispatch, dispatched.account())) {
                loads.add(dispatched);
                loadEnergies.add(metered.unscaledValue());
            }
        }
        entries.addAll(shares(sum(entries).negate(), loads, loadEnergies));
        entries.addAll(pool(entries));
        return entries;
    }

    private static Entry difference(Entry dispatched, BigDecimal metered) {
        BigDecimal energy = metered.subtract(dispatched.energyMwh());
        boolean buying = metered.add(dispatched.energyMwh()).signum() > 0;
        long amount = Exact.micros(energy.multiply(dispatched.price()));
        return new Entry(dispatched.account(), Kind.METER, buying, energy, dispatched.price(), amount, 0);
    }

    /** A composite on one net, such as a home, is a load in the intervals in which it consumes. */
    private static boolean isLoad(Dispatch dispatch, Account account) {
        return Account.LOAD_TYPES.contains(account.type())
                || (account.type().equals("composite")
                        && dispatch.of(account.device()).size() == 1);
    }

    /** With no load to share it, the residual stays in the pool, which is the operator's. */
    private static List<Entry> shares(BigInteger residual, List<Entry> loads, List<BigInteger> energies) {
        if (loads.isEmpty()) {
            return List.of();
        }
        List<BigInteger> amounts = LargestRemainder.round(
                energies.stream().map(residual::multiply).toList(),
                energies.stream().reduce(BigInteger.ZERO, BigInteger::add),
                residual);
        List<Entry> shares = new ArrayList<>();
        for (int i = 0; i < loads.size(); i++) {
            shares.add(residual(loads.get(i).account(), loads.get(i).price(), amounts.get(i)));
        }
        shares.removeIf(Entry::isNothing);
        return shares;
    }

    private static List<Entry> pool(List<Entry> entries) {
        Map<String, List<Entry>> byNet = new LinkedHashMap<>();
        for (Entry entry : entries) {
            byNet.computeIfAbsent(entry.account().net(), net -> new ArrayList<>())
                    .add(entry);
        }
        List<Entry> pool = new ArrayList<>();
        byNet.forEach((net, others) -> pool.add(
                residual(Account.pool(net), others.get(0).price(), sum(others).negate())));
        pool.removeIf(Entry::isNothing);
        return pool;
    }

    private static Entry residual(Account account, BigDecimal price, BigInteger amount) {
        return new Entry(account, Kind.RESIDUAL, true, Exact.ZERO, price, Exact.micros(amount), 0);
    }

    private static BigInteger sum(List<Entry> entries) {
        return entries.stream()
                .map(entry -> BigInteger.valueOf(entry.amountMicros()))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }
}
