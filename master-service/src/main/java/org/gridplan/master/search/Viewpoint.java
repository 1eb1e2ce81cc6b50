package org.gridplan.master.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gridplan.grid.Topology;
import org.gridplan.master.control.Clock;
import org.gridplan.master.exchange.BranchExchange;
import org.gridplan.master.exchange.Estimator;
import org.gridplan.master.exchange.FirstBuild;
import org.gridplan.master.model.Block;
import org.gridplan.master.model.Blocks;
import org.gridplan.master.model.Build;
import org.gridplan.master.model.OperatingCost;
import org.gridplan.master.model.Problem;
import org.gridplan.master.model.Scale;
import org.gridplan.master.sizing.Priced;
import org.gridplan.master.topology.ArcGraph;
import org.gridplan.master.topology.Fidelity;
import org.gridplan.master.topology.TopologyMaster;
import org.jspecify.annotations.Nullable;

/** The problem as it looks from a build: its blocks of periods, and the estimates and masters made with them. */
final class Viewpoint {
    private static final int ESTIMATE_BLOCKS = 3;

    private final Problem problem;
    private final Clock clock;
    private final Build build;
    private final @Nullable Topology sizedFor;

    private final Blocks blocks;
    private volatile @Nullable List<Block> means;

    private Viewpoint(Problem problem, Clock clock, Build build, @Nullable Priced best) {
        this.problem = problem;
        this.clock = clock;
        this.build = build;
        sizedFor = best == null ? null : best.design().topology();
        blocks = new Blocks(
                problem,
                best == null
                        ? new OperatingCost(problem, problem.scenarios().nominal())
                        : new OperatingCost(problem, best.worstCase(), best.busPrices()),
                Arrays.stream(build.units()).asDoubleStream().toArray(),
                best == null ? new double[0][] : best.margins());
    }

    /** From a build that has not been sized. */
    static Viewpoint of(Problem problem, Clock clock, Build guess) {
        return new Viewpoint(problem, clock, guess, null);
    }

    /** From the best plan, or from a first guess while there is none. */
    static Viewpoint ofBest(Problem problem, Clock clock, @Nullable Priced best) {
        return new Viewpoint(
                problem,
                clock,
                best == null ? FirstBuild.of(problem) : best.design().build(),
                best);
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

    /** Branch exchange that sees no more than a master with these columns does, and so is tempted by the same topologies. */
    BranchExchange exchangeSeeing(List<Block> columns) {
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

    TopologyMaster master(ArcGraph graph, Scale rough, Fidelity fidelity, List<Block> columns) {
        Scale scale = sizedFor == null ? rough : exchange().scale(sizedFor, FirstBuild.throughputCost(problem));
        return clock.time(
                Clock.Task.TOPOLOGY_MASTER, () -> new TopologyMaster(problem, graph, scale, blocks, columns, fidelity));
    }
}
