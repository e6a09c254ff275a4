package gridclear.platform.messaging;

import org.jboss.logging.Logger;

/** A thread that repeats one step until it is stopped, and outlasts the step's failures. */
final class Loop {
    private static final Logger LOG = Logger.getLogger(Loop.class);

    @FunctionalInterface
    interface Step {
        void run() throws InterruptedException;
    }

    private final Thread thread;
    private final Step step;
    private volatile boolean stopping;

    Loop(String name, Step step) {
        this.step = step;
        thread = new Thread(this::run, name);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    boolean isStopping() {
        return stopping;
    }

    boolean isAlive() {
        return stopping || thread.getState() != Thread.State.TERMINATED;
    }

    /** Lets the current step finish if it does so soon. {@code hurry} ends whatever the step is waiting for. */
    void stop(Runnable hurry) {
        stopping = true;
        hurry.run();
        try {
            thread.join(3000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
    }

    private void run() {
        int failures = 0;
        try {
            while (!stopping) {
                try {
                    step.run();
                    failures = 0;
                } catch (RuntimeException e) {
                    // An outage would otherwise fill the log.
                    if (Integer.bitCount(++failures) == 1 && !stopping) {
                        LOG.warnf("%s failed (attempt %d) and will retry: %s", thread.getName(), failures, e);
                    }
                    Thread.sleep(Math.min(1000, 100L * failures));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
