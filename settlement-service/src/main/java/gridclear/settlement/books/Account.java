package gridclear.settlement.books;

import java.util.Comparator;
import java.util.Set;

/** One device at one net, and who answers for it. */
public record Account(String net, String device, String type, String participant) {
    /** The participant of every device that has no owner. */
    public static final String OPERATOR = "operator";

    public static final String LINE = "line";
    public static final String POOL = "pool";
    public static final Set<String> LOAD_TYPES =
            Set.of("load", "fixed-load", "curtailable-load", "deferrable-load", "thermal-load");

    /** The order of a posting's entries, which also breaks ties in rounding. */
    static final Comparator<Account> ORDER = Comparator.comparing(Account::net)
            .thenComparing(Account::device)
            .thenComparing(Account::type)
            .thenComparing(Account::participant);

    /** The operator's account that carries meter residuals from net to net, so that each still sums to zero. */
    static Account pool(String net) {
        return new Account(net, "pool@market", POOL, OPERATOR);
    }
}
