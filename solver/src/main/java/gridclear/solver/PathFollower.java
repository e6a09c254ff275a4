package gridclear.solver;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Follows the central path of one scaled program until it converges, diverges or stalls. */
final class PathFollower {
    private static final int MOST_ITERATIONS = 200;
    private static final int PATIENCE = 25;
    private static final double DIVERGED = 1e13;
    /** On a stall, a point within this multiple of the 1e-9 tolerances still counts. */
    private static final double ACCEPTABLE = 10;
    /** A hundredth of a weighted multiplier's unit. A point any less decided is not an answer, however cheap. */
    private static final double LARGEST_BLUR = 1e-3;
    /** A variable just off its bound may set a price, so the aim is to tell far smaller distances from none. */
    private static final double MAGNIFY = 100;

    private final StandardForm form;
    private final Iterate point;
    private final Stepper stepper;
    private final Tuning tuning;
    private final Crew crew;
    private final Sharpness sharpness;
    /** Each bound's distance over its multiplier, at two recent points whose barriers differ well. */
    private double[] olderRatio;

    private double[] newerRatio;
    private double newerMu = 1e-4;
    int iterations;

    PathFollower(
            StandardForm form, Scaling scaling, Sharpness sharpness, NewtonSystem system, Crew crew, Tuning tuning) {
        this.form = form;
        this.tuning = tuning;
        point = new Iterate(form, scaling, system, crew, tuning);
        stepper = new Stepper(form, point, system, crew, tuning);
        olderRatio = new double[form.n];
        newerRatio = new double[form.n];
        this.sharpness = sharpness;
        this.crew = crew;
    }

    /** The best point reached, or null if none was good enough. */
    @Nullable
    Optimum run(BooleanSupplier stop) {
        Optimum best = null;
        double lowestError = Double.POSITIVE_INFINITY;
        int lastProgress = 0;
        int extra = 0;
        for (point.measure(); iterations < MOST_ITERATIONS && !stop.getAsBoolean(); iterations++) {
            double error = point.error();
            noteRatios();
            if (error <= ACCEPTABLE) {
                double blur = sharpness.blur(point, olderRatio, MAGNIFY);
                boolean decided = blur <= LARGEST_BLUR || sharpness.blur(point, olderRatio, 1) <= LARGEST_BLUR;
                if (decided && (best == null || best.isWorseThan(error, blur))) {
                    best = new Optimum(form, point, olderRatio, sharpness, blur, crew);
                }
                if (!decided) {
                    point.loosen();
                }
                // From here on, progress is in sharpness.
                error = Math.min(ACCEPTABLE / 2, 1e-6 * blur);
            }
            if (best != null && (best.isWithin(tuning.sharpness()) || extra++ == tuning.extraIterations())) {
                break;
            }
            if (error < 0.8 * lowestError) {
                lowestError = error;
                lastProgress = iterations;
            }
            boolean diverged = !(point.largestValue + point.largestMultiplier + point.mu < DIVERGED);
            if (diverged || Double.isNaN(error) || iterations > lastProgress + PATIENCE) {
                break;
            }
            stepper.step();
            point.measure();
        }
        return best;
    }

    boolean multipliersExceed(double[] limits) {
        return Loops.largestRatio(point.y, limits, 0, form.m) > 1;
    }

    /** Undoes the tangents that stand in for squares, so that the form can be used afresh. */
    void restoreMatrix() {
        point.eraseTangents();
    }

    private void noteRatios() {
        if (point.mu < newerMu / 3) {
            double[] recycled = olderRatio;
            olderRatio = newerRatio;
            newerRatio = recycled;
            newerMu = point.mu;
            crew.run(point.pieces, this::noteRatios);
        }
    }

    private void noteRatios(int piece) {
        double[] ratio = newerRatio;
        int end = Crew.boundary(form.n, point.pieces, piece + 1);
        for (int j = Crew.boundary(form.n, point.pieces, piece); j < end; j++) {
            ratio[j] = Optimum.ratio(point, j);
        }
    }
}
