package gridclear.solver;

import java.util.Arrays;

/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff), ranked by estimated fill. An eliminated node
 * stands for the clique that it leaves behind, so the filled graph is never formed.
 */
final class MinimumDegree {
    private static final int NONE = -1;

    private final int n;
    /** A node's list holds its cliques, then its plain neighbours. A clique's list holds its nodes. */
    private int[] pool;

    private int poolSize;
    private final int[] start;
    private final int[] length;
    private final int[] cliques;
    /** How many nodes this one stands for: negated while it is in the newest clique, zero once it is gone. */
    private final int[] size;
    /** A node's estimated degree, or a clique's size, which is zero once the clique is absorbed. */
    private final int[] degree;

    /** The list that a node waits in: the root of the fill that its elimination would add, for each node it stands for. */
    private final int[] rank;

    private final int[] outside;
    private final int[] stamp;
    private int now;
    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private final int[] hashHead;
    private final int[] follower;
    private final int[] lastFollower;
    private final int[] order;
    private final int[] stage;
    private final Sleepers sleepers;
    private int open;
    private int waiting;
    private int ordered;
    private int remaining;
    private int lowest;
    private int cliqueSize;

    private MinimumDegree(Graph graph, int[] stage) {
        this.stage = stage;
        n = graph.nodes;
        poolSize = graph.start[n];
        pool = Arrays.copyOf(graph.neighbour, 2 * poolSize + 2 * n);
        start = Arrays.copyOf(graph.start, n);
        length = new int[n];
        cliques = new int[n];
        size = new int[n];
        degree = new int[n];
        rank = new int[n];
        outside = new int[n];
        stamp = new int[n];
        head = none(n + 1);
        next = new int[n];
        previous = new int[n];
        hashHead = none(Integer.highestOneBit(n + 1));
        follower = none(n);
        lastFollower = new int[n];
        order = new int[n];
        // Hubs would be rescanned at every step, and belong at the end in any case.
        int hub = Math.max(100, (int) (5 * Math.sqrt(n)));
        sleepers = new Sleepers(graph, stage, hub);
        int hubs = 0;
        for (int v = n - 1; v >= 0; v--) {
            length[v] = graph.start[v + 1] - graph.start[v];
            lastFollower[v] = v;
            if (length[v] > hub) {
                order[n - ++hubs] = v;
            } else {
                size[v] = 1;
                degree[v] = length[v];
                rank[v] = rank(length[v], 0, 1);
            }
        }
        remaining = n - hubs;
    }

    /** The nodes, in the order in which to eliminate them. None goes before a node of a lower stage. */
    static int[] order(Graph graph, int[] stage) {
        MinimumDegree state = new MinimumDegree(graph, stage);
        int[] stageStart = new int[Arrays.stream(stage).max().orElse(0) + 2];
        for (int s : stage) {
            stageStart[s + 1]++;
        }
        int[] next = Sparse.accumulate(stageStart);
        int[] byStage = new int[graph.nodes];
        for (int v = graph.nodes - 1; v >= 0; v--) {
            byStage[next[stage[v]]++] = v;
        }
        for (; state.remaining > 0; state.open++) {
            for (int k = stageStart[state.open]; k < stageStart[state.open + 1]; k++) {
                if (state.size[byStage[k]] > 0) {
                    state.link(byStage[k]);
                }
            }
            while (state.waiting > 0 || state.sleepers.mayBeat(Integer.MAX_VALUE, state.open)) {
                state.eliminateBest();
            }
        }
        return state.order;
    }

    private void eliminateBest() {
        while (waiting > 0 && head[lowest] == NONE) {
            lowest++;
        }
        if (waiting == 0 || sleepers.mayBeat(lowest, open)) {
            Arrays.stream(sleepers.wake()).forEach(this::catchUp);
            return;
        }
        int pivot = head[lowest];
        unlink(pivot);
        emit(pivot);
        sleepers.absorb(pivot, pivot);
        int first = formClique(pivot);
        measureOverlaps(first);
        for (int p = first; p < poolSize; p++) {
            if (!sleepers.has(pool[p])) {
                prune(pool[p], pivot);
            }
        }
        if (poolSize - first > 1) {
            mergeTwins(first);
        }
        int end = first;
        for (int p = first; p < poolSize; p++) {
            int v = pool[p];
            if (sleepers.has(v)) {
                size[v] = -size[v];
                pool[end++] = v;
            } else if (size[v] != 0) {
                size[v] = -size[v];
                hashHead[previous[v]] = NONE;
                degree[v] = Math.min(degree[v] + cliqueSize, remaining) - size[v];
                rank[v] = rank(degree[v], cliqueSize - size[v], size[v]);
                link(v);
                pool[end++] = v;
            }
        }
        poolSize = end;
        start[pivot] = first;
        length[pivot] = end - first;
        degree[pivot] = cliqueSize;
    }

    /** Brings a woken node's list, which still holds its first neighbours, and its degree up to date. */
    private void catchUp(int v) {
        int[] old = Arrays.copyOfRange(pool, start[v], start[v] + length[v]);
        int to = start[v];
        int reach = 0;
        stamp[v] = ++now;
        for (int neighbour : old) {
            int clique = sleepers.cliqueOf(neighbour);
            if (clique >= 0 && stamp[clique] != now) {
                stamp[clique] = now;
                pool[to++] = clique;
                for (int q = start[clique], end = q + length[clique]; q < end; q++) {
                    if (size[pool[q]] > 0 && stamp[pool[q]] != now) {
                        stamp[pool[q]] = now;
                        reach += size[pool[q]];
                    }
                }
            }
        }
        cliques[v] = to - start[v];
        for (int neighbour : old) {
            if (size[neighbour] > 0) {
                pool[to++] = neighbour;
                reach += stamp[neighbour] == now ? 0 : size[neighbour];
            }
        }
        length[v] = to - start[v];
        degree[v] = reach;
        rank[v] = rank(reach, 0, 1);
        link(v);
    }

