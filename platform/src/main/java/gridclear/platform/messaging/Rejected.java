package gridclear.platform.messaging;

/** Thrown by a {@link Handler} for an event that can never be used. The event goes to the dead-letter topic. */
public final class Rejected extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Rejected(String reason) {
        super(reason, null, false, false);
    }
}
