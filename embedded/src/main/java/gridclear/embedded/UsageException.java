package gridclear.embedded;

/** Something that the user can put right, such as a port that is taken. The message says how. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }
}
