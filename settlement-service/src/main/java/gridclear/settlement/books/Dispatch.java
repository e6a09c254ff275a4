package gridclear.settlement.books;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A clearing in exact money: one entry for each device at each net, summing to zero at every net. */
final class Dispatch {
    private static final BigDecimal NANOS_PER_HOUR = BigDecimal.valueOf(3_600_000_000_000L);

    /** Price times energy has twice their decimals; this brings it to millionths. */
    private static final BigInteger TO_MICROS = BigInteger.TEN.pow(2 * Exact.DECIMALS - Exact.MONEY_DECIMALS);

    /** A solver balances a net to about 1e-8 of the problem's size. Far more than that is not rounding. */
    private static final double SLACK_MW = 1e-5;

    private static final double SLACK_SHARE = 1e-6;

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, List<Entry>> byDevice = new HashMap<>();

    Dispatch(Clearing clearing) {
        requireBalance(clearing);
        for (List<Entry> net : unpaidByNet(clearing).values()) {
            List<BigInteger> amounts = amounts(net);
            for (int i = 0; i < net.size(); i++) {
                Entry unpaid = net.get(i);
                Entry entry = new Entry(
                        unpaid.account(),
                        Kind.ENERGY,
                        unpaid.buying(),
                        unpaid.energyMwh(),
                        unpaid.price(),
                        Exact.micros(amounts.get(i)),
                        unpaid.costMicros());
                entries.add(entry);
                byDevice.computeIfAbsent(entry.account().device(), device -> new ArrayList<>())
                        .add(entry);
            }
        }
    }

    List<Entry> entries() {
        return entries;
    }

    /** One entry for each net that the device is on, or none if the clearing does not have it. */
    List<Entry> of(String device) {
        return byDevice.getOrDefault(device, List.of());
    }

    /** The entry whose meter was read, if the reading names exactly one. */
    Optional<Entry> meteredBy(Reading reading) {
        List<Entry> named = of(reading.device()).stream()
                .filter(entry -> reading.net() == null || entry.account().net().equals(reading.net()))
                .toList();
        return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
    }

    /**
     * The solver leaves a tiny imbalance S. Each energy e gives up the share |e| / G of it, G being the sum of all
     * |e|, so that a kilowatt device never bears the noise of a gigawatt one. Then the amounts are rounded.
     */
    private static List<BigInteger> amounts(List<Entry> net) {
        List<BigInteger> energies =
                net.stream().map(entry -> entry.energyMwh().unscaledValue()).toList();
        BigInteger imbalance = energies.stream().reduce(BigInteger.ZERO, BigInteger::add);
        BigInteger gross = energies.stream()
                .map(BigInteger::abs)
                .reduce(BigInteger.ZERO, BigInteger::add)
                .max(BigInteger.ONE);
        BigInteger price = net.get(0).price().unscaledValue();
        List<BigInteger> numerators = energies.stream()
                .map(energy -> price.multiply(energy.multiply(gross).subtract(imbalance.multiply(energy.abs()))))
                .toList();
        return LargestRemainder.round(numerators, gross.multiply(TO_MICROS), BigInteger.ZERO);
    }

    private static Map<String, List<Entry>> unpaidByNet(Clearing clearing) {
        BigDecimal nanos = BigDecimal.valueOf(Duration.between(clearing.intervalStart(), clearing.intervalEnd())
                .toNanos());
        Map<String, BigDecimal> prices = new HashMap<>();
        clearing.prices().forEach((net, price) -> prices.put(net, Exact.decimal(price)));
        Map<String, List<Entry>> byNet = new TreeMap<>();
        for (Clearing.Device device : clearing.devices()) {
            Map<String, Double> powers = new LinkedHashMap<>();
            device.terminals().forEach(terminal -> powers.merge(terminal.net(), terminal.powerMw(), Double::sum));
            long cost = Exact.micros(new BigDecimal(device.cost()));
            for (Map.Entry<String, Double> power : powers.entrySet()) {
                String net = power.getKey();
                BigDecimal price = prices.get(net);
                if (price == null) {
                    throw new Unsettleable("device " + device.id() + " is on net " + net + ", which has no price");
                }
                BigDecimal energy = new BigDecimal(power.getValue())
                        .multiply(nanos)
                        .divide(NANOS_PER_HOUR, Exact.DECIMALS, RoundingMode.HALF_EVEN);
                Account account = new Account(net, device.id(), device.type(), device.participant());
                byNet.computeIfAbsent(net, name -> new ArrayList<>())
                        .add(new Entry(account, Kind.ENERGY, energy.signum() > 0, energy, price, 0, cost));
                cost = 0;
            }
        }
        return byNet;
    }

    private static void requireBalance(Clearing clearing) {
        Map<String, Double> sums = new TreeMap<>();
        Map<String, Double> turnovers = new HashMap<>();
        for (Clearing.Device device : clearing.devices()) {
            for (Clearing.Terminal terminal : device.terminals()) {
                sums.merge(terminal.net(), terminal.powerMw(), Double::sum);
                turnovers.merge(terminal.net(), Math.abs(terminal.powerMw()), Double::sum);
            }
        }
        double slack = SLACK_MW + SLACK_SHARE * turnovers.values().stream().reduce(0.0, Math::max);
        sums.forEach((net, sum) -> {
            if (Math.abs(sum) > slack) {
                throw new Unsettleable(
                        "the powers at net " + net + " sum to " + Exact.plain(Exact.decimal(sum)) + " MW, not to zero");
            }
        });
    }
}
