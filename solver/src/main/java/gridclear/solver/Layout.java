package gridclear.solver;

import gridclear.solver.StandardForm.Square;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Plans the factorisation of a form, and renumbers the form to follow it. A scenario's rows and columns then lie
 * together, so every pass reads memory in order and each thread keeps to its own part.
 */
final class Layout {
    /** A longer column, such as a state that every scenario shares, would fill {@code A A'} in. */
    private static final int LONGEST_FOLDED = 8;

    final StandardForm form;
    final Elimination shape;
    /** The columns that stay unknowns of their own. */
    final int[] kept;
    /** By row, and then by kept column: its place in the factor. */
    final int[] position;
    /** How many off-diagonal terms the columns add to the matrix. */
    final int products;

    private final int[] rowOf;
    private final int[] columnOf;

    Layout(StandardForm given, Crew crew) {
        Sparse columns = given.columns;
        Sparse rows = columns.transposePattern(given.m);
        kept = chooseKept(columns, rows);
        int[] node = new int[given.n];
        for (int k = 0; k < kept.length; k++) {
            node[kept[k]] = given.m + k;
        }
        long count = 0;
        for (int j = 0; j < given.n; j++) {
            long length = columns.length(j);
            count += node[j] == 0 ? length * (length - 1) / 2 : length;
        }
        products = Math.toIntExact(count);
        shape = Ordering.choose(graph(columns, rows, node), given.weight, crew);
        rowOf = new int[given.m];
        position = new int[shape.n];
        for (int c = 0, i = 0; c < shape.n; c++) {
            int old = shape.node[c];
            if (old < given.m) {
                rowOf[old] = i;
            }
            position[old < given.m ? i++ : old] = c;
        }
        columnOf = sortColumns(columns);
        Arrays.setAll(kept, k -> columnOf[kept[k]]);
        form = renumber(given);
    }

    /** Where it can, a row holds on to one folded column, so that its pivot does not start from the damping alone. */
    private static int[] chooseKept(Sparse columns, Sparse rows) {
        int[] unfolded = new int[rows.lines];
        List<Integer> chosen = new ArrayList<>();
        for (int j = 0; j < columns.lines; j++) {
            if (columns.length(j) <= LONGEST_FOLDED) {
                continue;
            }
            boolean spare = true;
            for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
                spare &= unfolded[columns.index[p]] + 1 < rows.length(columns.index[p]);
            }
            if (spare || columns.length(j) > 10 * LONGEST_FOLDED) {
                for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
                    unfolded[columns.index[p]]++;
                }
                chosen.add(j);
            }
        }
        return chosen.stream().mapToInt(j -> j).toArray();
    }

    /** Rows are joined by a folded column that they share. A kept column is a node, and its number is never zero. */
    private Graph graph(Sparse columns, Sparse rows, int[] node) {
        int m = rows.lines;
        int[] start = new int[m + kept.length + 1];
        int[] neighbour = new int[2 * products];
        int[] seenBy = new int[m];
        int size = 0;
        for (int i = 0; i < m; i++) {
            seenBy[i] = i + 1;
            for (int q = rows.start[i], last = rows.start[i + 1]; q < last; q++) {
                int j = rows.index[q];
                if (node[j] > 0) {
                    neighbour[size++] = node[j];
                } else if (columns.length(j) > 1) {
                    for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
                        if (seenBy[columns.index[p]] != i + 1) {
                            seenBy[columns.index[p]] = i + 1;
                            neighbour[size++] = columns.index[p];
                        }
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
        return new Graph(m + kept.length, m, start, neighbour);
    }

    /** A column goes with the first of its rows. */
    private int[] sortColumns(Sparse columns) {
        int[] place = new int[columns.lines];
        Arrays.fill(place, rowOf.length);
        int[] next = new int[rowOf.length + 2];
        for (int j = 0; j < place.length; j++) {
            for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
                place[j] = Math.min(place[j], rowOf[columns.index[p]]);
            }
            next[place[j] + 1]++;
        }
        next = Sparse.accumulate(next);
        for (int j = 0; j < place.length; j++) {
            place[j] = next[place[j]]++;
        }
        return place;
    }

    private StandardForm renumber(StandardForm given) {
        Sparse old = given.columns;
        int[] start = new int[given.n + 1];
        for (int j = 0; j < given.n; j++) {
            start[columnOf[j] + 1] = old.length(j);
        }
        int[] next = Sparse.accumulate(start);
        int[] index = new int[old.size()];
        double[] value = new double[old.size()];
        for (int p = 0, j = 0; p < index.length; p++) {
            while (p == old.start[j + 1]) {
                j++;
            }
            int q = next[columnOf[j]]++;
            index[q] = rowOf[old.index[p]];
            value[q] = old.value[p];
        }
        List<Square> squares = new ArrayList<>();
        for (Square s : given.squares) {
            squares.add(new Square(rowOf[s.row()], columnOf[s.column()], columnOf[s.slack()], s.coefficient()));
        }
        return new StandardForm(
                new Sparse(given.n, start, index, value),
                scatter(given.lower, columnOf),
                scatter(given.upper, columnOf),
                scatter(given.cost, columnOf),
                scatter(given.curvature, columnOf),
                toRows(given.target),
                toRows(given.weight),
                squares);
    }

    /** From the given form's rows to the renumbered ones. */
    double[] toRows(double[] given) {
        return scatter(given, rowOf);
    }

    int toColumn(int given) {
        return columnOf[given];
    }

    double[] fromRows(double[] renumbered) {
        return gather(renumbered, rowOf);
    }

    double[] fromColumns(double[] renumbered) {
        return gather(renumbered, columnOf);
    }

    private static double[] scatter(double[] values, int[] place) {
        double[] out = new double[place.length];
        for (int k = 0; k < place.length; k++) {
            out[place[k]] = values[k];
        }
        return out;
    }

    private static double[] gather(double[] values, int[] place) {
        double[] out = new double[place.length];
        for (int k = 0; k < place.length; k++) {
            out[k] = values[place[k]];
        }
        return out;
    }
}
