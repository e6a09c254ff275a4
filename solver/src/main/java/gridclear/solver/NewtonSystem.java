package gridclear.solver;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Solves {@code dx / ease + A' dy = force} and {@code A dx - damping dy = shortfall}. Short columns are folded into
 * {@code A ease A'}. A long one, such as a state that every scenario shares, would fill that in, so it stays as an
 * unknown of its own.
 */
final class NewtonSystem {
    private static final int LONGEST_FOLDED = 8;

    final Sparse rows;
    /** {@code A} and its transpose. */
    final Products toRows;

    final Products toColumns;
    final Sparse columns;
    /** The long columns, ascending. */
    final int[] kept;

    private final int n;
    private final int m;
    private final Crew crew;
    private final int pieces;
    final Elimination shape;
    private final SparseLdl ldl;
    private final int[] position;
    /** Takes the columns' ease to minus the matrix. */
    private final Products assembly;

    /** By column, its ease if folded and otherwise zero; then a last 1, which scales the kept columns' entries. */
    private final double[] folded;

    private final double[] eased;
    private final double[] rowWork;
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

    NewtonSystem(StandardForm form, Crew crew) {
        columns = form.columns;
        m = form.m;
        this.crew = crew;
        n = columns.lines;
        rows = columns.transpose(m);
        pieces = Crew.pieces(n + m);
        kept = chooseKept();
        int products = countProducts();
        Graph graph = graph(products);
        shape = Ordering.choose(graph, form.weight, crew);
        position = shape.position;
        ldl = new SparseLdl(shape, crew);
        toRows = new Products(pieces, rows);
        toColumns = new Products(pieces, columns);
        assembly = new Products(pieces, products + columns.size());
        rowWork = new double[m];
        folded = new double[n + 1];
        folded[n] = 1;
        eased = new double[n];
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

    private Graph graph(int products) {
        int nodes = m + kept.length;
        int[] start = new int[nodes + 1];
        int[] neighbour = new int[2 * products];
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
        return new Graph(nodes, m, start, neighbour);
    }

    /** Reads the matrix's values. Call it again whenever they change. */
    void listProducts() {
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
            assembly.pieceStart[piece + 1] = size;
        }
    }

    private int listRow(int i, int[] entryOf, int from) {
        int size = from;
        for (int q = rows.start[i], end = rows.start[i + 1]; q < end; q++) {
            int j = rows.index[q];
            int node = node(j);
            if (node < 0) {
                double a = rows.value[q];
                list(size++, shape.row.length + position[i], j, a * a * (1 + SparseLdl.ROUNDING_GUARD));
                size = columns.length(j) == 1 ? size : listColumn(j, position[i], a, j, entryOf, size);
            } else if (position[node] > position[i]) {
                list(size++, entryOf[position[node]], n, rows.value[q]);
            }
        }
        return size;
    }

    private int listColumn(int j, int after, double factor, int scale, int[] entryOf, int from) {
        int size = from;
        for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
            int other = position[columns.index[p]];
            if (other > after) {
                list(size++, entryOf[other], scale, factor * columns.value[p]);
            }
        }
        return size;
    }

    private void list(int k, int entry, int column, double product) {
        assembly.target[k] = entry;
        assembly.source[k] = column;
        assembly.factor[k] = -product;
    }

    void factor(double[] ease, double rowDamping) {
        damping = rowDamping;
        System.arraycopy(ease, 0, folded, 0, n);
        for (int j : kept) {
            folded[j] = 0;
        }
        crew.run(pieces, assemble);
        for (int k = 0; k < kept.length; k++) {
            ldl.value[shape.row.length + position[m + k]] = -1 / ease[kept[k]];
        }
        ldl.factor();
    }

    private void assemble(int piece) {
        int from = Crew.boundary(shape.n, pieces, piece);
        int to = Crew.boundary(shape.n, pieces, piece + 1);
        Arrays.fill(ldl.value, shape.columnStart[from], shape.columnStart[to], 0);
        Arrays.fill(ldl.value, shape.row.length + from, shape.row.length + to, damping);
        assembly.subtract(piece, folded, ldl.value);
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

    private void easeForce(int piece) {
        Loops.multiply(folded, force, eased, Crew.boundary(n, pieces, piece), Crew.boundary(n, pieces, piece + 1));
    }

    private void loadRows(int piece) {
        int from = Crew.boundary(m, pieces, piece);
        int to = Crew.boundary(m, pieces, piece + 1);
        System.arraycopy(shortfall, from, rowWork, from, to - from);
        toRows.subtract(piece, eased, rowWork);
        for (int i = from; i < to; i++) {
            ldl.vector[position[i]] = -rowWork[i];
        }
    }

    private void unloadRows(int piece) {
        for (int i = Crew.boundary(m, pieces, piece), end = Crew.boundary(m, pieces, piece + 1); i < end; i++) {
            dy[i] = ldl.vector[position[i]];
        }
    }

    private void recoverColumns(int piece) {
        int from = Crew.boundary(n, pieces, piece);
        int to = Crew.boundary(n, pieces, piece + 1);
        System.arraycopy(force, from, dx, from, to - from);
        toColumns.subtract(piece, dy, dx);
        Loops.multiply(folded, dx, dx, from, to);
    }
}
