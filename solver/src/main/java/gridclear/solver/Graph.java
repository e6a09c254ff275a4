package gridclear.solver;

/** The off-diagonal pattern of a symmetric matrix, with each edge listed once at either end. */
final class Graph {
    final int nodes;
    final int[] start;
    final int[] neighbour;

    Graph(int nodes, int[] start, int[] neighbour) {
        this.nodes = nodes;
        this.start = start;
        this.neighbour = neighbour;
    }
}
