package gridclear.solver;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds the rows whose multipliers an optimum leaves undetermined. A column off its bounds pins {@code a'y}, so these
 * are the rows that the null space of such columns reaches. Naming a row too many costs only time.
 */
final class LooseRows {
    private static final double DAMPING = 1e-11;

    private LooseRows() {}

    /** By row, whether it is loose. May return no rows at all when no weighted row is. */
    static boolean[] find(StandardForm form, Optimum optimum, Equations system) {
        boolean[] loose = notPinnedOneByOne(form, optimum, system.rows());
        for (int i = 0; i < form.m; i++) {
            if (loose[i] && form.weight[i] > 0) {
                keepNullSpace(form, optimum, system, loose);
                return loose;
            }
        }
        return new boolean[0];
    }

    /** A free column with one unpinned row pins that row. Without a meshed network this finds nearly all. */
    private static boolean[] notPinnedOneByOne(StandardForm form, Optimum optimum, Sparse rows) {
        Sparse columns = form.columns;
        boolean[] loose = new boolean[form.m];
        Arrays.fill(loose, true);
        int[] unpinned = new int[form.n];
        int[] ready = new int[form.n];
        int count = 0;
        for (int j = 0; j < form.n; j++) {
            unpinned[j] = optimum.rest[j] == Optimum.FREE ? columns.length(j) : 0;
            if (unpinned[j] == 1) {
                ready[count++] = j;
            }
        }
        while (count > 0) {
            int j = ready[--count];
            for (int p = columns.start[j], end = columns.start[j + 1]; p < end; p++) {
                int i = columns.index[p];
                if (loose[i] && Math.abs(columns.value[p]) > 1e-7) {
                    loose[i] = false;
                    for (int q = rows.start[i], last = rows.start[i + 1]; q < last; q++) {
                        if (--unpinned[rows.index[q]] == 1) {
                            ready[count++] = rows.index[q];
                        }
                    }
                }
            }
        }
        return loose;
    }

    /** Inverse iteration: {@code damping / (A A' + damping)} keeps a vector's null-space part and crushes the rest. */
    private static void keepNullSpace(StandardForm form, Optimum optimum, Equations system, boolean[] loose) {
        double[] ease = new double[form.n];
        for (int j = 0; j < form.n; j++) {
            ease[j] = optimum.rest[j] == Optimum.FREE ? 1 : 1e-30;
        }
        system.factor(ease, DAMPING);
        SplittableRandom random = new SplittableRandom(1);
        double[] probe = new double[form.m];
        for (int i = 0; i < form.m; i++) {
            probe[i] = loose[i] ? DAMPING * random.nextDouble(1, 2) : 0;
        }
        double[] noForce = new double[form.n];
        double[] image = new double[form.m];
        boolean any = true;
        for (int round = 0; round < 3 && any; round++) {
            system.solve(noForce, probe, ease, image);
            any = false;
            for (int i = 0; i < form.m; i++) {
                probe[i] = DAMPING * image[i];
                any |= Math.abs(image[i]) > 1e-10;
            }
        }
        for (int i = 0; i < form.m; i++) {
            loose[i] &= Math.abs(image[i]) > 1e-10;
        }
    }
}
