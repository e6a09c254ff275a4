package gridclear.solver;

import java.util.Arrays;

/**
 * Chooses the order of elimination. Minimum degree looks one step ahead, and so can be lured into removing a row that
 * lightly joins many heavy parts, such as a substation's between its feeders. So a radial network is peeled from
 * its leaves inward, and wherever the factor comes out dense, other orders compete.
 */
final class Ordering {
    /** Multiplications for each entry of the matrix above which a better order is worth looking for. */
    private static final int DENSE = 60;

    private Ordering() {}

    /** The rows with a positive weight form the network. The negative nodes are the long columns. */
    static Elimination choose(Graph graph, double[] weight, Crew crew) {
        int rows = graph.positive;
        Core core = new Core(graph);
        int[] peeled = new int[graph.nodes];
        boolean radial = core.isEmpty() || peel(graph, rows, weight, peeled);
        int[] plain = new int[graph.nodes];
        EliminationTree best = new EliminationTree(graph, core.order(radial ? peeled : plain));
        if (best.work > DENSE * ((double) graph.nodes + graph.start[graph.nodes])) {
            int[] longColumnsLast = peeled.clone();
            Arrays.fill(
                    longColumnsLast,
                    rows,
                    graph.nodes,
                    Arrays.stream(peeled).max().orElse(0) + 1);
            int[][] stages = {radial ? plain : peeled, longColumnsLast};
            EliminationTree[] rivals = new EliminationTree[rows < graph.nodes ? 2 : 1];
            crew.runUneven(rivals.length, k -> rivals[k] = new EliminationTree(graph, core.order(stages[k])));
            for (EliminationTree rival : rivals) {
                best = rival.work < best.work ? rival : best;
            }
        }
        return new Elimination(graph, best);
    }

    /**
     * Gives each node the round in which it becomes a leaf of the network, and meshed rows the round after all those.
     * Returns whether the network has no mesh.
     */
    private static boolean peel(Graph graph, int rows, double[] weight, int[] stage) {
        int[] links = new int[graph.nodes];
        int[] queue = new int[rows];
        int queued = 0;
        for (int v = 0; v < rows; v++) {
            for (int p = graph.start[v]; p < graph.start[v + 1] && weight[v] > 0; p++) {
                links[v] += graph.neighbour[p] < rows && weight[graph.neighbour[p]] > 0 ? 1 : 0;
            }
            if (links[v] == 1) {
                queue[queued++] = v;
            }
        }
        int last = 0;
        for (int k = 0; k < queued; k++) {
            int v = queue[k];
            last = stage[v];
            for (int p = graph.start[v]; p < graph.start[v + 1]; p++) {
                int other = graph.neighbour[p];
                if (links[other] > 1 && --links[other] == 1) {
                    stage[other] = last + 1;
                    queue[queued++] = other;
                }
            }
        }
        boolean radial = true;
        for (int v = 0; v < rows; v++) {
            if (links[v] > 1) {
                stage[v] = last + 1;
                radial = false;
            }
        }
        return radial;
    }
}
