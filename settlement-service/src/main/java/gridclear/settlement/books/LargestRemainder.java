package gridclear.settlement.books;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Rounds fractions to whole numbers with a given sum. */
public final class LargestRemainder {
    private LargestRemainder() {}

    /**
     * Rounds each {@code numerator / denominator} down, then adds one to those with the largest remainders, the
     * earlier first among equals, until they sum to {@code total}.
     *
     * @param total the fractions' exact sum, rounded either way
     */
    public static List<BigInteger> round(List<BigInteger> numerators, BigInteger denominator, BigInteger total) {
        int count = numerators.size();
        BigInteger[] rounded = new BigInteger[count];
        BigInteger[] remainders = new BigInteger[count];
        BigInteger missing = total;
        for (int i = 0; i < count; i++) {
            BigInteger[] parts = numerators.get(i).divideAndRemainder(denominator);
            boolean negative = parts[1].signum() < 0;
            rounded[i] = negative ? parts[0].subtract(BigInteger.ONE) : parts[0];
            remainders[i] = negative ? parts[1].add(denominator) : parts[1];
            missing = missing.subtract(rounded[i]);
        }
        if (missing.signum() < 0 || missing.compareTo(BigInteger.valueOf(count)) > 0) {
            throw new IllegalArgumentException("the fractions do not sum to " + total);
        }
        IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.<Integer, BigInteger>comparing(i -> remainders[i])
                        .reversed())
                .limit(missing.intValue())
                .forEach(i -> rounded[i] = rounded[i].add(BigInteger.ONE));
        return Arrays.asList(rounded);
    }
}
