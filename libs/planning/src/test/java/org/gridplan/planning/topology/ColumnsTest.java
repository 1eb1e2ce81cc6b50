package org.gridplan.planning.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.Extensions;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.fixtures.Reinforcements;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.BruteForce;
import org.gridplan.planning.DirectWorkers;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Blocks;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.OperatingCost;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Routes;
import org.gridplan.planning.model.Scale;
import org.gridplan.planning.radiality.ArcGraph;
import org.gridplan.planning.radiality.LayoutTree;
import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.Sum;
import org.junit.jupiter.api.Test;

/** The topology master, held at random feasible plans, against their true costs. */
class ColumnsTest {
    private static final int GRIDS = Integer.getInteger("grids", 16);
    private static final int LAYOUTS_PER_GRID = 4;
    private static final int PLANS_PER_GRID = 12;

    @Test
    void theColumnsNeverCostMoreThanThePlanAndMatchItWhenEachPeriodHasItsOwn() {
        Random random = new Random(4);
        int checked = 0;
        for (int seed = 100; seed < 100 + GRIDS; seed++) {
            Problem problem = DirectWorkers.problem(study(seed));
            List<BruteForce.Entry> plans = new BruteForce(problem).feasiblePlans();
            Blocks blocks = blocksOf(problem);
            List<Integer> periods =
                    IntStream.range(0, problem.periods().size()).boxed().toList();
            for (int draw = 0; draw < PLANS_PER_GRID && !plans.isEmpty(); draw++, checked++) {
                BruteForce.Entry plan = plans.get(random.nextInt(plans.size()));
                List<Block> columns =
                        new ArrayList<>(blocks.means(1 + random.nextInt(4), periods.subList(0, random.nextInt(2))));
                columns.add(Block.alone(problem, random.nextInt(periods.size())));

                assertThat(costAt(
                                problem,
                                blocks,
                                columns,
                                new Fidelity(random.nextDouble(0.001, 0.05), random.nextBoolean()),
                                plan))
                        .as("seed " + seed)
                        .isLessThanOrEqualTo(plan.cost() * (1 + 1e-7));
                if (draw == 0) {
                    // This also shows that the linear form of ENS is exact.
                    assertThat(costAt(problem, blocks, blocks.means(1, periods), new Fidelity(1e-4, true), plan))
                            .as("seed " + seed)
                            .isBetween(plan.cost() * (1 - 3e-5), plan.cost() * (1 + 1e-7));
                }
            }
        }
        assertThat(checked).isGreaterThan(60);
    }

    @Test
    void theyStayBelowItWithVaryingPricesStoresDevicesAndTies() {
        Random random = new Random(5);
        int checked = 0;
        for (int seed = 200; seed < 200 + GRIDS; seed++) {
            Problem problem = DirectWorkers.problem(
                    seed % 2 == 0
                            ? Extensions.withDevices(seed)
                            : Extensions.withResources(
                                    seed,
                                    seed % 3 == 2
                                            ? UncertaintySettings.Method.DETERMINISTIC
                                            : UncertaintySettings.Method.STOCHASTIC));
            List<BruteForce.Entry> plans = new BruteForce(problem).feasiblePlans();
            for (int draw = 0; draw < PLANS_PER_GRID && !plans.isEmpty(); draw++, checked++) {
                BruteForce.Entry plan = plans.get(random.nextInt(plans.size()));
                // Any prices on stored energy must give a bound.
                double[][] busPrices = problem.periods().stream()
                        .map(period -> random.doubles(problem.network().busCount(), 0, 0.3)
                                .toArray())
                        .limit(draw % 2 == 0 ? 0 : Long.MAX_VALUE)
                        .toArray(double[][]::new);
                Blocks blocks = new Blocks(
                        problem,
                        new OperatingCost(problem, problem.scenarios().nominal(), busPrices),
                        new double[problem.resources().sized().size()],
                        new double[0][]);
                assertThat(costAt(
                                problem,
                                blocks,
                                blocks.means(
                                        1 + random.nextInt(9),
                                        List.of(random.nextInt(problem.periods().size()))),
                                new Fidelity(0.001, true),
                                plan))
                        .as("seed " + seed)
                        .isLessThanOrEqualTo(plan.cost() + 1e-6 * Math.abs(plan.cost()));
            }
        }
        assertThat(checked).isGreaterThan(60);
    }

