package gridclear.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Forest} without iterating. Each node has a level, which is a column's value or minus a row's
 * multiplier. At a row the columns' quantities add up for each price, and at a column the rows' prices add up for each
 * quantity. So going in, a node sums its children's {@link Curve}s and hands the sum, turned, to its parent. Going out,
 * a node knows its level and its sum, and shares the sum among its children, which gives each of them a level.
 */
final class Sweep {
    /** Beyond this many corners for each node, iterating is quicker and takes less memory. */
    private static final int MOST_CORNERS = 48;
    /** Levels that differ by this share differ only by rounding. */
    private static final double ROUNDING = 1e-13;
    /** What a sum may be off by, as a share of its terms. */
    private static final double CANCELLING = 2e-15;

    private final StandardForm form;
    private final Forest forest;
    private final double[] level;
    /** A node's sum is its target plus this times its parent's level. A root's parent is at zero. */
    private final double[] factor;
    /** By node: the largest price that its branch's linear costs add up to, in its own row or its parent's. */
    private final double[] dearest;
    /** By node: its sum, as its parent sees it. */
    private final Curve[] curves;

    private final Curve own = new Curve(2);
    /** Two for each depth of {@link #sum}. */
    private final Curve[] partial = new Curve[2 * Integer.SIZE];

    private Curve[] parts = new Curve[8];
    /** By part: its least and greatest share. */
    private double[] ranges = new double[2 * parts.length];

    /** Null if it gave up. Otherwise its point is an optimum if there is any, which the caller must check. */
    static @Nullable Sweep of(StandardForm form, Forest forest) {
        Sweep sweep = new Sweep(form, forest);
        return sweep.run() ? sweep : null;
    }

    private Sweep(StandardForm form, Forest forest) {
        this.form = form;
        this.forest = forest;
        level = new double[forest.order.length];
        factor = new double[level.length];
        dearest = new double[level.length];
        curves = new Curve[level.length];
        for (int k = 0; k < partial.length; k++) {
            partial[k] = new Curve(0);
        }
    }

    private boolean run() {
        long room = (long) MOST_CORNERS * level.length;
        for (int node : forest.order) {
            int corners = gather(node);
            room -= corners;
            if (corners == 0 || room < 0) {
                return false;
            }
        }
        for (int k = level.length - 1; k >= 0; k--) {
            spread(forest.order[k]);
        }
        return true;
    }

    double[] values() {
        return Arrays.copyOf(level, form.n);
    }

    double[] multipliers() {
        double[] y = new double[form.m];
        for (int i = 0; i < y.length; i++) {
            y[i] = 0 - level[form.n + i];
        }
        return y;
    }

    private int gather(int node) {
        Curve sum = forest.firstChild[node] == Forest.NONE ? leaf(node) : sum(0, listParts(node), 0);
        int parent = forest.parent[node];
        factor[node] = 1;
        if (parent != Forest.NONE) {
            join(node, parent, form.columns.value[forest.entry[node]]);
        }
        curves[node] = sum.turned(target(node), factor[node]);
        return curves[node].size();
    }

    private void join(int node, int parent, double coefficient) {
        if (node < form.n) {
            factor[node] = coefficient;
            dearest[node] = (dearest[node] + Math.abs(form.cost[node])) / Math.abs(coefficient);
            dearest[parent] = dearest[node] > dearest[parent] ? dearest[node] : dearest[parent];
        } else {
            factor[node] = -coefficient;
            dearest[parent] += dearest[node] * Math.abs(coefficient);
        }
    }

    /** The children's curves, and then a column's own. */
    private int listParts(int node) {
        int count = 0;
        for (int child = forest.firstChild[node]; child != Forest.NONE; child = forest.sibling[child]) {
            if (count + 1 == parts.length) {
                parts = Arrays.copyOf(parts, 2 * parts.length);
                ranges = new double[2 * parts.length];
            }
            parts[count++] = curves[child];
        }
        if (node < form.n) {
            parts[count++] = marginal(node);
        }
        return count;
    }

