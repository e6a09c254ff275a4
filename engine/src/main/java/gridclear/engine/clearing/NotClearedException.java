package gridclear.engine.clearing;

/** Thrown by {@link Result#orThrow} for a case with no optimum. */
public final class NotClearedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Result result;

    NotClearedException(Result result) {
        super(result.status() + ": " + String.join("\n", result.reasons()));
        this.result = result;
    }

    public Result result() {
        return result;
    }
}
