package gridclear.solver;

/**
 * A rising polyline, such as a supply curve, that may run flat or straight up. Before its first corner and after its
 * last it goes on for ever, and an infinite slope there ends its domain.
 */
final class Curve {
    private static final double STEEP = Double.POSITIVE_INFINITY;

    /** Each corner's place, and then its height. */
    private double[] corners;
    /** Twice the number of corners. */
    private int end;

    private double slopeBefore;
    private double slopeAfter;

    Curve(int room) {
        corners = new double[2 * room];
    }

    int size() {
        return end / 2;
    }

    /** Becomes a variable's marginal cost, which is any at all beyond its bounds. */
    Curve setMarginal(double lower, double upper, double cost, double curvature) {
        end = 0;
        slopeBefore = lower > -STEEP ? STEEP : curvature;
        slopeAfter = upper < STEEP ? STEEP : curvature;
        double first = lower > -STEEP ? lower : upper < STEEP ? upper : 0;
        corners[end++] = first;
        corners[end++] = cost + curvature * first;
        if (first < upper && upper < STEEP) {
            corners[end++] = upper;
            corners[end++] = cost + curvature * upper;
        }
        return this;
    }

    /** Becomes the sum of two curves' heights. It has no corner if their domains do not meet. */
    Curve setSum(Curve a, Curve b) {
        if (corners.length < a.end + b.end) {
            corners = new double[2 * (a.end + b.end)];
        }
        end = 0;
        slopeBefore = a.slopeBefore + b.slopeBefore;
        slopeAfter = a.slopeAfter + b.slopeAfter;
        for (int i = 0, j = 0; (i < a.end || j < b.end) && a.end > 0 && b.end > 0; ) {
            double nextOfA = i < a.end ? a.corners[i] : STEEP;
            double nextOfB = j < b.end ? b.corners[j] : STEEP;
            if (nextOfA < nextOfB) {
                i = addRun(a, i, nextOfB, b, j);
            } else if (nextOfB < nextOfA) {
                j = addRun(b, j, nextOfA, a, i);
            } else {
                corners[end++] = nextOfA;
                corners[end++] = a.corners[i + 1] + b.corners[j + 1];
                i += 2;
                j += 2;
            }
        }
        return this;
    }

    /** Adds the corners of one curve that lie before a limit, and so on one segment of the other. */
    private int addRun(Curve own, int from, double limit, Curve other, int segment) {
        double slope = other.slope(segment);
        int anchor = other.anchor(segment);
        double place = other.corners[anchor];
        double height = other.corners[anchor + 1];
        double[] in = own.corners;
        double[] out = corners;
        int step = slope < STEEP ? 2 : 0;
        int k = end;
        int i = from;
        do {
            out[k] = in[i];
            out[k + 1] = in[i + 1] + (height + slope * (in[i] - place));
            k += step;
            i += 2;
        } while (i < own.end && in[i] < limit);
        end = k;
        return i;
    }

    /** A segment is named by the corner that ends it, or by {@code end} after the last. */
    private double slope(int segment) {
        if (segment == 0 || segment == end) {
            return segment == 0 ? slopeBefore : slopeAfter;
        }
        return (corners[segment + 1] - corners[segment - 1]) / (corners[segment] - corners[segment - 2]);
    }

    /** The corner to measure a segment from. A far limit at its other end would cost digits. */
    private int anchor(int segment) {
        return segment == end || (segment > 0 && corners[segment - 1] > -corners[segment + 1]) ? segment - 2 : segment;
    }

    /**
     * A new curve with the axes exchanged, in which {@code (place, height)} becomes {@code ((height - level) / factor,
     * factor place)}. Corners within a flat or upright stretch are left out.
     */
    Curve turned(double level, double factor) {
        Curve turned = new Curve(size());
        boolean forward = factor > 0;
        turned.slopeBefore = factor * factor / (forward ? slopeBefore : slopeAfter);
        turned.slopeAfter = factor * factor / (forward ? slopeAfter : slopeBefore);
        double inverse = 1 / factor;
        double[] out = turned.corners;
        double[] in = corners;
        double last = -STEEP;
        double lastHeight = Double.NaN;
        double earlier = Double.NaN;
        double earlierHeight = Double.NaN;
        int k = 0;
        for (int left = size(), i = forward ? 0 : end - 2, step = forward ? 2 : -2; left > 0; left--, i += step) {
            double place = (in[i + 1] - level) * inverse;
            double height = factor * in[i];
            // Rounding in a sum may have put a corner just below the one before.
            place = place < last ? last : place;
            if (earlier == place || earlierHeight == height) {
                k -= 2;
            } else {
                earlier = k == 0 ? Double.NaN : last;
                earlierHeight = lastHeight;
            }
            last = place;
            lastHeight = height;
            out[k++] = place;
            out[k++] = height;
        }
        turned.end = k;
        return turned;
    }

    /**
     * Writes the least and the greatest height between two places, side by side. Just outside the domain they are
     * those of its end.
     */
    void heights(double from, double to, double[] out, int at) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (corners[2 * middle] < from) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int first = 2 * low;
        int last = first;
        while (last < end && corners[last] <= to) {
            last += 2;
        }
        if (first == last && first > 0 && first < end) {
            // The usual case: within one segment, which cannot be upright.
            int anchor = anchor(first);
            double slope = (corners[first + 1] - corners[first - 1]) / (corners[first] - corners[first - 2]);
            out[at] = corners[anchor + 1] + slope * (from - corners[anchor]);
            out[at + 1] = corners[anchor + 1] + slope * (to - corners[anchor]);
            return;
        }
        out[at] = first == 0 && slopeBefore == STEEP ? -STEEP : height(first, from);
        out[at + 1] = last == end && slopeAfter == STEEP ? STEEP : height(last, to);
    }

    private double height(int segment, double place) {
        double slope = slope(segment);
        int anchor = anchor(segment);
        return corners[anchor + 1] + (slope < STEEP ? slope * (place - corners[anchor]) : 0);
    }
}