    /** A row without children sums to zero at any price. */
    private Curve leaf(int node) {
        return node < form.n
                ? marginal(node)
                : own.setMarginal(-Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);
    }

    private Curve marginal(int column) {
        return own.setMarginal(form.lower[column], form.upper[column], form.cost[column], form.curvature[column]);
    }

    /** By halves, so that a row of many offers does not take the square of their number. */
    private Curve sum(int from, int to, int slot) {
        if (to - from == 1) {
            return parts[from];
        }
        int middle = (from + to) >>> 1;
        int deeper = (slot | 1) + 1;
        return partial[slot].setSum(sum(from, middle, deeper), sum(middle, to, deeper + 1));
    }

    private double target(int node) {
        return node < form.n ? 0 : form.target[node - form.n];
    }

    private void spread(int node) {
        int parent = forest.parent[node];
        if (parent == Forest.NONE) {
            curves[node].heights(0, 0, ranges, 0);
            level[node] = middle(0);
        }
        int first = forest.firstChild[node];
        if (first == Forest.NONE) {
            return;
        }
        double sum = target(node) + (parent == Forest.NONE ? 0 : factor[node] * level[parent]);
        int count = listParts(node);
        findRanges(node, count);
        double share = share(sum, count);
        if (Double.isNaN(share)) {
            cutEndless(sum, count, node >= form.n);
            share = share(sum, count);
        }
        for (int child = first, k = 0; child != Forest.NONE; child = forest.sibling[child], k += 2) {
            level[child] = (ranges[k] + share * (ranges[k + 1] - ranges[k])) / factor[child];
        }
    }

    /** Without a margin, rounding would decide what is really a tie. */
    private void findRanges(int node, int count) {
        double at = level[node];
        for (int k = 0, child = forest.firstChild[node]; k < count; k++) {
            double margin = ROUNDING * Math.abs(at);
            if (child != Forest.NONE) {
                // An unlikely scenario's price may be what the likely ones leave of a far larger one.
                margin += child < form.n ? CANCELLING * dearest[child] : 0;
                child = forest.sibling[child];
            }
            parts[k].heights(at - margin, at + margin, ranges, 2 * k);
        }
    }

    /**
     * How far along its range every part must be to make up the sum. So no tied column rests on a bound that it could
     * leave, which {@link Centre} relies on. Not a number if a range is endless.
     */
    private double share(double sum, int count) {
        double least = 0;
        double width = 0;
        for (int k = 0; k < 2 * count; k += 2) {
            least += ranges[k];
            width += ranges[k + 1] - ranges[k];
        }
        if (width == Double.POSITIVE_INFINITY) {
            return Double.NaN;
        }
        return sum <= least ? 0 : sum >= least + width ? 1 : (sum - least) / width;
    }

    /**
     * Cuts endless ranges to what the sum may need.
     *
     * @param ample whether to keep off their one end too, at the cost of larger levels
     */
    private void cutEndless(double sum, int count, boolean ample) {
        double missing = sum;
        double play = 0;
        for (int k = 0; k < 2 * count; k += 2) {
            double width = ranges[k + 1] - ranges[k];
            missing -= middle(k);
            play += width < Double.POSITIVE_INFINITY ? width / 2 : 0;
        }
        double below = ample ? Math.abs(missing) + play : missing < -play ? -missing - play : 0;
        double above = ample ? Math.abs(missing) + play : missing > play ? missing - play : 0;
        for (int k = 0; k < 2 * count; k += 2) {
            double middle = middle(k);
            ranges[k] = ranges[k] > Double.NEGATIVE_INFINITY ? ranges[k] : middle - below;
            ranges[k + 1] = ranges[k + 1] < Double.POSITIVE_INFINITY ? ranges[k + 1] : middle + above;
        }
    }

    /** Of an endless range, its one end or else zero. */
    private double middle(int k) {
        boolean low = ranges[k] > Double.NEGATIVE_INFINITY;
        boolean high = ranges[k + 1] < Double.POSITIVE_INFINITY;
        return low && high ? (ranges[k] + ranges[k + 1]) / 2 : low ? ranges[k] : high ? ranges[k + 1] : 0;
    }
}
