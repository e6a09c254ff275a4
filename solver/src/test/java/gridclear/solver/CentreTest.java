package gridclear.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class CentreTest {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private static Outcome.Optimal solve(Program program, Solver solver) {
        return (Outcome.Optimal) solver.solve(program);
    }

    /** Maximising x (1 - x) y (4 - y) along x + 2y = 1 sets the sum of these slopes to zero. */
    @Test
    void aTieEndsWhereTheProductOfItsDistancesIsLargest() {
        Program program = new Program();
        int x = program.variable(0, 1, 3, 0);
        int y = program.variable(0, 4, 6, 0);
        int row = program.row(1, 1);
        program.add(row, x, 1);
        program.add(row, y, 2);
        program.add(row, program.variable(0, 9, 50, 0), 1);
        program.preferCentral(x);
        for (Solver solver : List.of(
                new InteriorPointSolver(), new InteriorPointSolver().iterating(), InteriorPointSolver.cautious())) {
            double[] at = solve(program, solver).values();
            assertThat(1 / at[x] - 1 / (1 - at[x]) - (1 / at[y] - 1 / (4 - at[y])) / 2)
                    .isCloseTo(0, within(1e-3));
            assertThat(at[x] + 2 * at[y]).isCloseTo(1, within(1e-8));
        }
    }

    @Test
    void aTieWithoutEndIsLeftAsItIs() {
        Program program = new Program();
        int row = program.row(1, 1);
        program.add(row, program.variable(0, UNLIMITED, 0, 0), 1);
        program.add(row, program.variable(0, UNLIMITED, 0, 0), -1);
        double[] before = solve(program, new InteriorPointSolver()).values();
        program.preferCentral(0);
        assertThat(solve(program, new InteriorPointSolver()).values()).isEqualTo(before);
    }

    @Test
    void centringKeepsRandomProgramsOptimalAndTheirMultipliersAsTheyWere() {
        for (int seed = 0; seed < 300; seed++) {
            Program program = RandomPrograms.degenerate(seed, 40, seed % 3 > 0, seed % 3 == 2);
            Outcome.Optimal before = solve(program, new InteriorPointSolver());
            for (int j = 0; j < program.variables(); j++) {
                program.preferCentral(j);
            }
            Outcome.Optimal after = solve(program, new InteriorPointSolver());
            assertThat(Optimality.violation(program, after)).as("seed %d", seed).isLessThan(1e-6);
            assertThat(after.multipliers()).containsExactly(before.multipliers(), within(1e-6));
        }
    }
}
