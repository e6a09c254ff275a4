package gridclear.solver;

/**
 * For each column of L, the earlier columns that update it, in groups whose patterns agree from that row on. A group
 * may be a supernode, or the like devices of one feeder. Its columns share one pass over their target.
 */
final class Updates {
    /** Groups that end alike but for their source's sign or place are kept apart, by these first four numbers. */
    private static final int ENDINGS = 4;

    private static final double[] NONE = {};

    /** Column j has the groups from {@code first[j + 1]} up to {@code first[j]}. */
    final int[] first;
    /** By column of the trunk: where the groups that come from the trunk itself begin. */
    final int[] firstFromTrunk;
    /** By group: its members run from here up to the next group's. */
    final int[] memberStart;
    /** By group: its first member's entry in the target's row, and how many entries follow that. */
    final int[] entry;

    final int[] length;
    /**
     * By column that updates any: its pivot, and then its entries from the last row up. So a group's members have the
     * same row at the same index, which is what the JIT needs to vectorise.
     */
    final double[][] reversed;
    /** By member: its array in {@link #reversed}. */
    final double[][] members;

    /** {@link Twigs} update their own piece, so of their entries only those in the trunk's rows are listed. */
    Updates(Elimination shape) {
        int n = shape.n;
        int trunk = shape.trunk();
        int[] rowStart = new int[n + 1];
        int[] firstListed = firstListed(shape);
        for (int k = 0; k < n; k++) {
            for (int p = firstListed[k], end = shape.columnStart[k + 1]; p < end; p++) {
                rowStart[shape.row[p] + 1]++;
            }
        }
        int[] next = Sparse.accumulate(rowStart);
        int[] byRow = new int[rowStart[n]];
        // Going up from the last row, each column's group so far, and its entry in the row last seen.
        int[] group = new int[n];
        int[] at = new int[n];
        reversed = new double[n][];
        for (int k = 0; k < n; k++) {
            at[k] = shape.columnStart[k + 1];
            group[k] = (shape.negative[k] ? 1 : 0) + (k >= trunk ? 2 : 0);
            reversed[k] = firstListed[k] == at[k] ? NONE : new double[at[k] - firstListed[k] + 1];
            for (int p = firstListed[k]; p < at[k]; p++) {
                byRow[next[shape.row[p]]++] = k;
            }
        }
        first = new int[n + 1];
        firstFromTrunk = new int[n - trunk];
        memberStart = new int[ENDINGS + byRow.length + 1];
        entry = new int[memberStart.length];
        length = new int[memberStart.length];
        members = new double[byRow.length][];
        int[] successor = new int[memberStart.length];
        first[n] = ENDINGS;
        int groups = ENDINGS;
        for (int j = n - 1; j >= 0; j--) {
            int fromBranches = groups;
            for (int q = rowStart[j]; q < rowStart[j + 1]; q++) {
                int k = byRow[q];
                at[k]--;
                if (successor[group[k]] < first[j + 1]) {
                    entry[groups] = at[k];
                    length[groups] = shape.columnStart[k + 1] - at[k] - 1;
                    successor[group[k]] = groups++;
                }
                group[k] = successor[group[k]];
                memberStart[group[k] + 1]++;
                fromBranches = k < trunk ? groups : fromBranches;
            }
            first[j] = groups;
            if (j >= trunk) {
                firstFromTrunk[j - trunk] = fromBranches;
            }
            // Each count becomes a start, held one place on, and filling then makes it the next group's.
            for (int g = first[j + 1], start = memberStart[g]; g < groups; g++) {
                int count = memberStart[g + 1];
                memberStart[g + 1] = start;
                start += count;
            }
            for (int q = rowStart[j]; q < rowStart[j + 1]; q++) {
                int k = byRow[q];
                members[memberStart[group[k] + 1]++] = reversed[k];
            }
        }
    }

    private static int[] firstListed(Elimination shape) {
        int[] listed = shape.columnStart.clone();
        for (int piece = 0; piece < shape.pieces(); piece++) {
            for (int k = shape.pieceStart[piece]; k < shape.twigEnd[piece]; k++) {
                while (listed[k] < shape.columnStart[k + 1] && shape.row[listed[k]] < shape.trunk()) {
                    listed[k]++;
                }
            }
        }
        return listed;
    }
}
