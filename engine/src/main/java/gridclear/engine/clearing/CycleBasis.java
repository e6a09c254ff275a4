package gridclear.engine.clearing;

import java.util.Arrays;

/**
 * Independent cycles of a graph that are short, since long ones fill the solver's factors. Edges are taken in
 * breadth-first order, and each that closes a cycle does so by a shortest path through the edges taken before it.
 *
 * <p>A half is an edge with a direction: half {@code 2e} leaves {@code ends[2e]}, and {@code 2e + 1} comes back.
 */
final class CycleBasis {
    private final int[] ends;
    private final Components components;
    /** The halves taken so far, as a linked list for the vertex that they leave. */
    private final int[] firstTaken;

    private final int[] nextTaken;
    private final Ints halves = new Ints();
    private final Ints starts = new Ints();

    /** The search that last reached a vertex: positive from the path's start, negative from its end. */
    private final int[] reached;

    private final int[] reachedBy;
    private final int[][] queues;
    private int searches;

    CycleBasis(int vertices, int[] ends) {
        this.ends = ends;
        components = new Components(vertices);
        firstTaken = new int[vertices];
        Arrays.fill(firstTaken, -1);
        nextTaken = new int[ends.length];
        reached = new int[vertices];
        reachedBy = new int[vertices];
        queues = new int[2][vertices];
        starts.add(0);
    }

    /** Adds edges to the graph, and the cycles that they close to the basis. */
    void extend(Ints edges) {
        int vertices = firstTaken.length;
        int[] first = new int[vertices];
        Arrays.fill(first, -1);
        int[] next = new int[ends.length];
        for (int i = 2 * edges.size() - 1; i >= 0; i--) {
            int half = 2 * edges.get(i / 2) + i % 2;
            next[half] = first[ends[half]];
            first[ends[half]] = half;
        }
        int[] order = new int[vertices];
        boolean[] queued = new boolean[vertices];
        boolean[] visited = new boolean[vertices];
        for (int root = 0, head = 0, tail = 0; root < vertices; root++) {
            if (!queued[root]) {
                queued[root] = true;
                order[tail++] = root;
            }
            while (head < tail) {
                int vertex = order[head++];
                for (int half = first[vertex]; half >= 0; half = next[half]) {
                    int other = ends[half ^ 1];
                    if (visited[other] || (other == vertex && half % 2 == 0)) {
                        take(half);
                    } else if (!queued[other]) {
                        queued[other] = true;
                        order[tail++] = other;
                    }
                }
                visited[vertex] = true;
            }
        }
    }

    private void take(int half) {
        if (!components.join(ends[half], ends[half ^ 1])) {
            halves.add(half);
            if (ends[half] != ends[half ^ 1]) {
                addShortestPath(ends[half ^ 1], ends[half]);
            }
            starts.add(halves.size());
        }
        for (int h = half & ~1; h <= (half | 1); h++) {
            nextTaken[h] = firstTaken[ends[h]];
            firstTaken[ends[h]] = h;
        }
    }

    /** Searches from both ends, a level at a time, always on the side with the smaller frontier. */
    private void addShortestPath(int from, int to) {
        searches++;
        int[] head = {0, 0};
        int[] tail = {1, 1};
        queues[0][0] = from;
        queues[1][0] = to;
        reached[from] = searches;
        reached[to] = -searches;
        while (true) {
            int side = tail[0] - head[0] <= tail[1] - head[1] ? 0 : 1;
            int mark = side == 0 ? searches : -searches;
            for (int levelEnd = tail[side]; head[side] < levelEnd; head[side]++) {
                for (int half = firstTaken[queues[side][head[side]]]; half >= 0; half = nextTaken[half]) {
                    int other = ends[half ^ 1];
                    if (reached[other] == -mark) {
                        addPathThrough(half ^ side, from, to);
                        return;
                    } else if (reached[other] != mark) {
                        reached[other] = mark;
                        reachedBy[other] = half;
                        queues[side][tail[side]++] = other;
                    }
                }
            }
        }
    }

    private void addPathThrough(int bridge, int from, int to) {
        halves.add(bridge);
        for (int vertex = ends[bridge]; vertex != from; vertex = ends[reachedBy[vertex]]) {
            halves.add(reachedBy[vertex]);
        }
        for (int vertex = ends[bridge ^ 1]; vertex != to; vertex = ends[reachedBy[vertex]]) {
            halves.add(reachedBy[vertex] ^ 1);
        }
    }

    int cycles() {
        return starts.size() - 1;
    }

    /** A cycle's entries run from here up to the next cycle's. */
    int start(int cycle) {
        return starts.get(cycle);
    }

    int edge(int entry) {
        return halves.get(entry) / 2;
    }

    /** 1 where the cycle runs along the edge, and -1 against it. */
    int sign(int entry) {
        return halves.get(entry) % 2 == 0 ? 1 : -1;
    }
}
