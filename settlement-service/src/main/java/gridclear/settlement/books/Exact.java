package gridclear.settlement.books;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** The ledger's units: money in whole millionths, prices and energy in twelve decimals. */
public final class Exact {
    public static final int MONEY_DECIMALS = 6;
    public static final int DECIMALS = 12;
    public static final BigDecimal ZERO = BigDecimal.ZERO.setScale(DECIMALS);

    /** A trillion of the currency, which leaves room in a long for the difference of two amounts. */
    private static final BigInteger MAX_MICROS = BigInteger.TEN.pow(18);

    private Exact() {}

    /** Rounds the double's binary value, because its shortest decimal spelling differs between JDKs. */
    public static BigDecimal decimal(double value) {
        return decimal(new BigDecimal(value));
    }

    public static BigDecimal decimal(BigDecimal value) {
        return value.setScale(DECIMALS, RoundingMode.HALF_EVEN);
    }

    static long micros(BigDecimal currency) {
        return micros(currency.setScale(MONEY_DECIMALS, RoundingMode.HALF_EVEN).unscaledValue());
    }

    static long micros(BigInteger micros) {
        if (micros.abs().compareTo(MAX_MICROS) > 0) {
            throw new Unsettleable("an amount of " + money(micros) + " is above the limit of a trillion");
        }
        return micros.longValueExact();
    }

    public static String money(long micros) {
        return BigDecimal.valueOf(micros, MONEY_DECIMALS).toPlainString();
    }

    public static String money(BigInteger micros) {
        return new BigDecimal(micros, MONEY_DECIMALS).toPlainString();
    }

    /** A price or an energy without trailing zeros or an exponent. */
    public static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}
