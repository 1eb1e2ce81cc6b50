package org.gridplan.planning.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Blocks;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Prices;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Scale;
import org.gridplan.planning.outages.ExactEns;
import org.gridplan.planning.radiality.ArcGraph;
import org.gridplan.planning.radiality.BusAmounts;
import org.gridplan.planning.radiality.LayoutTree;
import org.gridplan.planning.radiality.Routing;
import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.tree.BranchAndCut;
import org.gridplan.solver.tree.Cone;
import org.gridplan.solver.tree.MixedIntegerProgram;
import org.gridplan.solver.tree.Separator;

/**
 * The master problem of the column-and-constraint generation: a mixed-integer second-order cone program over all
 * layouts and their conductors. It relaxes the planning problem, so its optimum is a lower bound.
 *
 * <pre>
 * min   cost of the build + cost of the closed lines + price · ENS
 *           + Σ_columns hours · cost of an hour + the operating cost outside the columns
 * s.t.  the closed arcs form a spanning arborescence      {@link Routing}
 *       DistFlow in each scenario column                  {@link ColumnModel}
 *       each substation covers its peaks                  {@link SubstationLoads}
 *       SAIDI ≤ its limit, if there is one                {@link ExactEns}
 *       a no-good cut for each settled layout             {@link LayoutTree#exclude}
 * </pre>
 *
 * Costs in arguments and results are money; the program itself is in the units of a {@link Scale}.
 */
public final class TopologyMaster {

    private final Problem problem;
    final LinearProgram program = new LinearProgram();
    final BuildVariables build;
    private final Routing routing;
    private final Scale scale;
    private final List<Cone> cones = new ArrayList<>();
    private final List<Separator> separators = new ArrayList<>();
    /** The money by which the outer approximation may leave a relaxation's bound too low. */
    private final double precision;

    /**
     * Builds the program.
     *
     * @param columns the means of blocks that partition the periods, and single periods that must be feasible
     */
    public TopologyMaster(
            Problem problem, ArcGraph graph, Scale scale, Blocks blocks, List<Block> columns, Fidelity fidelity) {
        this.problem = problem;
        this.scale = scale;
        build = new BuildVariables(problem, program, false);
        program.named("routing", "");
        routing = new Routing(graph, program, build);
        precision = fidelity.lossError() * scale.lossCost(blocks.cost());
        Sum cost = new Sum()
                .add(1, build.cost())
                .add(problem.prices().ensPerKwh(), ensKwh())
                .add(1, operatingCost(blocks, columns, fidelity));
        cost.add(1, routing.total(problem.prices()::closed));
        program.cost().add(1 / scale.moneyUnit(), cost);
    }

    /** The energy not supplied in a year, by the surrogate if there is one. Also adds the limit on SAIDI. */
    private Sum ensKwh() {
        Network network = problem.network();
        Surrogate surrogate = problem.surrogate();
        Sum ens = new Sum();
        double unitKw = scale.powerUnitKw();
        BusAmounts demand = BusAmounts.withStations(
                problem, build, bus -> problem.outageKw(bus) / unitKw, site -> problem.outageFastKw(site) / unitKw);
        program.named("load below", "");
        if (surrogate != null) {
            ens.plus(surrogate.intercept());
            ens.add(1, routing.total(problem::predictedKwh));
            IntStream.range(0, network.stationSiteCount())
                    .forEach(site -> ens.add(surrogate.perShare()[site], build.share(site)));
            ens.add(1, maxThatProtectionSaves(surrogate));
        } else if (problem.prices().ensPerKwh() > 0) {
            program.named("outages", "");
            ens.add(scale.powerUnitKw(), ExactEns.of(routing, program, demand, separators));
        }
        problem.maxSaidi().ifPresent(this::limitSaidi);
        return ens;
    }

    private void limitSaidi(double max) {
        program.named("limit on SAIDI", "");
        BusAmounts customers = BusAmounts.certain(problem.network(), problem::customerShare);
        program.atMostZero(ExactEns.of(routing, program, customers, separators).plus(-max));
    }

