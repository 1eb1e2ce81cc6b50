package org.gridplan.planning.outages;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.planning.model.Choice;
import org.gridplan.planning.radiality.Arc;
import org.gridplan.planning.radiality.ArcGraph;
import org.gridplan.planning.radiality.BusAmounts;
import org.gridplan.planning.radiality.DownstreamSum;
import org.gridplan.planning.radiality.Parts;
import org.gridplan.planning.radiality.Routing;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.tree.Separator;

/**
 * The energy not supplied (ENS) in the topology master, as a linear expression. Each stage of a fault cuts off the load below the
 * nearest device that isolates it. That is the load below the faulted line or {@linkplain Sections section}, plus the
 * <em>bystanders</em> that branch off on the way down to it. For each stage, with z for "closed":
 *
 * <pre>
 * ENS = Σ_arcs hours(arc)·(load below + b(arc)) + certain load beside the arc · fault hours at and below it
 * b(arc) ≥ Σ b(arcs before it) + uncertain load beside it − M(1 − z)      where the arc does not isolate; otherwise b = 0
 * </pre>
 *
 * So only the uncertain bystanders b need a big-M, and {@link BystanderCuts} tightens those. The sum is exact where devices stand
 * at upstream ends and the sizing decides none. Otherwise it is a lower bound: that with the best device at every end, and a tie
 * wherever one could be.
 */
public final class ExactEns {
    private final Routing routing;
    private final ArcGraph graph;
    private final LinearProgram program;
    private final Sections sections;
    private final Parts parts;
    private final BusAmounts demand;

    /** The demand that no tie can reach during this stage. */
    private final Stranded stranded;

    private final DownstreamSum load;

    private ExactEns(Routing routing, LinearProgram program, BusAmounts demand, DownstreamSum all, Sections sections) {
        this.routing = routing;
        this.program = program;
        this.demand = demand;
        this.sections = sections;
        graph = routing.graph;
        parts = sections.parts;
        stranded = new Stranded(
                sections.stage > 0 && graph.network().study().reliability().usesTies());
        load = stranded.rescued.isEmpty() ? all : new DownstreamSum(routing, program, stranded, parts);
    }

    /**
     * The yearly ENS, in hours times the demand's unit, for a program that minimises it. Its cutting planes are added to
     * {@code separators}.
     */
    public static Sum of(Routing routing, LinearProgram program, BusAmounts demand, List<Separator> separators) {
        List<Sections> sections = IntStream.range(
                        0, routing.graph.routes().stages().count())
                .mapToObj(stage -> new Sections(routing, stage))
                .toList();
        // Devices only open as time passes, so the last stage has every arc that an earlier one needs.
        Parts finest = sections.get(sections.size() - 1).parts;
        DownstreamSum load = new DownstreamSum(routing, program, demand, finest);
        List<ExactEns> stages = sections.stream()
                .map(stage -> new ExactEns(routing, program, demand, load, stage))
                .toList();
        Sum total = new Sum();
        // Stages that cut off the same load below a fault share one product with its conductors.
        List<ExactEns> whole =
                stages.stream().filter(ens -> ens.stranded.rescued.isEmpty()).toList();
        for (Arc arc : finest.arcs()) {
            ToDoubleFunction<BranchOption> hours = branchOption -> whole.stream()
                    .mapToDouble(ens -> ens.sections.sign * ens.sections.hours(arc, branchOption))
                    .sum();
            total.add(1, whole.get(0).times(arc, hours, load.of(arc), demand.min(arc), demand.max(arc)));
        }
        stages.stream().filter(ens -> !whole.contains(ens)).forEach(ens -> ens.addStranded(total));
        stages.forEach(ens -> ens.addBystanders(total, separators));
        return total;
    }

    /** A figure of an arc's conductors, times a quantity that is 0 while it is open. */
    private Sum times(Arc arc, ToDoubleFunction<BranchOption> figure, Sum quantity, double min, double max) {
        Choice choice = routing.choice(arc);
        return choice.split(figure, quantity, min, max).weighted(choice.values(figure));
    }

    /** Adds the hours for which faults cut off the load below them that no tie reaches. */
    private void addStranded(Sum total) {
        for (Arc arc : parts.arcs()) {
            ToDoubleFunction<BranchOption> hours = branchOption ->
                    stranded.rescuedAtItsEnd(arc) ? sections.hoursBeyond(arc) : sections.hours(arc, branchOption);
            total.add(1, times(arc, hours, load.of(arc), stranded.min(arc), stranded.max(arc)));
        }
    }

