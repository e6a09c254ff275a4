package gridclear.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NewtonSystemTest {
    private static final double DAMPING = 1e-3;

    @Test
    void agreesWithThePlainFactorisationOnRandomPatterns() {
        for (int seed = 0; seed < 150; seed++) {
            assertAgrees(RandomPrograms.degenerate(seed, 120, false, false), seed);
        }
    }

    @Test
    void aForestsOwnEliminationAgreesToo() {
        for (int seed = 0; seed < 150; seed++) {
            StandardForm form = new Presolve(RandomPrograms.forest(seed, 120, false), false).reduce();
            assertAgrees(form, new ForestSystem(form, Forest.of(form)), seed);
        }
    }

    @Test
    void agreesOnAFanThatIsCutIntoPiecesAndKeepsItsSharedColumn() {
        NewtonSystem system = assertAgrees(RandomPrograms.fan(1, 30, 100), 1);
        assertThat(system.kept).hasSize(1);
        assertThat(system.shape.pieces()).isGreaterThan(1);
        assertThat(system.shape.trunk()).isLessThan(system.shape.n);
    }

    @Test
    void agreesOnFeedersWithWideSupernodes() {
        assertAgrees(RandomPrograms.feeders(2, 6, 12, 16), 2);
    }

    @Test
    void workGrowsInStepWithTheScenarios() {
        assertThat(work(RandomPrograms.fan(3, 200, 20))).isLessThan(11 * work(RandomPrograms.fan(3, 20, 20)));
    }

    @Test
    void workGrowsInStepWithTheFeeders() {
        assertThat(work(RandomPrograms.feeders(4, 40, 20, 48)))
                .isLessThan(11 * work(RandomPrograms.feeders(4, 4, 20, 48)));
    }

    @Test
    void oneLightlyJoinedRowDoesNotWakeTheHeavyOnes() {
        int[] start = {0, 101, 601, 1101};
        Sleepers sleepers = new Sleepers(new Graph(3, 3, start, new int[1101]), new int[3], 1000);
        assertThat(sleepers.mayBeat(120, 0)).isFalse();
        assertThat(sleepers.mayBeat(300, 0)).isTrue();
    }

    @Test
    void anOrderIsAPermutationThatKeepsItsStages() {
        Random random = new Random(5);
        for (int round = 0; round < 200; round++) {
            // The larger graphs have nodes with enough neighbours to sleep, and too few to be hubs.
            int n = round % 3 == 0 ? 700 + random.nextInt(200) : 1 + random.nextInt(40);
            boolean[][] joined = new boolean[n][n];
            for (int k = random.nextInt(4 * n); k > 0; k--) {
                int a = random.nextInt(n);
                int b = random.nextInt(n);
                joined[a][b] = joined[b][a] = a != b;
            }
            for (int k = n < 700 ? 0 : 1200; k > 0; k--) {
                int a = k % 10;
                int b = random.nextInt(n);
                joined[a][b] = joined[b][a] = a != b;
            }
            int[] start = new int[n + 1];
            int[] neighbour = new int[n * n];
            for (int a = 0; a < n; a++) {
                start[a + 1] = start[a];
                for (int b = 0; b < n; b++) {
                    if (joined[a][b]) {
                        neighbour[start[a + 1]++] = b;
                    }
                }
            }
            int[] stage = random.ints(n, 0, 3).toArray();
            Graph graph = new Graph(n, n, start, neighbour);
            assertThat(Arrays.stream(new Core(graph).order(stage)).sorted().toArray())
                    .isEqualTo(IntStream.range(0, n).toArray());
            int[] order = MinimumDegree.order(graph, stage);
            assertThat(Arrays.stream(order).sorted().toArray())
                    .isEqualTo(IntStream.range(0, n).toArray());
            // Hubs go last, whatever their stage.
            assertThat(Arrays.stream(order)
                            .filter(v -> start[v + 1] - start[v] <= Math.max(100, 5 * Math.sqrt(n)))
                            .map(v -> stage[v])
                            .toArray())
                    .isSorted();
        }
    }

    private static double work(Program program) {
        return new Layout(new Presolve(program, false).reduce(), new Crew(1)).shape.work;
    }

    private static NewtonSystem assertAgrees(Program program, long seed) {
        Layout layout = new Layout(new Presolve(program, false).reduce(), new Crew(2));
        NewtonSystem system = new NewtonSystem(layout, new SparseLdl(layout.shape, new Crew(2)), new Crew(2));
        assertAgrees(layout.form, system, seed);
        return system;
    }

    private static void assertAgrees(StandardForm form, Equations system, long seed) {
        Random random = new Random(seed);
        double[] ease = random.doubles(form.n, 0.1, 10).toArray();
        double[] right = random.doubles(form.n + form.m, -1, 1).toArray();

        // The reference takes the whole system: columns first, then rows.
        PlainLdl plain = new PlainLdl(form.n + form.m);
        for (int k = 0; k < form.m; k++) {
            plain.add(form.n + k, form.n + k, -DAMPING);
        }
        for (int j = 0; j < form.n; j++) {
            plain.add(j, j, 1 / ease[j]);
            for (int p = form.columns.start[j]; p < form.columns.start[j + 1]; p++) {
                plain.add(form.n + form.columns.index[p], j, form.columns.value[p]);
            }
        }
        double[] expected = plain.solve(right);

        double[] dx = new double[form.n];
        double[] dy = new double[form.m];
        system.factor(ease, DAMPING);
        system.solve(right, Arrays.copyOfRange(right, form.n, right.length), dx, dy);
        assertThat(dx).as("seed %d", seed).containsExactly(Arrays.copyOf(expected, form.n), within(1e-6));
        assertThat(dy)
                .as("seed %d", seed)
                .containsExactly(Arrays.copyOfRange(expected, form.n, right.length), within(1e-6));
    }
}
