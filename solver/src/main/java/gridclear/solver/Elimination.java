package gridclear.solver;

import java.util.Arrays;

/**
 * The symbolic half of a factorisation: the order of the columns and the pattern of L. Independent branches of the
 * elimination tree, such as scenarios, come first, gathered into pieces. The trunk that joins them comes last.
 */
final class Elimination {
    private static final int ROOT = EliminationTree.ROOT;
    private static final int LONGEST_TWIG = 6;
    private static final double PADDED_FROM = 0.7;
    /** No branch has more than this share of the work, so that pieces can be balanced. */
    private static final double HEAVIEST_BRANCH = 0.125;

    final int n;
    /** By column: its node of the graph. */
    final int[] node;

    /** By column: the sign of its pivot. */
    final boolean[] negative;

    final int[] columnStart;
    /** The rows below each column's diagonal, ascending. */
    final int[] row;
    /** The last entry is where the trunk begins. */
    final int[] pieceStart;
    /** By piece: where its leading {@link Twigs} end. */
    final int[] twigEnd;
    /** Multiplications in one numeric factorisation. */
    final double work;
    /** The most rows below any column's diagonal. */
    final int longest;

    Elimination(Graph graph, EliminationTree tree) {
        if (tree.entries > Integer.MAX_VALUE / 4) {
            throw new OutOfMemoryError("the factor would have " + tree.entries + " entries");
        }
        n = graph.nodes;
        node = new int[n];
        int[] position = new int[n];
        negative = new boolean[n];
        work = tree.work;
        int[] order = tree.order;
        int[] parent = tree.parent;
        int[] count = padded(tree);
        longest = Arrays.stream(count).max().orElse(0);
        pieceStart = new int[Crew.pieces(2L * n + tree.entries) + 1];
        int[] moved = arrange(parent, count);
        twigEnd = new int[pieces()];
        putTwigsFirst(tree, count, graph.positive, moved);
        int[] finalParent = new int[n];
        columnStart = new int[n + 1];
        for (int k = 0; k < n; k++) {
            node[moved[k]] = order[k];
            position[order[k]] = moved[k];
            negative[moved[k]] = order[k] >= graph.positive;
            finalParent[moved[k]] = parent[k] == ROOT ? ROOT : moved[parent[k]];
            columnStart[moved[k] + 1] = count[k];
        }
        row = fillRows(graph, position, finalParent);
    }

    int pieces() {
        return pieceStart.length - 1;
    }

    int trunk() {
        return pieceStart[pieces()];
    }

    /** Where L keeps the entry that joins two columns. */
    int find(int first, int second) {
        int column = Math.min(first, second);
        return Arrays.binarySearch(row, columnStart[column], columnStart[column + 1], Math.max(first, second));
    }

    /** A column that has most of its parent's rows gets them all, as zeros, and so joins its siblings' {@link Updates}. */
    private static int[] padded(EliminationTree tree) {
        int[] count = tree.count.clone();
        for (int k = count.length - 1; k >= 0; k--) {
            if (count[k] > LONGEST_TWIG && count[k] >= PADDED_FROM * (count[tree.parent[k]] + 1)) {
                count[k] = count[tree.parent[k]] + 1;
            }
        }
        return count;
    }

    private int[] fillRows(Graph graph, int[] position, int[] parent) {
        int[] next = Sparse.accumulate(columnStart);
        int[] row = new int[columnStart[n]];
        int[] visited = new int[n];
        for (int k = 0; k < n; k++) {
            visited[k] = k;
            for (int p = graph.start[node[k]], end = graph.start[node[k] + 1]; p < end; p++) {
                for (int j = position[graph.neighbour[p]]; j < k && visited[j] != k; j = parent[j]) {
                    row[next[j]++] = k;
                    visited[j] = k;
                }
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            if (next[k] < columnStart[k + 1]) {
                int first = columnStart[k] + 1;
                System.arraycopy(row, columnStart[parent[k]], row, first, columnStart[k + 1] - first);
            }
        }
        return row;
    }

    private void putTwigsFirst(EliminationTree tree, int[] count, int positive, int[] moved) {
        int[] parent = tree.parent;
        int[] height = new int[n];
        int[] columnAt = new int[n];
        int limb = n;
        int tallest = 0;
        for (int k = 0; k < n; k++) {
            columnAt[moved[k]] = k;
            if (count[k] > LONGEST_TWIG || tree.order[k] >= positive || height[k] >= limb) {
                height[k] = limb;
            } else {
                tallest = Math.max(tallest, height[k]);
            }
            if (parent[k] != ROOT) {
                height[parent[k]] = Math.max(height[parent[k]], height[k] + 1);
            }
        }
        for (int piece = 0; piece < pieces(); piece++) {
            int[] levelStart = new int[tallest + 3];
            levelStart[0] = pieceStart[piece];
            for (int c = pieceStart[piece]; c < pieceStart[piece + 1]; c++) {
                levelStart[Math.min(height[columnAt[c]], tallest + 1) + 1]++;
            }
            int[] next = Sparse.accumulate(levelStart);
            twigEnd[piece] = levelStart[tallest + 1];
            for (int c = pieceStart[piece]; c < pieceStart[piece + 1]; c++) {
                moved[columnAt[c]] = next[Math.min(height[columnAt[c]], tallest + 1)]++;
            }
        }
    }

    /** Each column's place: branches in postorder and cut into pieces of like work, then the trunk. */
    private int[] arrange(int[] parent, int[] count) {
        double[] load = new double[n];
        double total = 0;
        for (int k = 0; k < n; k++) {
            double own = 20 + count[k] * (count[k] + 20.0) / 4;
            total += own;
            load[k] += own;
            if (parent[k] != ROOT) {
                load[parent[k]] += load[k];
            }
        }
        int pieces = pieces();
        double heaviestBranch = pieces == 1 ? Double.POSITIVE_INFINITY : total * HEAVIEST_BRANCH;
        int[] size = new int[n];
        double branchLoad = 0;
        for (int k = 0; k < n; k++) {
            size[k]++;
            if (parent[k] != ROOT && load[parent[k]] <= heaviestBranch) {
                size[parent[k]] += size[k];
            } else if (load[k] <= heaviestBranch) {
                branchLoad += load[k];
            }
        }
        int[] moved = new int[n];
        int placed = 0;
        int piece = 0;
        double loaded = 0;
        for (int k = 0; k < n; k++) {
            if (load[k] <= heaviestBranch && (parent[k] == ROOT || load[parent[k]] > heaviestBranch)) {
                while (piece + 1 < pieces && loaded + load[k] / 2 > branchLoad * (piece + 1) / pieces) {
                    pieceStart[++piece] = placed;
                }
                placed += size[k];
                loaded += load[k];
                moved[k] = placed - 1;
            }
        }
        Arrays.fill(pieceStart, piece + 1, pieces + 1, placed);
        int[] free = new int[n];
        int last = n;
        for (int k = n - 1; k >= 0; k--) {
            if (load[k] > heaviestBranch) {
                moved[k] = --last;
            } else if (parent[k] != ROOT && load[parent[k]] <= heaviestBranch) {
                moved[k] = free[parent[k]];
                free[parent[k]] -= size[k];
            }
            free[k] = moved[k] - 1;
        }
        return moved;
    }
}
