package gridclear.cli;

import java.io.Console;
import java.io.PrintWriter;

/** A progress bar on standard error. Away from a terminal it is a line every few seconds. Quick work shows nothing. */
public final class Progress implements AutoCloseable {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final String label;
    private final long total;
    private final boolean terminal = isTerminal();
    private final long startNanos = System.nanoTime();
    private long shownNanos = startNanos;
    private boolean shown;
    private long shownDone;
    private long done;

    public Progress(PrintWriter err, String label, long total) {
        this.err = err;
        this.label = label;
        this.total = Math.max(1, total);
    }

    @SuppressWarnings("SystemConsoleNull") // Later Javas, where it may never be null, have the method asked for below.
    private static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /** Says how many steps are done in all. Cheap enough to call on every one. */
    public synchronized void update(long steps) {
        done = Math.min(steps, total);
        long now = System.nanoTime();
        if (now - shownNanos >= (terminal ? 200_000_000L : shown ? 5_000_000_000L : 1_000_000_000L)) {
            shownNanos = now;
            show();
        }
    }

    private void show() {
        shown = true;
        shownDone = done;
        int filled = (int) (WIDTH * done / total);
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        String time = done == 0 || done == total
                ? Math.round(seconds) + " s"
                : Math.round(seconds * (total - done) / done) + " s left";
        String bar = label + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/" + total + ", ";
        err.print(terminal ? "\r" + bar + time + "      " : bar + time + "\n");
        err.flush();
    }

    @Override
    public synchronized void close() {
        if (shown && shownDone != done) {
            show();
        }
        if (shown && terminal) {
            err.println();
        }
    }
}
