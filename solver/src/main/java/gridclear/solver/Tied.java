package gridclear.solver;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Finds, from the pattern alone, the columns that may move together with some wanted ones and keep every row. */
final class Tied {
    private static final int SHORT_ROW = 32;

    private final Sparse columns;
    private final Sparse rows;
    private final int[] found;
    /** By row: how many of its columns were found. */
    private final int[] inRow;

    private boolean[] isFound = {};
    private int count;

    Tied(Sparse columns, Sparse rows) {
        this.columns = columns;
        this.rows = rows;
        found = new int[columns.lines];
        inRow = new int[rows.lines];
    }

    /** None if no wanted column can move. Naming a column too many costs only time. */
    int[] with(int[] wanted, IntPredicate movable) {
        spread(Arrays.stream(wanted).filter(j -> !isHeld(j, -1, movable, 2)).toArray(), movable);
        pin();
        boolean[] unpinned = isFound;
        Arrays.fill(inRow, 0);
        spread(wanted, j -> unpinned[j]);
        return Arrays.copyOf(found, count);
    }

    /** Whether a row near a column already shows that it cannot move, which mostly saves the search. */
    private boolean isHeld(int j, int reachedBy, IntPredicate movable, int depth) {
        if (!movable.test(j)) {
            return true;
        }
        for (int p = columns.start[j]; depth > 0 && p < columns.start[j + 1]; p++) {
            int i = columns.index[p];
            boolean held = i != reachedBy && rows.length(i) <= SHORT_ROW;
            for (int q = rows.start[i]; held && q < rows.start[i + 1]; q++) {
                held = rows.index[q] == j || isHeld(rows.index[q], i, movable, depth - 1);
            }
            if (held) {
                return true;
            }
        }
        return false;
    }

    private void spread(int[] wanted, IntPredicate movable) {
        isFound = new boolean[columns.lines];
        count = 0;
        for (int j : wanted) {
            consider(j, movable);
        }
        for (int k = 0; k < count; k++) {
            for (int p = columns.start[found[k]], end = columns.start[found[k] + 1]; p < end; p++) {
                int i = columns.index[p];
                if (inRow[i]++ == 0) {
                    for (int q = rows.start[i], last = rows.start[i + 1]; q < last; q++) {
                        consider(rows.index[q], movable);
                    }
                }
            }
        }
    }

    private void consider(int j, IntPredicate movable) {
        if (!isFound[j] && movable.test(j)) {
            isFound[j] = true;
            found[count++] = j;
        }
    }

    /** A row with one movable column holds it still. */
    private void pin() {
        int[] ready = new int[rows.lines];
        int waiting = 0;
        for (int i = 0; i < rows.lines; i++) {
            if (inRow[i] == 1) {
                ready[waiting++] = i;
            }
        }
        while (waiting > 0) {
            int i = ready[--waiting];
            for (int q = rows.start[i], last = rows.start[i + 1]; q < last; q++) {
                int j = rows.index[q];
                for (int p = columns.start[j]; isFound[j] && p < columns.start[j + 1]; p++) {
                    if (--inRow[columns.index[p]] == 1) {
                        ready[waiting++] = columns.index[p];
                    }
                }
                isFound[j] = false;
            }
        }
    }
}