    /** A surrogate's terms for every device and tie that would pay, net of its price, in kWh. A closed corridor has no tie. */
    private Sum maxThatProtectionSaves(Surrogate surrogate) {
        Prices prices = problem.prices();
        DoubleBinaryOperator net =
                (kwh, cost) -> prices.ensPerKwh() > 0 ? Math.min(0, kwh + cost / prices.ensPerKwh()) : 0;
        Sum kwh = Sum.constant(IntStream.range(0, surrogate.perDevice().length)
                .mapToDouble(option -> net.applyAsDouble(surrogate.perDevice()[option], prices.device(option)))
                .sum());
        for (int line = 0; line < surrogate.perTie().length; line++) {
            double saving = net.applyAsDouble(surrogate.perTie()[line], prices.lineInvestment(line));
            kwh.plus(saving)
                    .add(-saving, routing.closed(problem.network().corridors().of(line)));
        }
        return kwh;
    }

    /** Adds the columns. Returns their cost, plus the operating cost that is counted outside them. */
    private Sum operatingCost(Blocks blocks, List<Block> columns, Fidelity fidelity) {
        Sum cost = blocks.cost()
                .rest(columns, period -> routing.graph.maxLossKw(problem, period))
                .in(build);
        Sum unservedKwh = new Sum();
        for (Block block : columns) {
            program.scope("column of period " + block.column().periods()[0]);
            ColumnModel column =
                    new ColumnModel(problem, program, build, routing, blocks.cost(), block, scale, fidelity);
            cones.addAll(column.cones());
            separators.add(column.separator());
            cost.add(block.hours(), column.hourlyCost());
            unservedKwh.add(block.hours(), column.unservedKw());
        }
        program.scope("");
        double unitKwh = columns.stream().mapToDouble(Block::hours).sum() * scale.powerUnitKw();
        if (fidelity.limits() && problem.periods().size() > 1 && unitKwh > 0 && SubstationLoads.fit(problem)) {
            program.named("substation load", "");
            SubstationLoads loads = new SubstationLoads(problem, program, build, routing, scale.powerUnitKw());
            loads.coverPeaks(blocks);
            if (IntStream.range(0, problem.network().busCount()).noneMatch(problem.piles()::waits)) {
                program.atLeastZero(
                        new Sum().add(1 / unitKwh, unservedKwh).add(-1 / unitKwh, loads.unservedKwh(blocks)));
            }
        }
        return cost;
    }

    /**
     * The program's value with the binaries fixed at a design's lines, options and scheme. It lies below the plan's
     * true cost by the aggregation error. It is infinite if the program wrongly excludes the plan, and empty if the
     * solver fails.
     */
    public OptionalDouble anchorAt(Design design, Deadline deadline) {
        double bound = relaxedBound(
                whole().holding(routing.wholeChoices(design.topology())).holding(build.wholeChoices(design.build())),
                rising -> {},
                deadline);
        return bound == Double.NEGATIVE_INFINITY || deadline.mustStop()
                ? OptionalDouble.empty()
                : OptionalDouble.of(bound);
    }

    /** The lower bound of the continuous relaxation, without separated cuts. */
    public double relaxedBound(Deadline deadline) {
        return relaxedBound(rising -> {}, deadline);
    }

    /** The same, with a listener to the bounds on the way there. */
    public double relaxedBound(DoubleConsumer rising, Deadline deadline) {
        return relaxedBound(new MixedIntegerProgram(program.model(), cones, List.of()), rising, deadline);
    }

    private MixedIntegerProgram whole() {
        return new MixedIntegerProgram(program.model(), cones, separators);
    }

    private double relaxedBound(MixedIntegerProgram relaxed, DoubleConsumer rising, Deadline deadline) {
        return scale.moneyUnit()
                * BranchAndCut.relaxedBound(
                        relaxed,
                        precision / scale.moneyUnit(),
                        bound -> rising.accept(bound * scale.moneyUnit()),
                        deadline);
    }

    /** A new search tree, whose bounds fall short of its nodes' relaxations by at most an amount of money. */
    public LayoutTree tree(double within) {
        return new LayoutTree(
                new BranchAndCut(whole(), within / scale.moneyUnit()), scale.moneyUnit(), problem.routes(), routing);
    }
}
