package gridclear.settlement.reports;

import gridclear.platform.http.Problem;
import gridclear.settlement.books.Exact;
import gridclear.settlement.books.LargestRemainder;
import gridclear.settlement.ledger.Total;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Rounds a period's totals to the currency's minor unit, so that statements sum to zero and lines to their statement. */
final class Statements {
    private static final int USUAL_DECIMALS = 2;

    record Line(Total total, BigDecimal amount) {}

    /** A positive amount is owed by the participant. */
    record Statement(String participant, BigDecimal amount, BigInteger exactMicros, List<Line> lines) {}

    private final int decimals;
    private final Map<String, Statement> byParticipant = new TreeMap<>();

    /** Takes the totals of every device in the period, whoever asks: each rounding depends on all of them. */
    Statements(String currency, List<Total> devices) {
        decimals = decimals(currency);
        Map<String, List<Total>> owned = new TreeMap<>();
        for (Total device : devices) {
            owned.computeIfAbsent(device.key().participant(), name -> new ArrayList<>())
                    .add(device);
        }
        if (sum(devices).signum() != 0) {
            throw Problem.conflict("The ledger is damaged: this period's entries do not sum to zero. Run the audit.");
        }
        BigInteger unit = BigInteger.TEN.pow(Exact.MONEY_DECIMALS - decimals);
        List<BigInteger> due = LargestRemainder.round(
                owned.values().stream().map(Statements::sum).toList(), unit, BigInteger.ZERO);
        owned.forEach((participant, totals) -> {
            BigInteger amount = due.get(byParticipant.size());
            List<BigInteger> parts = LargestRemainder.round(
                    totals.stream().map(Total::amountMicros).toList(), unit, amount);
            List<Line> lines = new ArrayList<>();
            for (Total total : totals) {
                lines.add(new Line(total, new BigDecimal(parts.get(lines.size()), decimals)));
            }
            byParticipant.put(
                    participant, new Statement(participant, new BigDecimal(amount, decimals), sum(totals), lines));
        });
    }

    /** In order of participant. */
    List<Statement> all() {
        return List.copyOf(byParticipant.values());
    }

    Statement of(String participant) {
        return byParticipant.getOrDefault(
                participant,
                new Statement(participant, BigDecimal.ZERO.setScale(decimals), BigInteger.ZERO, List.of()));
    }

    private static BigInteger sum(List<Total> totals) {
        return totals.stream().map(Total::amountMicros).reduce(BigInteger.ZERO, BigInteger::add);
    }

    private static int decimals(String code) {
        return Currency.getAvailableCurrencies().stream()
                .filter(currency -> currency.getCurrencyCode().equals(code))
                .map(Currency::getDefaultFractionDigits)
                .filter(digits -> digits >= 0)
                .findFirst()
                .orElse(USUAL_DECIMALS);
    }
}