    /** Rows that tighten the relaxation are made at fractional points, so only a search shows that they cut off no plan. */
    @Test
    void theTreeFindsEveryLayoutThatHasAPlanBelowItsCutoff() {
        int checked = 0;
        for (int seed = 300; seed < 300 + GRIDS; seed++) {
            Problem problem = DirectWorkers.problem(study(seed));
            List<BruteForce.Entry> plans = new BruteForce(problem)
                    .feasiblePlans().stream()
                            .sorted(Comparator.comparingDouble(BruteForce.Entry::cost))
                            .toList();
            Map<Topology, Double> costs = new LinkedHashMap<>();
            plans.forEach(plan ->
                    costs.putIfAbsent(problem.routes().layout(plan.design().topology()), plan.cost()));
            Blocks blocks = blocksOf(problem);
            List<Block> columns = blocks.means(
                    1, IntStream.range(0, problem.periods().size()).boxed().toList());
            for (Map.Entry<Topology, Double> layout :
                    costs.entrySet().stream().limit(LAYOUTS_PER_GRID).toList()) {
                double cutoff = layout.getValue() * (1 + 1e-6);
                LayoutTree tree = new TopologyMaster(
                                problem,
                                new ArcGraph(new Routes(problem.network()), () -> {}),
                                new Scale(cutoff, 3000, 40),
                                blocks,
                                columns,
                                new Fidelity(1e-4, true))
                        .tree(1e-7 * cutoff);
                List<Topology> found = new ArrayList<>();
                while (!tree.done(cutoff)) {
                    tree.advance(cutoff, false, Deadline.NEVER)
                            .forEach(design -> found.add(problem.routes().layout(design.topology())));
                    tree.exclude(found);
                }

                assertThat(found).as("seed " + seed).contains(layout.getKey());
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(20);
    }

    private static Study study(int seed) {
        return switch (seed % 4) {
            case 1 -> Reinforcements.ofLoads(seed);
            case 3 -> Reinforcements.ofEverything(seed, UncertaintySettings.Method.DETERMINISTIC);
            default -> RandomStudies.of(seed, UncertaintySettings.Method.STOCHASTIC);
        };
    }

    private static double costAt(
            Problem problem, Blocks blocks, List<Block> columns, Fidelity fidelity, BruteForce.Entry plan) {
        TopologyMaster master = new TopologyMaster(
                problem,
                new ArcGraph(new Routes(problem.network()), () -> {}),
                new Scale(plan.cost(), 3000, 40),
                blocks,
                columns,
                fidelity);
        Build build = plan.design().build();
        for (int place = 0; place < build.units().length; place++) {
            master.program.zero(Sum.of(master.build.units(place)).plus(-build.units()[place]));
        }
        for (int site = 0; site < build.stations().shares().length; site++) {
            master.program.zero(Sum.constant(-build.stations().shares()[site]).add(1, master.build.share(site)));
        }
        for (int bus = 0; bus < build.piles().length; bus++) {
            double[] ones = new double[problem.piles().max(bus)];
            Arrays.fill(ones, 1);
            master.program.zero(master.build.weightedPiles(bus, ones).plus(-Math.min(ones.length, build.piles()[bus])));
        }
        double idlePiles = IntStream.range(0, build.piles().length)
                .map(bus -> Math.max(0, build.piles()[bus] - problem.piles().max(bus)))
                .sum();
        return master.anchorAt(plan.design(), Deadline.NEVER).orElseThrow()
                + idlePiles * problem.prices().pile();
    }

    /** As a plan with 300 kW of its first resource sees the periods. */
    private static Blocks blocksOf(Problem problem) {
        double[] units = new double[problem.resources().sized().size()];
        if (units.length > 0) {
            units[0] = 300 / problem.study().wind().unitKw();
        }
        return new Blocks(
                problem, new OperatingCost(problem, problem.scenarios().nominal()), units, new double[0][]);
    }
}
