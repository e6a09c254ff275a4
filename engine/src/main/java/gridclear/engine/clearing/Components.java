package gridclear.engine.clearing;

/** The connected parts of a graph, as its edges arrive. */
final class Components {
    private final int[] parent;

    Components(int vertices) {
        parent = new int[vertices];
        for (int vertex = 0; vertex < vertices; vertex++) {
            parent[vertex] = vertex;
        }
    }

    /** The vertex that stands for this one's part. */
    int of(int vertex) {
        int at = vertex;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Returns false if the two were connected already. */
    boolean join(int a, int b) {
        int first = of(a);
        int second = of(b);
        parent[first] = second;
        return first != second;
    }
}
