package gridclear.settlement.books;

import java.util.List;

/** What a posting holds: the JSON of its cause, its entries, and the hash of both. */
public record Content(String source, List<Entry> entries, String hash) {
    public static Content of(String source, List<Entry> entries) {
        return new Content(source, entries, Chain.contentHash(source, entries));
    }
}
