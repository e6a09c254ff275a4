package gridclear.solver;

/** What an order costs: each column's parent, which is its first row below the diagonal, and its length. */
final class EliminationTree {
    static final int ROOT = -1;

    final int[] order;
    final int[] parent;
    final int[] count;
    final long entries;
    /** Multiplications in one numeric factorisation. */
    final double work;

    /** Row k of L holds the tree's paths from k's earlier neighbours up to k. */
    EliminationTree(Graph graph, int[] order) {
        this.order = order;
        int n = graph.nodes;
        int[] position = new int[n];
        for (int k = 0; k < n; k++) {
            position[order[k]] = k;
        }
        parent = new int[n];
        count = new int[n];
        int[] visited = new int[n];
        for (int k = 0; k < n; k++) {
            parent[k] = ROOT;
            visited[k] = k;
            for (int p = graph.start[order[k]], end = graph.start[order[k] + 1]; p < end; p++) {
                for (int j = position[graph.neighbour[p]]; j < k && visited[j] != k; j = parent[j]) {
                    if (parent[j] == ROOT) {
                        parent[j] = k;
                    }
                    count[j]++;
                    visited[j] = k;
                }
            }
        }
        double products = 0;
        long sum = 0;
        for (int length : count) {
            products += length * (length + 1.0) / 2;
            sum += length;
        }
        work = products;
        entries = sum;
    }
}
