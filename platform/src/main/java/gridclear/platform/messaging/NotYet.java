package gridclear.platform.messaging;

/** Thrown by a {@link Handler} that waits for something else. Its market is tried again shortly; others go on. */
public final class NotYet extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NotYet(String waitingFor) {
        super(waitingFor, null, false, false);
    }
}
