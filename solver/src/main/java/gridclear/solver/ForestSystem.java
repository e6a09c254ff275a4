package gridclear.solver;

/** Eliminates a {@link Forest} from its leaves inward. Nothing fills in, and no pivot can cancel. */
final class ForestSystem implements Equations {
    private final StandardForm form;
    private final Forest forest;
    private final Sparse rows;
    /** By node. Rows' pivots are negative. */
    private double[] inversePivot = {};

    ForestSystem(StandardForm form, Forest forest) {
        this.form = form;
        this.forest = forest;
        rows = form.columns.transposePattern(form.m);
    }

    @Override
    public Sparse rows() {
        return rows;
    }

    @Override
    public void factor(double[] ease, double damping) {
        double[] pivot = new double[form.n + form.m];
        for (int node : forest.order) {
            pivot[node] = node < form.n ? ease[node] / (1 + ease[node] * pivot[node]) : 1 / (pivot[node] - damping);
            if (forest.parent[node] != Forest.NONE) {
                double a = form.columns.value[forest.entry[node]];
                pivot[forest.parent[node]] -= a * a * pivot[node];
            }
        }
        inversePivot = pivot;
    }

    @Override
    public void solve(double[] force, double[] shortfall, double[] dx, double[] dy) {
        double[] vector = new double[form.n + form.m];
        System.arraycopy(force, 0, vector, 0, form.n);
        System.arraycopy(shortfall, 0, vector, form.n, form.m);
        double[] a = form.columns.value;
        for (int node : forest.order) {
            vector[node] *= inversePivot[node];
            if (forest.parent[node] != Forest.NONE) {
                vector[forest.parent[node]] -= a[forest.entry[node]] * vector[node];
            }
        }
        for (int k = vector.length - 1; k >= 0; k--) {
            int node = forest.order[k];
            if (forest.parent[node] != Forest.NONE) {
                vector[node] -= inversePivot[node] * a[forest.entry[node]] * vector[forest.parent[node]];
            }
        }
        System.arraycopy(vector, 0, dx, 0, form.n);
        System.arraycopy(vector, form.n, dy, 0, form.m);
    }
}
