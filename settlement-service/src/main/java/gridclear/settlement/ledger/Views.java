package gridclear.settlement.ledger;

import gridclear.platform.auth.Caller;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Problem;
import gridclear.platform.http.Slice;
import gridclear.platform.http.Times;
import gridclear.settlement.books.Account;
import gridclear.settlement.books.Kind;
import gridclear.settlement.books.Posting;
import gridclear.settlement.markets.Market;
import gridclear.settlement.markets.Markets;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Turns a request into a view. This is the one place that keeps a participant to its own entries. */
@Singleton
public class Views {
    private final Caller caller;
    private final Markets markets;
    private final Postings postings;

    Views(Caller caller, Markets markets, Postings postings) {
        this.caller = caller;
        this.markets = markets;
        this.postings = postings;
    }

    /** A cursor of a list that is read through a view starts with the view's last posting, so that pages agree. */
    public View open(Selection selection, Slice slice) {
        String kind = given(selection.kind);
        Filter filter = new Filter(
                participant(given(selection.participant)),
                given(selection.device),
                given(selection.net),
                kind == null ? null : Choices.of("kind", kind, Kind.ENERGY),
                null);
        Market market = markets.require(selection.market);
        long through = through(market, given(selection.asOf), slice.after());
        Range range = Range.of(slice).notBefore(market.firstInterval()).before(postings.settledUntil(market, through));
        return new View(market, through, range, filter);
    }

    /** Whose entries the caller may have, if it asks for this participant's. Null stands for everyone's. */
    public @Nullable String participant(@Nullable String asked) {
        if (caller.isOperator()) {
            return asked;
        }
        String own = caller.participant().orElseThrow();
        if (own.equals(Account.OPERATOR)) {
            throw Problem.forbidden("The ledger keeps the name '" + own + "' for the operator's own devices.");
        }
        if (asked != null && !asked.equals(own)) {
            throw Problem.forbidden("A participant may see only its own entries.")
                    .with("field", "participant");
        }
        return own;
    }

    private long through(Market market, @Nullable String asOf, @Nullable Cursor after) {
        if (after != null) {
            return after.number(0);
        }
        return asOf != null
                ? postings.lastAt(market.id(), Times.parse("asOf", asOf))
                : postings.head(market.id()).map(Posting::sequence).orElse(0L);
    }

    private static @Nullable String given(@Nullable String text) {
        return text == null || text.isEmpty() ? null : text;
    }
}
