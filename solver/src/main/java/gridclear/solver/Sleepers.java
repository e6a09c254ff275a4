package gridclear.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The nodes with many neighbours, such as a feeder's rows, whose lists {@link MinimumDegree} leaves alone while the light
 * nodes go. Rescanning them at every step would take time in the square of the feeder's devices.
 */
final class Sleepers {
    private static final int LEAST_DEGREE = 100;
    private static final int NONE = -1;

    private final boolean[] asleep;
    /** By eliminated node: the clique that took its own in, or itself while that stands. */
    private final int[] absorber;

    private int[] nodes;
    private final int wakingRank;
    private final int firstStage;

    /** Nodes of more than {@code most} neighbours are not ordered at all. */
    Sleepers(Graph graph, int[] stage, int most) {
        int[] start = graph.start;
        nodes = IntStream.range(0, graph.nodes)
                .filter(v -> start[v + 1] - start[v] > LEAST_DEGREE && start[v + 1] - start[v] <= most)
                .toArray();
        // By the median, or one lightly joined sleeper would wake all the others early.
        int[] degrees =
                Arrays.stream(nodes).map(v -> start[v + 1] - start[v]).sorted().toArray();
        wakingRank = nodes.length == 0 ? 0 : degrees[nodes.length / 2] / 2;
        firstStage = Arrays.stream(nodes).map(v -> stage[v]).min().orElse(0);
        asleep = new boolean[graph.nodes];
        for (int v : nodes) {
            asleep[v] = true;
        }
        absorber = new int[graph.nodes];
        Arrays.fill(absorber, NONE);
    }

    boolean any() {
        return nodes.length > 0;
    }

    boolean has(int v) {
        return asleep[v];
    }

    /** Whether a typical one might by now be a better pivot than a node of this rank. */
    boolean mayBeat(int rank, int openStage) {
        return any() && rank > wakingRank && openStage >= firstStage;
    }

    void absorb(int clique, int pivot) {
        absorber[clique] = pivot;
    }

    /** The standing clique that an old neighbour has become part of, or a negative number. */
    int cliqueOf(int neighbour) {
        int clique = neighbour;
        while (absorber[clique] != NONE && absorber[clique] != clique) {
            absorber[clique] = absorber[absorber[clique]];
            clique = absorber[clique];
        }
        return absorber[clique];
    }

    int[] wake() {
        int[] woken = nodes;
        nodes = new int[0];
        Arrays.fill(asleep, false);
        return woken;
    }
}
