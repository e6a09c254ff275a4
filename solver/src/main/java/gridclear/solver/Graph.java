package gridclear.solver;

/** The off-diagonal pattern of a symmetric matrix, with each edge listed once at either end. */
final class Graph {
    final int nodes;
    /** Nodes below this have positive pivots, and the rest negative ones. */
    final int positive;

    final int[] start;
    final int[] neighbour;

    Graph(int nodes, int positive, int[] start, int[] neighbour) {
        this.nodes = nodes;
        this.positive = positive;
        this.start = start;
        this.neighbour = neighbour;
    }
}
