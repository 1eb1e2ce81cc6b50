package org.gridplan.solver.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.solver.simplex.LpSolver;
import org.junit.jupiter.api.Test;

class LinearSolversTest {
    private static final MilpSolver.Limits NO_LIMITS = new MilpSolver.Limits(0, Long.MAX_VALUE, Deadline.NEVER);

    @Test
    void aKnapsackMatchesEnumeration() {
        Random random = new Random(2);
        double[] weights = random.doubles(12, 1, 10).toArray();
        double[] worth = random.doubles(12, 1, 10).toArray();
        LinearProgram program = new LinearProgram();
        Sum load = Sum.constant(-25);
        for (int item = 0; item < weights.length; item++) {
            int taken = program.integer(0, 1);
            load.add(weights[item], taken);
            program.cost().add(-worth[item], taken);
        }
        program.cost().plus(100);
        program.atMostZero(load);
        double best = Double.POSITIVE_INFINITY;
        for (int set = 0; set < 1 << weights.length; set++) {
            int members = set;
            double[] values = IntStream.range(0, weights.length)
                    .mapToDouble(item -> (members >> item) & 1)
                    .toArray();
            if (load.valueAt(values) <= 0) {
                best = Math.min(best, program.cost().valueAt(values));
            }
        }

        LinearSolution solution = MilpSolver.solve(program, NO_LIMITS, new double[weights.length]);

        assertThat(solution.status()).isEqualTo(LinearSolution.Status.OPTIMAL);
        assertThat(solution.bound()).isCloseTo(best, within(1e-7));
        assertThat(program.cost().valueAt(solution.values())).isCloseTo(best, within(1e-7));
    }

    @Test
    void theRelaxationFollowsNewRowsAndFixedVariables() {
        LinearProgram program = new LinearProgram();
        int x = program.integer(0, 10);
        int y = program.variable(0, 10);
        program.cost().add(1, x).add(3, y);
        program.atLeastZero(Sum.of(x).add(1, y).add(1, x).plus(-5));
        LpSolver solver = new LpSolver(program);
        assertThat(solver.solve().bound()).isCloseTo(2.5, within(1e-9));
        program.atLeastZero(Sum.of(y).plus(-1));
        assertThat(solver.solve().values()).containsExactly(new double[] {2, 1}, within(1e-9));
        solver.fix(x, 0);
        assertThat(solver.solve().bound()).isCloseTo(15, within(1e-9));
        solver.fix(y, 1);
        assertThat(solver.solve().status()).isEqualTo(LinearSolution.Status.INFEASIBLE);
        solver.release(x);
        assertThat(solver.solve().bound()).isCloseTo(5, within(1e-9));
    }

    @Test
    void theRelaxationAgreesWithScipAsRowsVariablesAndBoundsChange() {
        Random random = new Random(3);
        int feasible = 0;
        for (int draw = 0; draw < 40; draw++) {
            int size = 5 + 4 * draw;
            LinearProgram program = RandomPrograms.of(random, 0, size);
            LpSolver solver = new LpSolver(program);
            for (int change = 0; change < 3; change++) {
                int variable = random.nextInt(size);
                LinearProgram held = program.copy();
                held.atLeastZero(Sum.of(variable));
                solver.restrict(variable, 0, Double.POSITIVE_INFINITY);
                LinearSolution solution = solver.solve();

                assertThat(solution.bound()).as("draw " + draw).isCloseTo(RandomPrograms.optimum(held), within(1e-4));
                if (solution.found()) {
                    feasible++;
                    assertThat(program.cost().valueAt(solution.values())).isCloseTo(solution.bound(), within(1e-4));
                }
                solver.release(variable);
                program.atMostZero(RandomPrograms.row(random, size)
                        .add(1, program.nonnegative())
                        .plus(-3));
            }
        }
        assertThat(feasible).isBetween(40, 119);
    }

    @Test
    void aLongChainWhoseRowsAreAllBrokenAtFirstIsCoveredByEveryOtherVariable() {
        int size = 15_001;
        LinearProgram program = new LinearProgram();
        IntStream.range(0, size).forEach(k -> program.cost().add(1, program.variable(0, 1)));
        IntStream.range(1, size)
                .forEach(k -> program.atLeastZero(Sum.of(k - 1).add(1, k).plus(-1)));

        LinearSolution solution = new LpSolver(program).solve();

        assertThat(solution.bound()).isCloseTo((size - 1) / 2.0, within(1e-3));
        assertThat(solution.values())
                .containsExactly(
                        IntStream.range(0, size).mapToDouble(k -> k % 2).toArray(), within(1e-6));
    }

    @Test
    void variablesThatHaveLongBeenIdleStillAnswerToNewCutsAndBounds() {
        Random random = new Random(5);
        int size = 400;
        LinearProgram program = new LinearProgram();
        double[] worth = random.doubles(size, 0, 2).toArray();
        Sum count = new Sum();
        for (int k = 0; k < size; k++) {
            int taken = program.variable(0, 1);
            program.cost().add(1, taken);
            count.add(1, taken);
        }
        int max = program.variable(0, size);
        program.atMostZero(count.add(-1, max));
        int operation = program.variable(-1e4, 1e4);
        program.cost().add(1, operation);
        program.atLeastZero(Sum.of(0).add(1, 1).add(1, max).plus(-2));
        LpSolver solver = new LpSolver(program);
        int infeasible = 0;
        for (int round = 1; round <= 48; round++) {
            // Eleven cuts that are nearly alike, and then an upset.
            boolean upset = round % 12 == 0;
            Sum cut = Sum.of(operation);
            for (int k = 0; k < size; k++) {
                cut.add(worth[k] * random.nextDouble(upset ? 0.3 : 0.98, 1.02), k);
            }
            program.atLeastZero(cut);
            int limit = upset ? new int[] {150, 0, 1, 20}[round / 12 - 1] : size;
            int forced = upset ? random.nextInt(2, size) : 0;
            LinearProgram held = program.copy();
            held.atMostZero(Sum.of(max).plus(-limit));
            solver.restrict(max, 0, limit);
            if (upset) {
                held.atLeastZero(Sum.of(forced).plus(-0.5));
                solver.restrict(forced, 0.5, 1);
            }
            LinearSolution solution = solver.solve();

            assertThat(solution.bound()).as("round " + round).isCloseTo(RandomPrograms.optimum(held), within(1e-3));
            if (solution.found()) {
                assertThat(program.cost().valueAt(solution.values())).isCloseTo(solution.bound(), within(1e-3));
                assertThat(cut.valueAt(solution.values())).isGreaterThan(-1e-5);
            }
            infeasible += solution.found() ? 0 : 1;
            solver.release(forced);
        }
        assertThat(infeasible).isEqualTo(2);
    }

    @Test
    void aChangedCoefficientCountsFromTheNextSolve() {
        LinearProgram program = new LinearProgram();
        int x = program.nonnegative();
        program.cost().add(1, x);
        program.atLeastZero(Sum.of(x).plus(-6));
        LpSolver solver = new LpSolver(program);
        assertThat(solver.solve().bound()).isCloseTo(6, within(1e-9));

        solver.setCoefficient(0, x, 3);

        assertThat(solver.solve().bound()).isCloseTo(2, within(1e-9));
    }

    @Test
    void aProgramWithoutALeastCostGetsNoBound() {
        LinearProgram program = new LinearProgram();
        program.cost().add(-1, program.nonnegative());

        assertThat(new LpSolver(program).solve().bound()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}
