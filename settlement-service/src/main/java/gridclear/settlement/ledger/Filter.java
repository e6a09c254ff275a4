package gridclear.settlement.ledger;

import gridclear.settlement.books.Kind;
import org.jspecify.annotations.Nullable;

/** Which entries count. An absent part allows any. */
public record Filter(
        @Nullable String participant,
        @Nullable String device,
        @Nullable String net,
        @Nullable Kind kind,
        @Nullable String type) {
    public static final Filter NONE = new Filter(null, null, null, null, null);

    public Filter ofType(String deviceType) {
        return new Filter(participant, device, net, kind, deviceType);
    }

    /** Whether the index of accounts is the quickest way to the entries. The rare kinds have their own. */
    boolean goesByAccount() {
        return (participant != null || device != null || net != null) && (kind == null || kind == Kind.ENERGY);
    }

    Sql appendAccountTo(Sql sql) {
        return sql.addIfGiven("and participant = ?", participant)
                .addIfGiven("and device = ?", device)
                .addIfGiven("and net = ?", net)
                .addIfGiven("and device_type = ?", type);
    }

    /** Continues a {@code where} clause. */
    Sql appendTo(Sql sql) {
        appendAccountTo(sql);
        // As a literal, so that even a cached plan can use the partial index on the rare kinds.
        return kind == null ? sql : sql.add("and kind = '" + kind.label() + "'");
    }
}
