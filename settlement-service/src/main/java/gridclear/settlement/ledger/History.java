package gridclear.settlement.ledger;

import gridclear.settlement.books.Clearing;
import gridclear.settlement.books.IntervalBook;
import gridclear.settlement.books.Sources;
import java.util.List;
import java.util.Optional;

/** One interval's postings, in the order they were made. */
public record History(List<Postings.Sourced> postings) {
    /** Where the interval stands. Empty until it has been cleared. */
    public Optional<IntervalBook> book() {
        IntervalBook book = null;
        for (Postings.Sourced step : postings) {
            book = book == null ? IntervalBook.open(Sources.clearing(step.source())) : after(book, step);
        }
        return Optional.ofNullable(book);
    }

    public static IntervalBook after(IntervalBook book, Postings.Sourced step) {
        return step.posting().isOfClearing()
                ? book.with(Sources.clearing(step.source()))
                : book.with(Sources.readings(step.source()));
    }

    public Optional<Clearing> clearing(int revision) {
        return postings.stream()
                .filter(step -> step.posting().isOfClearing() && step.posting().revision() == revision)
                .map(step -> Sources.clearing(step.source()))
                .findFirst();
    }

    public int nextAdjustment() {
        return 1
                + postings.stream()
                        .mapToInt(step -> step.posting().adjustment())
                        .max()
                        .orElse(0);
    }
}
