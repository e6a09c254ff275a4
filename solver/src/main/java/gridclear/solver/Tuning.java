package gridclear.solver;

/**
 * How boldly to iterate, in scaled units.
 *
 * @param regularisation added to every column's curvature: it slows the steps but does not move the optimum
 * @param damping the same for rows
 * @param firstBarrier the barrier's weight at the start
 * @param bold whether every step goes the whole way, with only the variables that would cross a bound stopping short
 * @param sharpness how near to zero one of each bound's distance and multiplier should come
 * @param extraIterations how many iterations to spend on sharpness once the optimum is reached
 */
record Tuning(
        double regularisation,
        double damping,
        double firstBarrier,
        boolean bold,
        double sharpness,
        int extraIterations) {
    static final Tuning FAST = new Tuning(1e-9, 1e-11, 0.3, true, 1e-5, 6);
    static final Tuning CAUTIOUS = new Tuning(1e-7, 1e-10, 100, false, 1e-6, 10);
    /** For programs whose optimum lies far out, where regularisation would make the steps crawl. */
    static final Tuning FAR = new Tuning(1e-13, 1e-14, 1e4, false, 1e-6, 10);

    /** For small programs whose values, not just whose cost, must be exact. */
    Tuning sharp() {
        return new Tuning(regularisation, damping, firstBarrier, bold, 1e-9, 20);
    }
}
