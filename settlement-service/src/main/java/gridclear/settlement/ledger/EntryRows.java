package gridclear.settlement.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridclear.settlement.books.Entry;
import gridclear.settlement.books.Posting;
import java.util.List;

/** A posting's entries in the text format of PostgreSQL's COPY: the market, and then {@link Entries#COLUMNS}. */
final class EntryRows {
    private final Posting posting;
    private final List<Entry> entries;
    private final long[] accountNumbers;

    EntryRows(Posting posting, List<Entry> entries, long[] accountNumbers) {
        this.posting = posting;
        this.entries = entries;
        this.accountNumbers = accountNumbers;
    }

    byte[] text() {
        StringBuilder text = new StringBuilder(160 * entries.size());
        String interval = posting.intervalStart().toString();
        for (int line = 0; line < entries.size(); line++) {
            Entry entry = entries.get(line);
            name(text, posting.market());
            text.append(interval)
                    .append('\t')
                    .append(posting.sequence())
                    .append('\t')
                    .append(line)
                    .append('\t');
            name(text, entry.account().net());
            name(text, entry.account().device());
            name(text, entry.account().type());
            name(text, entry.account().participant());
            name(text, entry.kind().label());
            text.append(entry.buying() ? 't' : 'f').append('\t');
            text.append(entry.energyMwh()).append('\t').append(entry.price()).append('\t');
            text.append(entry.amountMicros())
                    .append('\t')
                    .append(entry.costMicros())
                    .append('\t');
            text.append(accountNumbers[line]).append('\n');
        }
        return text.toString().getBytes(UTF_8);
    }

    private static void name(StringBuilder text, String name) {
        for (int i = 0; i < name.length(); i++) {
            char next = name.charAt(i);
            switch (next) {
                case '\\' -> text.append("\\\\");
                case '\t' -> text.append("\\t");
                case '\n' -> text.append("\\n");
                case '\r' -> text.append("\\r");
                default -> text.append(next);
            }
        }
        text.append('\t');
    }
}
