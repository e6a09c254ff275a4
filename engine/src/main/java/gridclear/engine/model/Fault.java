package gridclear.engine.model;

/**
 * One thing wrong with some input.
 *
 * @param path where, such as {@code devices[2].maxPower} or {@code line 14}; empty for the input as a whole
 */
public record Fault(String path, String message) {
    @Override
    public String toString() {
        return path.isEmpty() ? message : path + ": " + message;
    }
}
