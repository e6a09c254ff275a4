package gridclear.settlement.books;

/** An input that cannot be turned into a balanced posting. Trying it again would not help. */
public final class Unsettleable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unsettleable(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
