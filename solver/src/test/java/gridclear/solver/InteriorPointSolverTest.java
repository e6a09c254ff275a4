package gridclear.solver;

import static gridclear.solver.RandomPrograms.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InteriorPointSolverTest {
    private static final InteriorPointSolver SOLVER = new InteriorPointSolver();

    static Stream<Solver> solvers() {
        return Stream.of(SOLVER, SOLVER.iterating(), InteriorPointSolver.cautious(), new OjAlgoSolver());
    }

    /** Most programs here have no cycle, so the default solver alone would never iterate on them. */
    static Stream<Solver> methods() {
        return Stream.of(SOLVER, SOLVER.iterating());
    }

    @Test
    void meetsTheOptimalityConditionsOnRandomProgramsWithCones() {
        for (int seed = 0; seed < 3000; seed++) {
            Program program = RandomPrograms.degenerate(seed, 25, seed % 3 > 0, seed % 3 == 2);
            assertThat(Optimality.violation(program, optimum(SOLVER, program)))
                    .as("seed %d", seed)
                    .isLessThan(1e-6);
        }
    }

    @Test
    void agreesWithOjAlgoOnCostAndSmallestMultipliers() {
        for (int seed = 0; seed < 150; seed++) {
            Program program = RandomPrograms.degenerate(seed, 15, seed % 3 > 0, false);
            Outcome.Optimal ours = optimum(SOLVER, program);
            Outcome.Optimal theirs = optimum(new OjAlgoSolver(), program);
            assertThat(ours.objective()).as("seed %d", seed).isCloseTo(theirs.objective(), within(1e-6));
            assertSameWeightedMultipliers(program, ours, theirs, 1e-4, seed);
        }
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() {
        for (Program program : new Program[] {RandomPrograms.fan(1, 30, 100), RandomPrograms.feeders(1, 8, 20, 24)}) {
            Outcome.Optimal alone = optimum(SOLVER.iterating().withThreads(1), program);
            assertThat(Optimality.violation(program, alone)).isLessThan(1e-6);
            for (int threads : new int[] {2, 5}) {
                Outcome.Optimal shared = optimum(SOLVER.iterating().withThreads(threads), program);
                assertThat(shared.values()).isEqualTo(alone.values());
                assertThat(shared.multipliers()).isEqualTo(alone.multipliers());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void takesTheSmallestMultiplierAtTheEdgeOfABand(Solver solver) {
        // Any multiplier from 20 to 50 is valid.
        assertThat(optimum(solver, market(100, 100, 20, 100, 50)).multipliers()[0])
                .isCloseTo(20, within(1e-5));
        assertThat(optimum(solver, market(100, 100, -20, 100, 50)).multipliers()[0])
                .isCloseTo(0, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-3, 1, 1e3})
    void tellsJustPastAnEdgeFromOnItInAnyUnit(double unit) {
        Program program = market(100.0001 * unit, 100 * unit, 20, 100 * unit, 50);
        methods()
                .forEach(solver ->
                        assertThat(optimum(solver, program).multipliers()[0]).isCloseTo(50, within(1e-3)));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aBandThatIsBarelyEnteredSetsThePriceWhateverItsSize(Solver solver) {
        Random random = new Random(1);
        for (int round = 0; round < 600; round++) {
            double demand = 100 + Math.pow(10, random.nextDouble(-4, -1));
            double price = random.nextDouble(21, 100);
            Program program = market(demand, 100, 20, random.nextDouble(20, 220), price, 50, 200);
            assertThat(optimum(solver, program).multipliers()[0])
                    .as("round %d", round)
                    .isCloseTo(price, within(1e-3));
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aTinyVariableCanSetTheMultiplier(Solver solver) {
        Program program = market(1000.0005, 1000, 20, 0.001, 35, 1000, 50);
        assertThat(optimum(solver, program).multipliers()[0]).isCloseTo(35, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aForcingRowGetsTheLeastMultiplierThatHoldsIt(Solver solver) {
        // A buyer who would pay 50 is held at zero by a row of its own, in a market that clears at 20.
        Program program = market(10, 100, 20);
        int buyer = program.variable(0, 5, -50, 0);
        program.add(0, buyer, 1);
        program.add(program.row(0, 0), buyer, 2);
        assertThat(optimum(solver, program).multipliers()).containsExactly(new double[] {20, 15}, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void oneHugeCostDoesNotBlurTheOthers(Solver solver) {
        Program program = market(5000, 9e4, 0, 6e4, 10, 1e5, 50);
        program.add(0, program.variable(0, 9e5, 0, 5), -1);
        program.add(0, program.variable(0, 9e4, -5, 0), 1);
        Outcome.Optimal optimal = optimum(solver, program);
        assertThat(optimal.multipliers()[0]).isCloseTo(5, within(1e-3));
        assertThat(optimal.values()[3]).isCloseTo(0.5, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void equalColumnsShareInProportion(Solver solver) {
        assertThat(optimum(solver, market(40, 20, 10, 60, 10)).values())
                .containsExactly(new double[] {10, 30}, within(1e-6));
    }

    @Test
    void solvesAConeExactly() {
        // Deliver 9 through a loss of f^2 / 100: f = 10, and one more unit costs 1 / (1 - 2 f / 100).
        Program program = new Program();
        int sent = program.variable(0, 1000, 1, 0);
        int lost = program.variable(0, INFINITY, 0, 0);
        int balance = program.row(-9, -9);
        program.add(balance, sent, -1);
        program.add(balance, lost, 1);
        int cone = program.row(-INFINITY, 0);
        program.addSquare(cone, sent, 0.01);
        program.add(cone, lost, -1);
        Outcome.Optimal optimal = optimum(SOLVER, program);
        assertThat(optimal.values()).containsExactly(new double[] {10, 1}, within(1e-6));
        assertThat(optimal.multipliers()[balance]).isCloseTo(1.25, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void roundingNoiseInALimitSetsNoScale(Solver solver) {
        Program program = new Program();
        int balance = program.row(6e-15, 6e-15);
        program.add(balance, program.variable(-INFINITY, INFINITY, -30, 0), 1);
        program.add(balance, program.variable(-5, 5, 0, 0), 1);
        assertThat(optimum(solver, program).objective()).isCloseTo(-150, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void markingReservesChangesNoOutcome(Solver solver) {
        Random random = new Random(1);
        int used = 0;
        for (int round = 0; round < 300; round++) {
            Program program = market(10 * random.nextInt(14), 50, 20, 50, 1 + 60 * random.nextInt(4));
            int reserve = program.variable(0, INFINITY, 100, 0);
            program.add(0, reserve, -1);
            Outcome.Optimal plain = optimum(solver, program);
            program.markReserve(reserve);
            Outcome.Optimal hinted = optimum(solver, program);
            assertThat(hinted.values()).containsExactly(plain.values(), within(1e-5));
            assertThat(hinted.multipliers()).containsExactly(plain.multipliers(), within(1e-4));
            used += plain.values()[reserve] > 1 ? 1 : 0;
        }
        assertThat(used).isBetween(50, 250);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void provesInfeasibilityThatNoSingleRowShows(Solver solver) {
        Program program = market(15, 10, 1, 10, 2);
        int limit = program.row(-INFINITY, 14.99);
        program.add(limit, 0, 1);
        program.add(limit, 1, 1);
        assertThat(solver.solve(program)).isEqualTo(new Outcome.Infeasible());
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void findsTheDirectionOfEndlessProfit(Solver solver) {
        Program program = market(5, INFINITY, 10, 20, 3);
        program.add(0, program.variable(0, INFINITY, -11, 0), 1);
        assertThat(solver.solve(program))
                .isInstanceOfSatisfying(
                        Outcome.Unbounded.class,
                        ray -> assertThat(ray.direction()).containsExactly(new double[] {1, 0, 1}, within(1e-6)));
    }

    @Test
    void aStoppedSolveIsAFailure() {
        assertThat(SOLVER.stoppingWhen(() -> true).solve(RandomPrograms.fan(1, 2, 5)))
                .isInstanceOf(Outcome.Failed.class);
    }

    @Test
    void anEmptyProgramCostsItsConstant() {
        Program program = new Program();
        program.addConstant(7);
        assertThat(optimum(SOLVER, program).objective()).isEqualTo(7);
    }

    @Test
    void aProgramRefusesWhatIsNotConvexOrNotANumber() {
        Program program = market(1, 2, 3);
        assertThatIllegalArgumentException().isThrownBy(() -> program.variable(0, 1, 0, -1));
        assertThatIllegalArgumentException().isThrownBy(() -> program.variable(Double.NaN, 1, 0, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> program.addSquare(0, 0, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> program.add(1, 0, 1));
    }

    /** One balance row with a demand, and offers as pairs of size and price. */
    static Program market(double demand, double... offers) {
        Program program = new Program();
        int balance = program.row(-demand, -demand);
        program.preferSmallMultiplier(balance, 1);
        for (int k = 0; k < offers.length; k += 2) {
            program.add(balance, program.variable(0, offers[k], offers[k + 1], 0), -1);
        }
        return program;
    }

    /** The other rows may have any valid multipliers. */
    static void assertSameWeightedMultipliers(
            Program program, Outcome.Optimal ours, Outcome.Optimal theirs, double tolerance, int seed) {
        for (int i = 0; i < program.rows(); i++) {
            if (program.multiplierWeight(i) > 0) {
                assertThat(ours.multipliers()[i])
                        .as("seed %d, row %d", seed, i)
                        .isCloseTo(theirs.multipliers()[i], within(tolerance));
            }
        }
    }

    static Outcome.Optimal optimum(Solver solver, Program program) {
        Outcome outcome = solver.solve(program);
        assertThat(outcome).isInstanceOf(Outcome.Optimal.class);
        return (Outcome.Optimal) outcome;
    }
}
