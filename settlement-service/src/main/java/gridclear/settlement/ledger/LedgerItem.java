package gridclear.settlement.ledger;

import gridclear.platform.http.Csv;
import gridclear.settlement.books.Account;
import gridclear.settlement.books.Entry;
import gridclear.settlement.books.Exact;
import gridclear.settlement.books.Posting;
import org.jspecify.annotations.Nullable;

/** An entry as the API shows it. */
public record LedgerItem(
        String intervalStart,
        String intervalEnd,
        String net,
        String device,
        String participant,
        String kind,
        int revision,
        String amount,
        String energyMwh,
        String price,
        long posting,
        int line,
        String postedAt,
        @Nullable String reason) {

    static final Csv<LedgerItem> CSV = new Csv<LedgerItem>()
            .column("intervalStart", LedgerItem::intervalStart)
            .column("intervalEnd", LedgerItem::intervalEnd)
            .column("net", LedgerItem::net)
            .column("device", LedgerItem::device)
            .column("participant", LedgerItem::participant)
            .column("kind", LedgerItem::kind)
            .column("revision", LedgerItem::revision)
            .column("amount", LedgerItem::amount)
            .column("energyMwh", LedgerItem::energyMwh)
            .column("price", LedgerItem::price)
            .column("posting", LedgerItem::posting)
            .column("line", LedgerItem::line)
            .column("postedAt", LedgerItem::postedAt)
            .column("reason", LedgerItem::reason);

    /** What a posting's entries share, with its times spelt out once for all of them. */
    record Heading(Posting posting, String start, String end, String postedAt) {
        Heading(Posting posting) {
            this(
                    posting,
                    posting.intervalStart().toString(),
                    posting.intervalEnd().toString(),
                    posting.postedAt().toString());
        }

        LedgerItem item(int line, Entry entry) {
            Account account = entry.account();
            return new LedgerItem(
                    start,
                    end,
                    account.net(),
                    account.device(),
                    account.participant(),
                    entry.kind().label(),
                    posting.revision(),
                    Exact.money(entry.amountMicros()),
                    Exact.plain(entry.energyMwh()),
                    Exact.plain(entry.price()),
                    posting.sequence(),
                    line,
                    postedAt,
                    posting.reason());
        }
    }
}
