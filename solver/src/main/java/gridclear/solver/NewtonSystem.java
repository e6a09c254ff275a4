package gridclear.solver;

import java.util.function.IntConsumer;

/** Folds short columns into {@code A ease A'}. The {@link Layout}'s kept ones stay as unknowns of their own. */
final class NewtonSystem implements Equations {
    static final IntConsumer NOTHING = piece -> {};

    final Sparse rows;
    /** {@code A} and its transpose. */
    final Products toRows;

    final Products toColumns;
    final Sparse columns;
    final int[] kept;

    private final int n;
    private final int m;
    private final Crew crew;
    private final int pieces;
    final Elimination shape;
    private final SparseLdl ldl;
    private final int[] position;
    private final Assembly assembly;
    /** By column, its ease if folded and otherwise zero; then a last 1, which scales the kept columns' entries. */
    private final double[] folded;

    private final double[] eased;
    private final double[] rowWork;
    private double damping;
    private double[] ease = {};
    private IntConsumer before = NOTHING;
    private IntConsumer after = NOTHING;
    private double[] force = {};
    private double[] shortfall = {};
    private double[] dx = {};
    private double[] dy = {};
    private final IntConsumer fold = this::fold;
    private final IntConsumer assemble = this::assemble;
    private final IntConsumer easeForce = this::easeForce;
    private final IntConsumer loadRows = this::loadRows;
    private final IntConsumer unloadRows = this::unloadRows;
    private final IntConsumer recoverColumns = this::recoverColumns;

    NewtonSystem(Layout layout, SparseLdl ldl, Crew crew) {
        columns = layout.form.columns;
        m = layout.form.m;
        n = layout.form.n;
        kept = layout.kept;
        shape = layout.shape;
        position = layout.position;
        this.crew = crew;
        rows = columns.transpose(m);
        pieces = Crew.pieces(n + m);
        this.ldl = ldl;
        toRows = new Products(rows);
        toColumns = new Products(columns);
        assembly = new Assembly(layout, rows, toRows, pieces);
        rowWork = new double[m];
        folded = new double[n + 1];
        folded[n] = 1;
        eased = new double[n];
    }

    /** Takes up new values in the matrix, which must be the same by rows and by columns. */
    void reload() {
        toRows.reload();
        toColumns.reload();
        assembly.reload();
    }

    /** Puts these values in the matrix, which are by column. */
    void reload(double[] values) {
        System.arraycopy(values, 0, columns.value, 0, values.length);
        System.arraycopy(columns.transpose(m).value, 0, rows.value, 0, rows.size());
        reload();
    }

    @Override
    public Sparse rows() {
        return rows;
    }

    @Override
    public void factor(double[] columnEase, double rowDamping) {
        damping = rowDamping;
        ease = columnEase;
        crew.run(pieces, fold);
        for (int j : kept) {
            folded[j] = 0;
        }
        crew.run(pieces, assemble);
        for (int k = 0; k < kept.length; k++) {
            ldl.value[shape.row.length + position[m + k]] = -1 / ease[kept[k]];
        }
        ldl.factor();
    }

    private void fold(int piece) {
        int from = Crew.boundary(n, pieces, piece);
        System.arraycopy(ease, from, folded, from, Crew.boundary(n, pieces, piece + 1) - from);
    }

    private void assemble(int piece) {
        assembly.load(piece, folded, damping, rowWork, ldl.value);
    }

    @Override
    public void solve(double[] columnForce, double[] rowShortfall, double[] columnStep, double[] rowStep) {
        solve(NOTHING, columnForce, rowShortfall, columnStep, rowStep, NOTHING);
    }

    /** Runs {@code prepare} on each piece of the columns before its force is read, and {@code use} once it has its step. */
    void solve(
            IntConsumer prepare,
            double[] columnForce,
            double[] rowShortfall,
            double[] columnStep,
            double[] rowStep,
            IntConsumer use) {
        before = prepare;
        after = use;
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
    }

    private void easeForce(int piece) {
        before.accept(piece);
        Loops.multiply(folded, force, eased, Crew.boundary(n, pieces, piece), Crew.boundary(n, pieces, piece + 1));
    }

    private void loadRows(int piece) {
        int from = Crew.boundary(m, pieces, piece);
        int to = Crew.boundary(m, pieces, piece + 1);
        toRows.subtract(shortfall, eased, rowWork, from, to);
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
        toColumns.subtract(force, dy, dx, from, to);
        Loops.multiply(folded, dx, dx, from, to);
        for (int k = 0; k < kept.length; k++) {
            if (kept[k] >= from && kept[k] < to) {
                dx[kept[k]] = -ldl.vector[position[m + k]];
            }
        }
        after.accept(piece);
    }
}
