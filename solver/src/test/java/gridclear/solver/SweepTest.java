package gridclear.solver;

import static gridclear.solver.InteriorPointSolverTest.assertSameWeightedMultipliers;
import static gridclear.solver.InteriorPointSolverTest.market;
import static gridclear.solver.InteriorPointSolverTest.optimum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SweepTest {
    private static final InteriorPointSolver SOLVER = new InteriorPointSolver();

    @Test
    void solvesRandomForestsAtOnceAndAsIteratingDoes() {
        for (int seed = 0; seed < 3000; seed++) {
            assertSweeps(RandomPrograms.forest(seed, 40, seed % 3 > 0), seed);
        }
    }

    @Test
    void solvesFansAtOnceAndAsIteratingDoes() {
        for (int seed = 0; seed < 40; seed++) {
            assertSweeps(RandomPrograms.fan(seed, 1 + seed % 7, 2 + 3 * seed), seed);
        }
    }

    @Test
    void aTieEndsAtTheSameCentreByEitherMethod() {
        for (int seed = 0; seed < 300; seed++) {
            Program program = RandomPrograms.fan(seed, 1 + seed % 3, 12);
            for (int j = 0; j < program.variables(); j++) {
                program.preferCentral(j);
            }
            assertThat(optimum(SOLVER, program).values())
                    .as("seed %d", seed)
                    .containsExactly(optimum(SOLVER.iterating(), program).values(), within(1e-3));
        }
    }

    @Test
    void roundingInTheSumOfChancesBreaksNoTie() {
        for (int seed = 0; seed < 200; seed++) {
            Program program = RandomPrograms.tiedFan(seed);
            double centre = optimum(SOLVER, program).values()[2];
            assertThat(optimum(SOLVER.iterating(), program).values()[2])
                    .as("seed %d", seed)
                    .isCloseTo(centre, within(1e-3));
            assertThat(optimum(InteriorPointSolver.cautious(), program).values()[2])
                    .as("seed %d", seed)
                    .isCloseTo(centre, within(1e-3));
        }
    }

    @Test
    void aRowOfManyOffersClearsInMeritOrder() {
        double[] offers = new double[2 * 20_000];
        for (int k = 0; k < offers.length; k += 2) {
            offers[k] = 1;
            offers[k + 1] = k / 2 * 7919 % 20_000;
        }
        Outcome.Optimal optimal = optimum(SOLVER, market(1234.5, offers));
        assertThat(optimal.iterations()).isEqualTo(1);
        assertThat(optimal.multipliers()[0]).isCloseTo(1234, within(1e-6));
    }

    @Test
    void aChainWhoseCurvesKeepGrowingIsIterated() {
        // A store that never fills remembers every later price, so the corners would grow with the square.
        Random random = new Random(1);
        Program program = new Program();
        int before = -1;
        for (int period = 0; period < 3000; period++) {
            int row = program.row(1, 1);
            program.add(row, program.variable(0, 2, random.nextDouble(10, 50), 0), 1);
            if (before >= 0) {
                program.add(row, before, 1);
            }
            before = program.variable(-1e4, 1e4, 0, 0);
            program.add(row, before, -1);
        }
        Outcome.Optimal optimal = optimum(SOLVER, program);
        assertThat(optimal.iterations()).isGreaterThan(1);
        assertThat(Optimality.violation(program, optimal)).isLessThan(1e-6);
    }

    @Test
    void aForestWithoutAnOptimumIsDiagnosedAsIteratingDoes() {
        int without = 0;
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(~seed);
            Program program = RandomPrograms.forest(seed, 20, seed % 2 == 0);
            int row = random.nextInt(program.rows());
            int shift = random.nextInt(9) - 4;
            program.setRowLimits(row, program.rowLower(row) + shift, program.rowUpper(row) + shift);
            program.addCost(random.nextInt(program.variables()), random.nextInt(21) - 10, 0);
            Outcome outcome = SOLVER.solve(program);
            assertThat(outcome)
                    .as("seed %d", seed)
                    .hasSameClassAs(SOLVER.iterating().solve(program));
            without += outcome instanceof Outcome.Optimal ? 0 : 1;
        }
        assertThat(without).isBetween(60, 540);
    }

    @Test
    void aCycleIsNoForest() {
        assertThat(Forest.of(new Presolve(RandomPrograms.feeders(1, 1, 2, 2), false).reduce()))
                .isNull();
    }

    private static void assertSweeps(Program program, int seed) {
        Outcome.Optimal swept = optimum(SOLVER, program);
        Outcome.Optimal iterated = optimum(SOLVER.iterating(), program);
        assertThat(swept.iterations()).as("seed %d", seed).isLessThanOrEqualTo(1);
        assertThat(Optimality.violation(program, swept)).as("seed %d", seed).isLessThan(1e-6);
        assertThat(swept.objective()).as("seed %d", seed).isCloseTo(iterated.objective(), within(1e-5));
        assertSameWeightedMultipliers(program, swept, iterated, 1e-3, seed);
    }
}