    private void emit(int v) {
        remaining -= Math.abs(size[v]);
        size[v] = 0;
        for (int member = v; member != NONE; member = follower[member]) {
            order[ordered++] = member;
        }
    }

    /** Appends the pivot's neighbours to the pool, absorbing its cliques, and returns where they begin. */
    private int formClique(int pivot) {
        if (poolSize + remaining > pool.length) {
            pool = Arrays.copyOf(pool, 2 * pool.length);
        }
        int first = poolSize;
        cliqueSize = 0;
        int p = start[pivot];
        for (int end = p + cliques[pivot]; p < end; p++) {
            int clique = pool[p];
            if (degree[clique] > 0) {
                take(start[clique], start[clique] + length[clique]);
                degree[clique] = 0;
                sleepers.absorb(clique, pivot);
            }
        }
        take(p, start[pivot] + length[pivot]);
        return first;
    }

    private void take(int from, int to) {
        for (int p = from; p < to; p++) {
            int v = pool[p];
            if (size[v] > 0) {
                cliqueSize += size[v];
                size[v] = -size[v];
                pool[poolSize++] = v;
                unlink(v);
            }
        }
    }

    /** Finds how much of each older clique lies outside the new one. */
    private void measureOverlaps(int first) {
        // A sleeper lists no cliques, so its part in them shows only from their own lists.
        boolean direct = sleepers.any();
        now++;
        for (int p = first; p < poolSize; p++) {
            int v = pool[p];
            for (int q = start[v], end = q + cliques[v]; q < end; q++) {
                int clique = pool[q];
                if (stamp[clique] != now) {
                    stamp[clique] = now;
                    outside[clique] = direct ? countOutside(clique) : degree[clique];
                }
                outside[clique] += direct ? 0 : size[v];
            }
        }
    }

    private int countOutside(int clique) {
        int count = 0;
        for (int q = start[clique], end = degree[clique] > 0 ? q + length[clique] : q; q < end; q++) {
            count += Math.max(size[pool[q]], 0);
        }
        return count;
    }

    /** Drops from a node's list what the new clique covers, and files the node by a hash of the rest. */
    private void prune(int v, int pivot) {
        int from = start[v];
        int to = from;
        int reach = 0;
        int hash = 0;
        int q = from;
        for (int end = from + cliques[v]; q < end; q++) {
            int clique = pool[q];
            if (outside[clique] > 0) {
                reach += outside[clique];
                hash += clique;
                pool[to++] = clique;
            } else if (degree[clique] > 0) {
                degree[clique] = 0;
                sleepers.absorb(clique, pivot);
            }
        }
        int plain = to;
        for (int end = from + length[v]; q < end; q++) {
            int other = pool[q];
            if (size[other] > 0) {
                reach += size[other];
                hash += other;
                pool[to++] = other;
            }
        }
        if (to == from && stage[v] == open) {
            cliqueSize += size[v];
            emit(v);
            return;
        }
        // There is room: the pivot, or one of its cliques, has just left the list.
        pool[to] = pool[plain];
        pool[plain] = pivot;
        cliques[v] = plain - from + 1;
        length[v] = to - from + 1;
        degree[v] = Math.min(degree[v], reach);
        previous[v] = hash & (hashHead.length - 1);
        next[v] = hashHead[previous[v]];
        hashHead[previous[v]] = v;
    }

    /** Nodes with the same neighbours go on as one. */
    private void mergeTwins(int first) {
        for (int p = first; p < poolSize; p++) {
            int v = pool[p];
            if (size[v] == 0 || sleepers.has(v) || next[v] == NONE) {
                continue;
            }
            now++;
            for (int q = start[v], end = q + length[v]; q < end; q++) {
                stamp[pool[q]] = now;
            }
            for (int other = next[v]; other != NONE; other = next[other]) {
                if (size[other] != 0 && stage[other] == stage[v] && length[other] == length[v] && allStamped(other)) {
                    size[v] += size[other];
                    size[other] = 0;
                    follower[lastFollower[v]] = other;
                    lastFollower[v] = lastFollower[other];
                }
            }
        }
    }

    private boolean allStamped(int v) {
        for (int q = start[v], end = q + length[v]; q < end; q++) {
            if (stamp[pool[q]] != now) {
                return false;
            }
        }
        return true;
    }

    /** Of the pairs among a node's neighbours, those within the newest clique are joined already. */
    private int rank(double neighbours, double joined, int count) {
        return (int) Math.sqrt((neighbours * neighbours - joined * joined) / count);
    }

    private void link(int v) {
        if (stage[v] > open || sleepers.has(v)) {
            return;
        }
        waiting++;
        int first = head[rank[v]];
        next[v] = first;
        previous[v] = NONE;
        if (first != NONE) {
            previous[first] = v;
        }
        head[rank[v]] = v;
        lowest = Math.min(lowest, rank[v]);
    }

    private void unlink(int v) {
        if (stage[v] > open || sleepers.has(v)) {
            return;
        }
        waiting--;
        if (next[v] != NONE) {
            previous[next[v]] = previous[v];
        }
        if (previous[v] == NONE) {
            head[rank[v]] = next[v];
        } else {
            next[previous[v]] = next[v];
        }
    }

    private static int[] none(int count) {
        int[] array = new int[count];
        Arrays.fill(array, NONE);
        return array;
    }
}
