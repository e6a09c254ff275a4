package gridclear.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A matrix whose entries join its rows and columns in no cycle. Column j is node j, and row i is node {@code n + i}.
 * Each tree hangs from a row near its middle, unless it is a lone column.
 */
final class Forest {
    static final int NONE = -1;

    /** Children before their parents. */
    final int[] order;

    final int[] parent;
    /** By node: the entry of the matrix that joins it to its parent. */
    final int[] entry;

    final int[] firstChild;
    final int[] sibling;

    private final int columns;
    private final int[] degree;
    private int placed;

    /** Null if there is a cycle, or a square. */
    static @Nullable Forest of(StandardForm form) {
        if (!form.squares.isEmpty() || form.columns.size() >= form.n + form.m) {
            return null;
        }
        Forest forest = new Forest(form);
        return forest.peel() ? forest.inDepth() : null;
    }

    private Forest(StandardForm form) {
        columns = form.n;
        int nodes = columns + form.m;
        order = new int[nodes];
        parent = new int[nodes];
        entry = new int[nodes];
        degree = new int[nodes];
        firstChild = new int[nodes];
        sibling = new int[nodes];
        Arrays.fill(firstChild, NONE);
        for (int j = 0; j < columns; j++) {
            link(j, form.columns);
        }
    }

    /** A node holds the exclusive or of its neighbours, which is the parent once the children have left. */
    private void link(int column, Sparse matrix) {
        degree[column] = matrix.length(column);
        for (int p = matrix.start[column], end = matrix.start[column + 1]; p < end; p++) {
            int row = columns + matrix.index[p];
            degree[row]++;
            parent[row] ^= column;
            entry[row] ^= p;
            parent[column] ^= row;
            entry[column] ^= p;
        }
    }

    /** A column leaves as soon as it can, so that the last of a tree is a row. */
    private boolean peel() {
        for (int j = 0; j < columns; j++) {
            if (degree[j] <= 1) {
                detach(j);
            }
        }
        int[] leaves = new int[order.length - columns];
        int count = 0;
        for (int row = columns; row < order.length; row++) {
            if (degree[row] <= 1) {
                leaves[count++] = row;
            }
        }
        for (int next = 0; next < count; next++) {
            int column = detach(leaves[next]);
            if (column != NONE && degree[column] == 1) {
                int above = detach(column);
                if (degree[above] == 1) {
                    leaves[count++] = above;
                }
            }
        }
        return placed == order.length;
    }

    /** Lists each branch in one piece, so that what a node reads was written just before. */
    private Forest inDepth() {
        for (int root = 0; root < order.length; root++) {
            for (int node = parent[root] == NONE ? root : NONE; node != NONE; node = following(node)) {
                order[--placed] = node;
            }
        }
        return this;
    }

    private int following(int node) {
        if (firstChild[node] != NONE) {
            return firstChild[node];
        }
        int above = node;
        while (parent[above] != NONE && sibling[above] == NONE) {
            above = parent[above];
        }
        return parent[above] == NONE ? NONE : sibling[above];
    }

    private int detach(int node) {
        placed++;
        if (degree[node] == 0) {
            parent[node] = NONE;
            return NONE;
        }
        int above = parent[node];
        degree[above]--;
        parent[above] ^= node;
        entry[above] ^= entry[node];
        sibling[node] = firstChild[above];
        firstChild[above] = node;
        return above;
    }
}
