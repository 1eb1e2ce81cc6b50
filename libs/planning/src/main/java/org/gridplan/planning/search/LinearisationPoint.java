package org.gridplan.planning.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.heuristics.BranchExchange;
import org.gridplan.planning.heuristics.Estimator;
import org.gridplan.planning.heuristics.FirstBuild;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Blocks;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.OperatingCost;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Scale;
import org.gridplan.planning.radiality.ArcGraph;
import org.gridplan.planning.topology.Fidelity;
import org.gridplan.planning.topology.TopologyMaster;
import org.jspecify.annotations.Nullable;

/**
 * A plan, or a guess at one, around which the operation is approximated. Its units, worst-case distribution and marginal prices
 * decide how periods are aggregated into blocks, from which the estimates and the topology masters are built. A master's bound is
 * valid from any point, and closest near it.
 */
final class LinearisationPoint {
    /** The blocks on which branch exchange estimates a cost. Each further one adds to the work of every estimate. */
    private static final int ESTIMATE_BLOCKS = 3;

    private final Problem problem;
    private final Clock clock;
    private final Build build;
    private final @Nullable Topology sizedFor;

    private final Blocks blocks;
    private volatile @Nullable List<Block> means;

    private LinearisationPoint(Problem problem, Clock clock, Build build, @Nullable Incumbent incumbent) {
        this.problem = problem;
        this.clock = clock;
        this.build = build;
        sizedFor = incumbent == null ? null : incumbent.design().topology();
        blocks = new Blocks(
                problem,
                incumbent == null
                        ? new OperatingCost(problem, problem.scenarios().nominal())
                        : new OperatingCost(problem, incumbent.worstCase(), incumbent.busPrices()),
                Arrays.stream(build.units()).asDoubleStream().toArray(),
                incumbent == null ? new double[0][] : incumbent.margins());
    }

    /** At a build that has not been sized, under the nominal distribution. */
    static LinearisationPoint atGuess(Problem problem, Clock clock, Build guess) {
        return new LinearisationPoint(problem, clock, guess, null);
    }

    /** At the incumbent, or at a first guess while there is none. */
    static LinearisationPoint atIncumbent(Problem problem, Clock clock, @Nullable Incumbent incumbent) {
        return new LinearisationPoint(
                problem,
                clock,
                incumbent == null ? FirstBuild.of(problem) : incumbent.design().build(),
                incumbent);
    }

    Blocks blocks() {
        return blocks;
    }

    int peakPeriod() {
        return blocks.peakPeriod();
    }

    /** Branch exchange on the best estimate of the true cost. */
    BranchExchange exchange() {
        if (means == null) {
            means = blocks.means(ESTIMATE_BLOCKS, List.of());
        }
        return exchange(means, Block.alone(problem, peakPeriod()), false);
    }

    /** Branch exchange on a master's columns. It shares that master's aggregation error, and so favours the same layouts. */
    BranchExchange exchangeOn(List<Block> columns) {
        Block heaviest = columns.stream()
                .max(Comparator.comparingDouble(block -> block.baseKw(problem)))
                .orElseThrow();
        return exchange(columns.stream().filter(block -> block.hours() > 0).toList(), heaviest, true);
    }

    private BranchExchange exchange(List<Block> means, Block peak, boolean relieving) {
        return new BranchExchange(
                new Estimator(problem, blocks.cost().reference(), means, peak, build, sizedFor, relieving), clock);
    }

    /** The columns of a master: a block for each hard period, one for some scarce periods together, and means of the rest. */
    List<Block> columns(Resolution resolution, List<Integer> hardPeriods, List<Integer> scarce) {
        List<Block> columns = blocks.means(resolution.blocks, hardPeriods, scarce);
        return columns.isEmpty() ? List.of(Block.alone(problem, peakPeriod())) : columns;
    }

    /** Builds a topology master, scaled by the incumbent or, without one, by {@code rough}. */
    TopologyMaster master(ArcGraph graph, Scale rough, Fidelity fidelity, List<Block> columns) {
        Scale scale = sizedFor == null ? rough : exchange().scale(sizedFor, FirstBuild.throughputCost(problem));
        return clock.time(
                Clock.Task.TOPOLOGY_MASTER, () -> new TopologyMaster(problem, graph, scale, blocks, columns, fidelity));
    }
}
