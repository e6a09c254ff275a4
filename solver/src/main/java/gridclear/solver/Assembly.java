package gridclear.solver;

import java.util.Arrays;

/** Forms {@code A ease A'} and the kept columns' borders, straight into the factor's pattern. */
final class Assembly {
    private final Layout layout;
    private final Elimination shape;
    private final Sparse columns;
    private final Sparse rows;
    private final int pieces;
    private final Products byRow;
    /** Off the diagonal, a flat list by piece: {@code value[target] += factor ease[source]}. */
    private final int[] pieceStart;

    private final int[] target;
    private final int[] source;
    private final double[] factor;
    private int size;

    Assembly(Layout layout, Sparse rows, Products byRow, int pieces) {
        this.layout = layout;
        this.rows = rows;
        this.pieces = pieces;
        shape = layout.shape;
        columns = layout.form.columns;
        this.byRow = byRow;
        pieceStart = new int[pieces + 1];
        target = new int[layout.products];
        source = new int[layout.products];
        factor = new double[layout.products];
        reload();
    }

    /** Reads the matrix's values again. */
    void reload() {
        int m = rows.lines;
        int[] keptAt = new int[columns.lines];
        for (int k = 0; k < layout.kept.length; k++) {
            keptAt[layout.kept[k]] = layout.position[m + k] + 1;
        }
        int[] entryOf = new int[shape.n];
        size = 0;
        for (int piece = 0, c = 0, i = 0; piece < pieces; piece++) {
            for (int end = Crew.boundary(shape.n, pieces, piece + 1); c < end; c++) {
                for (int p = shape.columnStart[c]; p < shape.columnStart[c + 1]; p++) {
                    entryOf[shape.row[p]] = p;
                }
                if (shape.negative[c]) {
                    listColumn(layout.kept[shape.node[c] - m], c, 1, columns.lines, entryOf);
                } else {
                    listRow(i++, c, keptAt, entryOf);
                }
            }
            pieceStart[piece + 1] = size;
        }
    }

    private void listRow(int i, int place, int[] keptAt, int[] entryOf) {
        for (int q = rows.start[i], end = rows.start[i + 1]; q < end; q++) {
            int j = rows.index[q];
            if (keptAt[j] == 0 && columns.length(j) > 1) {
                listColumn(j, place, rows.value[q], j, entryOf);
            } else if (keptAt[j] - 1 > place) {
                list(entryOf[keptAt[j] - 1], columns.lines, rows.value[q]);
            }
        }
    }

    private void listColumn(int j, int after, double coefficient, int scale, int[] entryOf) {
        for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
            int other = layout.position[columns.index[p]];
            if (other > after) {
                list(entryOf[other], scale, coefficient * columns.value[p]);
            }
        }
    }

    private void list(int entry, int column, double product) {
        target[size] = entry;
        source[size] = column;
        factor[size++] = product;
    }

    /** The ease is zero for kept columns, and ends in a 1 that scales their borders. The scratch is by row. */
    void load(int piece, double[] ease, double damping, double[] scratch, double[] value) {
        Arrays.fill(
                value,
                shape.columnStart[Crew.boundary(shape.n, pieces, piece)],
                shape.columnStart[Crew.boundary(shape.n, pieces, piece + 1)],
                0);
        for (int k = pieceStart[piece], end = pieceStart[piece + 1]; k < end; k++) {
            value[target[k]] += factor[k] * ease[source[k]];
        }
        int from = Crew.boundary(rows.lines, pieces, piece);
        int to = Crew.boundary(rows.lines, pieces, piece + 1);
        Arrays.fill(scratch, from, to, damping);
        byRow.addSquares(1 + SparseLdl.ROUNDING_GUARD, ease, scratch, from, to);
        for (int i = from; i < to; i++) {
            value[shape.row.length + layout.position[i]] = scratch[i];
        }
    }
}
