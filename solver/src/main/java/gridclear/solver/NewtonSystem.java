package gridclear.solver;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Solves {@code dx / ease + A' dy = force} and {@code A dx - damping dy = shortfall}. Short columns are folded into
 * {@code A ease A'}. A long one, such as a state that every scenario shares, would fill that in, so it stays as an
 * unknown of its own.
 */
final class NewtonSystem {
    private static final int LONGEST_FOLDED = 5;
    /** Added to each diagonal, as a share of it, so that rounding cannot make the matrix indefinite. */
    private static final double ROUNDING_GUARD = 2e-15;

    final Sparse rows;
    private final Sparse columns;
    private final int n;
    private final int m;
    private final Crew crew;
    private final int pieces;
    private final int[] kept;
    private final Elimination shape;
    private final SparseLdl ldl;
    private final int[] position;
    /** The matrix's off-diagonal entries, by piece: {@code value[target] += product folded[source]}. */
    private final int[] productStart;

    private int[] target = {};
    private int[] source = {};
    private double[] product = {};
    /** By column, its ease if folded and otherwise zero; then a last 1, which scales the kept columns' entries. */
    private final double[] folded;

    private final double[] eased;
    private final double[] keptMiss;
    private final double[] rowCorrection;
    private double damping;
    private double[] force = {};
    private double[] shortfall = {};
    private double[] dx = {};
    private double[] dy = {};
    private final IntConsumer assemble = this::assemble;
    private final IntConsumer easeForce = this::easeForce;
    private final IntConsumer loadRows = this::loadRows;
    private final IntConsumer unloadRows = this::unloadRows;
    private final IntConsumer recoverColumns = this::recoverColumns;

    NewtonSystem(Sparse columns, int m, Crew crew) {
        this.columns = columns;
        this.m = m;
        this.crew = crew;
        n = columns.lines;
        rows = columns.transpose(m);
        pieces = Crew.pieces(n + m);
        kept = chooseKept();
        Graph graph = graph();
        shape = new Elimination(graph, MinimumDegree.order(graph));
        position = shape.position;
        ldl = new SparseLdl(shape, crew);
        productStart = new int[pieces + 1];
        folded = new double[n + 1];
        folded[n] = 1;
        eased = new double[n];
        keptMiss = new double[n];
        rowCorrection = new double[m];
        listProducts();
    }

    /** Roughly how many solves take as long as one factorisation. */
    double factorToSolveRatio() {
        return shape.work / (4.0 * shape.row.length + 8.0 * columns.size() + 20.0 * n + 1);
    }

    /** Every row holds on to one folded column, so that its pivot never starts from the damping alone. */
    private int[] chooseKept() {
        int[] unfolded = new int[m];
        int[] chosen = new int[16];
        int count = 0;
        for (int j = 0; j < n; j++) {
            if (columns.length(j) <= LONGEST_FOLDED) {
                continue;
            }
            boolean spare = true;
            for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
                spare &= unfolded[columns.index[p]] + 1 < rows.length(columns.index[p]);
            }
            if (spare || columns.length(j) > 20 * LONGEST_FOLDED) {
                for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
                    unfolded[columns.index[p]]++;
                }
                chosen = count == chosen.length ? Arrays.copyOf(chosen, 2 * count) : chosen;
                chosen[count++] = j;
            }
        }
        return Arrays.copyOf(chosen, count);
    }

    /** The node of a column that is kept, or a negative number. */
    private int node(int column) {
        int k = columns.length(column) <= LONGEST_FOLDED ? -1 : Arrays.binarySearch(kept, column);
        return k < 0 ? -1 : m + k;
    }

    private int countProducts() {
        long count = 0;
        for (int j = 0; j < n; j++) {
            long length = columns.length(j);
            count += node(j) < 0 ? length * (length - 1) / 2 : length;
        }
        return Math.toIntExact(count);
    }

    private Graph graph() {
        int nodes = m + kept.length;
        int[] start = new int[nodes + 1];
        int[] neighbour = new int[2 * countProducts()];
        int[] seenBy = new int[m];
        int size = 0;
        for (int i = 0; i < m; i++) {
            seenBy[i] = i + 1;
            for (int q = rows.start[i], last = rows.start[i + 1]; q < last; q++) {
                int j = rows.index[q];
                int node = node(j);
                if (node >= 0) {
                    neighbour[size++] = node;
                    continue;
                }
                for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
                    if (seenBy[columns.index[p]] != i + 1) {
                        seenBy[columns.index[p]] = i + 1;
                        neighbour[size++] = columns.index[p];
                    }
                }
            }
            start[i + 1] = size;
        }
        for (int k = 0; k < kept.length; k++) {
            System.arraycopy(columns.index, columns.start[kept[k]], neighbour, size, columns.length(kept[k]));
            size += columns.length(kept[k]);
            start[m + k + 1] = size;
        }
        return new Graph(nodes, start, neighbour);
    }

    /** Reads the matrix's values. Call it again whenever they change. */
    void listProducts() {
        if (target.length == 0) {
            target = new int[countProducts()];
            source = new int[target.length];
            product = new double[target.length];
        }
        int[] nodeAt = new int[shape.n];
        for (int node = 0; node < shape.n; node++) {
            nodeAt[position[node]] = node;
        }
        int[] entryOf = new int[shape.n];
        int size = 0;
        for (int piece = 0; piece < pieces; piece++) {
            for (int c = Crew.boundary(shape.n, pieces, piece), end = Crew.boundary(shape.n, pieces, piece + 1);
                    c < end;
                    c++) {
                for (int p = shape.columnStart[c]; p < shape.columnStart[c + 1]; p++) {
                    entryOf[shape.row[p]] = p;
                }
                size = nodeAt[c] < m
                        ? listRow(nodeAt[c], entryOf, size)
                        : listColumn(kept[nodeAt[c] - m], c, 1, n, entryOf, size);
            }
            productStart[piece + 1] = size;
        }
    }

    private int listRow(int i, int[] entryOf, int from) {
        int size = from;
        for (int q = rows.start[i], end = rows.start[i + 1]; q < end; q++) {
            int j = rows.index[q];
            int node = node(j);
            if (node < 0) {
                size = listColumn(j, position[i], rows.value[q], j, entryOf, size);
            } else if (position[node] > position[i]) {
                target[size] = entryOf[position[node]];
                source[size] = n;
                product[size++] = rows.value[q];
            }
        }
        return size;
    }

    private int listColumn(int j, int after, double factor, int scale, int[] entryOf, int from) {
        int size = from;
        for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
            int other = position[columns.index[p]];
            if (other > after) {
                target[size] = entryOf[other];
                source[size] = scale;
                product[size++] = factor * columns.value[p];
            }
        }
        return size;
    }

    void factor(double[] ease, double rowDamping) {
        damping = rowDamping;
        System.arraycopy(ease, 0, folded, 0, n);
        for (int k = 0; k < kept.length; k++) {
            folded[kept[k]] = 0;
            ldl.diagonal[position[m + k]] = -1 / ease[kept[k]];
        }
        crew.run(pieces, assemble);
        ldl.factor();
    }

    private void assemble(int piece) {
        double[] value = ldl.value;
        Arrays.fill(
                value,
                shape.columnStart[Crew.boundary(shape.n, pieces, piece)],
                shape.columnStart[Crew.boundary(shape.n, pieces, piece + 1)],
                0);
        for (int k = productStart[piece], end = productStart[piece + 1]; k < end; k++) {
            value[target[k]] += product[k] * folded[source[k]];
        }
        for (int i = Crew.boundary(m, pieces, piece), last = Crew.boundary(m, pieces, piece + 1); i < last; i++) {
            double sum = 0;
            for (int q = rows.start[i], end = rows.start[i + 1]; q < end; q++) {
                sum += rows.value[q] * rows.value[q] * folded[rows.index[q]];
            }
            ldl.diagonal[position[i]] = sum * (1 + ROUNDING_GUARD) + damping;
        }
    }

    void solve(double[] columnForce, double[] rowShortfall, double[] columnStep, double[] rowStep) {
        force = columnForce;
        shortfall = rowShortfall;
        dx = columnStep;
        dy = rowStep;
        crew.run(pieces, easeForce);
        crew.run(pieces, loadRows);
        for (int k = 0; k < kept.length; k++) {
            ldl.vector[position[m + k]] = force[kept[k]];
        }
        ldl.solve();
        crew.run(pieces, unloadRows);
        crew.run(pieces, recoverColumns);
        for (int k = 0; k < kept.length; k++) {
            dx[kept[k]] = -ldl.vector[position[m + k]];
        }
    }

    /** Notes what a solution misses in the kept columns' equations. The folded ones hold by construction. */
    double measureKept(double[] columnForce, double[] ease, double[] columnStep, double[] rowStep) {
        double worst = 0;
        for (int j : kept) {
            keptMiss[j] = columnForce[j] - columnStep[j] / ease[j] - columns.dot(j, rowStep);
            worst = Math.max(worst, Math.abs(keptMiss[j]));
        }
        return worst;
    }

    /** Adds to a solution the step that makes up what its rows and kept columns still miss. */
    void refine(double[] rowMiss, double[] columnStep, double[] rowStep) {
        solve(keptMiss, rowMiss, eased, rowCorrection);
        for (int j = 0; j < n; j++) {
            columnStep[j] += dx[j];
        }
        for (int i = 0; i < m; i++) {
            rowStep[i] += dy[i];
        }
    }

    private void easeForce(int piece) {
        for (int j = Crew.boundary(n, pieces, piece), end = Crew.boundary(n, pieces, piece + 1); j < end; j++) {
            eased[j] = folded[j] * force[j];
        }
    }

    private void loadRows(int piece) {
        for (int i = Crew.boundary(m, pieces, piece), end = Crew.boundary(m, pieces, piece + 1); i < end; i++) {
            ldl.vector[position[i]] = rows.dot(i, eased) - shortfall[i];
        }
    }

    private void unloadRows(int piece) {
        for (int i = Crew.boundary(m, pieces, piece), end = Crew.boundary(m, pieces, piece + 1); i < end; i++) {
            dy[i] = ldl.vector[position[i]];
        }
    }

    private void recoverColumns(int piece) {
        for (int j = Crew.boundary(n, pieces, piece), end = Crew.boundary(n, pieces, piece + 1); j < end; j++) {
            dx[j] = folded[j] * (force[j] - columns.dot(j, dy));
        }
    }
}