    /** Adds the hours for which faults cut off load that is not below them, but is below the same isolating arc. */
    private void addBystanders(Sum total, List<Separator> separators) {
        if (parts.arcs().stream()
                .allMatch(arc -> arc.route().max(branchOption -> sections.hours(arc, branchOption)) == 0)) {
            return;
        }
        double sign = sections.sign;
        DownstreamSum faults = new DownstreamSum(routing, program, sections, parts);
        List<Arc> inner = parts.arcs().stream().filter(sections::passes).toList();
        List<Arc> heads = parts.arcs().stream().filter(sections::isolates).toList();
        Map<Integer, Integer> uncertain = new HashMap<>();
        inner.forEach(arc -> uncertain.put(arc.index(), program.nonnegative()));
        if (sign > 0 && stranded.rescued.isEmpty()) {
            separators.add(new BystanderCuts(
                    routing,
                    demand,
                    sections,
                    inner.stream()
                            .map(arc -> new BystanderCuts.Exposure(
                                    arc,
                                    Objects.requireNonNull(uncertain.get(arc.index())),
                                    arc.route().min(branchOption -> sections.hours(arc, branchOption))))
                            .toList()));
        }
        Function<Arc, Sum> handedDown =
                arc -> uncertain.containsKey(arc.index()) ? Sum.of(uncertain.get(arc.index())) : new Sum();
        for (Arc arc : inner) {
            List<Arc> before = parts.before(arc);
            Beside beside = beside(arc, before);
            Sum rest = beside.uncertain;
            before.forEach(previous -> rest.add(1, handedDown.apply(previous)));
            double max = heads.stream()
                    .filter(head -> head.may().get(arc.from()))
                    .mapToDouble(demand::max)
                    .max()
                    .orElse(0);
            total.add(sign * beside.certain, faults.of(arc))
                    .add(sign * beside.certain, routing.choice(arc).weighted(sections::along))
                    .add(
                            sign,
                            times(
                                    arc,
                                    branchOption -> sections.hours(arc, branchOption),
                                    handedDown.apply(arc),
                                    0,
                                    max));
            double room = sign > 0 ? Math.max(0, max - beside.certain) : max;
            Sum open = (beside.varies ? Sum.constant(1) : routing.anyClosed(before)).add(-1, routing.closed(arc));
            program.atLeastZero(handedDown.apply(arc).add(-1, rest).add(room, open));
            if (sign < 0) {
                // Switching that is slower than repair rewards bystanders, so they need a ceiling as well.
                program.atMostZero(handedDown.apply(arc).add(-1, rest));
                program.atMostZero(handedDown.apply(arc).add(-room, routing.closed(arc)));
            }
        }
    }

    /** The load that is not below an arc, but in the section that it leaves or below another way out of that. */
    private record Beside(double certain, Sum uncertain, boolean varies) {}

    private Beside beside(Arc arc, List<Arc> before) {
        double certain = 0;
        Sum uncertain = new Sum();
        boolean varies = false;
        for (int bus : parts.buses(parts.from(arc))) {
            certain += demand.certainAt(bus);
            uncertain.add(1, demand.chosenAt(bus));
            varies |= demand.maxAt(bus) > demand.certainAt(bus);
        }
        for (Arc sibling : parts.outOf(parts.from(arc))) {
            if (parts.to(sibling) != parts.to(arc)
                    && stranded.passes(sibling)
                    && before.stream().anyMatch(previous -> parts.from(previous) != parts.to(sibling))) {
                double min = sibling.always() ? stranded.min(sibling) : 0;
                certain += min;
                uncertain.add(1, load.of(sibling)).plus(-min);
                varies |= stranded.max(sibling) > min;
            }
        }
        return new Beside(certain, uncertain, varies);
    }

    /** The demand below an arc, down to the arcs that may head an island with a tie. */
    private final class Stranded implements DownstreamSum.Quantity {
        private final BitSet rescued = new BitSet();
        private final double[] certain = parts.totals(demand::certainAt);

        Stranded(boolean ties) {
            for (Arc arc : ties ? parts.arcs() : List.<Arc>of()) {
                rescued.set(
                        arc.index(),
                        graph.mayHaveTie(arc) && (sections.mayOpen(arc, true) || sections.mayOpen(arc, false)));
            }
        }

        /** Whether even a fault on the arc itself may leave none of it out. */
        boolean rescuedAtItsEnd(Arc arc) {
            return rescued.get(arc.index()) && sections.mayOpen(arc, false);
        }

        @Override
        public Sum at(int bus) {
            return demand.at(bus);
        }

        @Override
        public double maxAt(int bus) {
            return demand.maxAt(bus);
        }

        @Override
        public boolean passes(Arc arc) {
            return !rescued.get(arc.index());
        }

        @Override
        public double min(Arc arc) {
            return rescued.stream()
                            .mapToObj(graph.arcs()::get)
                            .noneMatch(other -> arc.may().get(other.from()))
                    ? demand.min(arc)
                    : certain[parts.to(arc)];
        }

        @Override
        public double max(Arc arc) {
            return demand.max(arc);
        }
    }
}
