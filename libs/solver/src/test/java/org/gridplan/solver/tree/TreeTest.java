package org.gridplan.solver.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.RandomPrograms;
import org.gridplan.solver.linear.Sum;
import org.junit.jupiter.api.Test;

class TreeTest {
    private static final double WITHIN = 1e-4;

    @Test
    void itAgreesWithScipAndItsBoundOnlyRises() {
        Random random = new Random(7);
        for (int draw = 0; draw < 40; draw++) {
            LinearProgram program = RandomPrograms.of(random, 6 + draw / 2, draw);
            double optimum = RandomPrograms.optimum(program);

            List<Double> bounds = bounds(new MixedIntegerProgram(program.model(), List.of(), List.of()));

            assertThat(bounds).isSorted().allMatch(bound -> bound <= optimum + 1e-6);
            assertThat(bounds.get(bounds.size() - 1)).as("draw " + draw).isCloseTo(optimum, within(10 * WITHIN));
        }
    }

    @Test
    void theSameProgramGivesTheSameTurns() {
        MixedIntegerProgram program =
                new MixedIntegerProgram(RandomPrograms.of(new Random(1), 60, 30).model(), List.of(), List.of());

        assertThat(bounds(program)).hasSizeGreaterThan(4).isEqualTo(bounds(program));
    }

    /** Parallel lines share a flow F by their conductances, and then lose F² over the sum of those. */
    @Test
    void conesGiveTheBestSetOfParallelLines() {
        Random random = new Random(5);
        double[] resistances = random.doubles(9, 1, 4).toArray();
        double[] prices = random.doubles(9, 1, 3).toArray();
        LinearProgram program = new LinearProgram();
        List<Cone> cones = new ArrayList<>();
        Sum active = Sum.constant(-4);
        Sum reactive = Sum.constant(-3);
        for (int line = 0; line < prices.length; line++) {
            int built = program.integer(0, 1);
            Cone cone = new Cone(
                    program.nonnegative(),
                    program.variable(0, 5),
                    program.variable(0, 5),
                    Sum.of(built),
                    5,
                    resistances[line]);
            program.atMostZero(Sum.of(cone.p()).add(1, cone.q()).add(-7, built));
            program.cost().add(prices[line], built).add(resistances[line], cone.l());
            active.add(1, cone.p());
            reactive.add(1, cone.q());
            cones.add(cone);
        }
        program.zero(active);
        program.zero(reactive);
        double best = IntStream.range(1, 1 << prices.length)
                .mapToDouble(set -> {
                    int[] lines = BitSet.valueOf(new long[] {set}).stream().toArray();
                    return Arrays.stream(lines)
                                    .mapToDouble(line -> prices[line])
                                    .sum()
                            + 25
                                    / Arrays.stream(lines)
                                            .mapToDouble(line -> 1 / resistances[line])
                                            .sum();
                })
                .min()
                .orElseThrow();

        assertThat(bounds(new MixedIntegerProgram(program.model(), cones, List.of())))
                .last()
                .satisfies(bound -> assertThat(bound).isBetween(best - 10 * WITHIN, best + 1e-9));
    }

    @Test
    void requiredRowsLetItListEverySolutionBelowACutoff() {
        LinearProgram program = new LinearProgram();
        IntStream.range(0, 6).forEach(bit -> program.cost().add(1 << bit, program.integer(0, 1)));
        Separator noThirdBit = values -> List.of(Sum.of(2).between(0, 0));
        BranchAndCut tree =
                new BranchAndCut(new MixedIntegerProgram(program.model(), List.of(), List.of(noThirdBit)), WITHIN);
        List<Long> numbers = new ArrayList<>();

        while (!tree.done(11.5)) {
            for (BranchAndCut.Solution solution : tree.advance(11.5, false, Deadline.NEVER)) {
                numbers.add(Math.round(solution.bound()));
                Sum distance = new Sum();
                IntStream.range(0, 6)
                        .forEach(bit -> distance.add(1 - 2 * solution.values()[bit], bit)
                                .plus(solution.values()[bit]));
                tree.require(distance.between(1, Double.POSITIVE_INFINITY));
            }
        }

        assertThat(numbers).containsExactlyInAnyOrder(0L, 1L, 2L, 3L, 8L, 9L, 10L, 11L);
    }

    /** The bound after each turn, with the best solution as the cutoff. */
    private static List<Double> bounds(MixedIntegerProgram program) {
        BranchAndCut tree = new BranchAndCut(program, WITHIN);
        List<Double> bounds = new ArrayList<>();
        for (double cutoff = Double.POSITIVE_INFINITY; !tree.done(cutoff); bounds.add(tree.bound())) {
            for (BranchAndCut.Solution solution : tree.advance(cutoff, Double.isInfinite(cutoff), Deadline.NEVER)) {
                cutoff = Math.min(cutoff, solution.bound());
            }
        }
        return bounds;
    }
}
