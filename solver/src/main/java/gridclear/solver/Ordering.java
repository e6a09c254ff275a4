package gridclear.solver;

import java.util.Arrays;

/**
 * Chooses the order of elimination. Minimum degree looks one step ahead, and so can be lured into removing a row that
 * lightly joins many heavy parts, such as a substation's between its feeders. Where its factor comes out dense, orders
 * that peel the network from its leaves inward compete with it.
 */
final class Ordering {
    /** Multiplications for each entry of the matrix above which a better order is worth looking for. */
    private static final int DENSE = 50;

    private Ordering() {}

    /** The rows with a positive weight form the network. The negative nodes are the long columns. */
    static Elimination choose(Graph graph, double[] weight, Crew crew) {
        int rows = graph.positive;
        EliminationTree best = tree(graph, new int[graph.nodes]);
        if (best.work > DENSE * ((double) graph.nodes + graph.start[graph.nodes])) {
            int[] peeled = peel(graph, rows, weight);
            int[] longColumnsLast = peeled.clone();
            Arrays.fill(
                    longColumnsLast,
                    rows,
                    graph.nodes,
                    Arrays.stream(peeled).max().orElse(0) + 1);
            EliminationTree[] rivals = new EliminationTree[2];
            crew.run(2, k -> rivals[k] = tree(graph, k == 0 ? peeled : longColumnsLast));
            for (EliminationTree rival : rivals) {
                best = rival.work < best.work ? rival : best;
            }
        }
        return new Elimination(graph, best);
    }

    private static EliminationTree tree(Graph graph, int[] stage) {
        return new EliminationTree(graph, MinimumDegree.order(graph, stage));
    }

    /** By node: the round in which it becomes a leaf of the network. Meshed rows come after all of those. */
    private static int[] peel(Graph graph, int rows, double[] weight) {
        int[] stage = new int[graph.nodes];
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
        for (int v = 0; v < rows; v++) {
            stage[v] = links[v] > 1 ? last + 1 : stage[v];
        }
        return stage;
    }
}
