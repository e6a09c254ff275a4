package gridclear.solver;

import java.util.Arrays;

/** What is left of a graph once its trees are peeled off. Eliminating a leaf fills nothing, so no order beats that. */
final class Core {
    private final Graph whole;
    /** The peeled nodes in order, and then the core's. */
    private final int[] nodes;

    private final int peeled;
    private final Graph graph;

    Core(Graph whole) {
        this.whole = whole;
        nodes = new int[whole.nodes];
        int[] degree = new int[whole.nodes];
        int count = 0;
        for (int v = 0; v < whole.nodes; v++) {
            degree[v] = whole.start[v + 1] - whole.start[v];
            if (degree[v] <= 1) {
                nodes[count++] = v;
            }
        }
        for (int k = 0; k < count; k++) {
            for (int p = whole.start[nodes[k]], end = whole.start[nodes[k] + 1]; p < end; p++) {
                if (--degree[whole.neighbour[p]] == 1) {
                    nodes[count++] = whole.neighbour[p];
                }
            }
        }
        peeled = count;
        graph = remainder(degree);
    }

    private Graph remainder(int[] degree) {
        int[] start = new int[whole.nodes - peeled + 1];
        int[] number = new int[isEmpty() ? 0 : whole.nodes];
        for (int v = 0, k = 0; v < number.length; v++) {
            if (degree[v] > 1) {
                nodes[peeled + k] = v;
                start[k + 1] = start[k] + degree[v];
                number[v] = k++;
            }
        }
        int[] neighbour = new int[start[start.length - 1]];
        for (int k = peeled, size = 0; k < nodes.length; k++) {
            for (int p = whole.start[nodes[k]], end = whole.start[nodes[k] + 1]; p < end; p++) {
                if (degree[whole.neighbour[p]] > 1) {
                    neighbour[size++] = number[whole.neighbour[p]];
                }
            }
        }
        return new Graph(start.length - 1, 0, start, neighbour);
    }

    boolean isEmpty() {
        return peeled == nodes.length;
    }

    /** The whole graph's nodes: the trees, then the core by {@link MinimumDegree} within the stages. */
    int[] order(int[] stage) {
        int[] coreStage = new int[graph.nodes];
        Arrays.setAll(coreStage, k -> stage[nodes[peeled + k]]);
        int[] coreOrder = MinimumDegree.order(graph, coreStage);
        int[] order = nodes.clone();
        for (int k = 0; k < coreOrder.length; k++) {
            order[peeled + k] = nodes[peeled + coreOrder[k]];
        }
        return order;
    }
}
