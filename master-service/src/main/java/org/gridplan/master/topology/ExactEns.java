package org.gridplan.master.topology;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.grid.internal.Bundle;
import org.gridplan.grid.internal.Devices;
import org.gridplan.master.internal.Choice;
import org.gridplan.master.internal.FaultStages;
import org.gridplan.master.internal.Route;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.linear.internal.Separator;

/**
 * The energy not supplied as a linear expression. It is exact where devices stand at upstream ends and no sizing decides who waits.
 * Otherwise it is a lower bound: that with the best device at every end, and a tie wherever one could be.
 *
 * <p>Each stage of a fault cuts off the load below the nearest device that isolates it. That is what lies below the faulted line,
 * plus what branches off on the way down to it. The certain part of what branches off is paired with a flow of fault hours, which
 * needs no big constant; only the uncertain part is handed down the closed arcs.
 */
final class ExactEns {
    private final Routing routing;
    private final ArcGraph graph;
    private final LinearProgram program;
    private final FaultStages stages;
    private final int stage;
    private final BusAmounts demand;

    /** The demand that no tie can reach during this stage. */
    private final Stranded stranded;

    private final Below load;

    /** The arcs with a device that keeps the faults below it from the buses above. */
    private final BitSet isolating = new BitSet();

    /** −1 where switching is slower than repair, so that this stage takes back what the others count. */
    private final double sign;

    private ExactEns(Routing routing, LinearProgram program, BusAmounts demand, Below all, int stage) {
        this.routing = routing;
        this.program = program;
        this.demand = demand;
        this.stage = stage;
        graph = routing.graph;
        stages = graph.routes().stages();
        graph.arcs()
                .forEach(arc -> isolating.set(
                        arc.index(),
                        mayHave(arc, true, device -> stages.isolates(device, stage))
                                || mayHave(arc, false, device -> stages.isolates(device, stage))));
        ReliabilitySettings times = graph.network().study().reliability();
        sign = graph.arcs().stream()
                        .anyMatch(arc -> arc.route().least(bundle -> stages.hours(bundle, stage)) < 0
                                || stages.hours(arc.to(), stage) < 0)
                ? -1
                : 1;
        stranded = new Stranded(stage > 0 && times.usesTies());
        load = stranded.rescued.isEmpty() ? all : new Below(routing, program, stranded);
    }

    private boolean mayHave(Arc arc, boolean upstream, Predicate<Devices.Ability> test) {
        return stages.mayHave(arc.route(), upstream ? arc.from() : arc.to(), upstream, test);
    }

    /** ENS a year, in hours times the unit of the demand, where it is minimised. It adds to some separators. */
    static Sum of(Routing routing, LinearProgram program, BusAmounts demand, List<Separator> separators) {
        Below load = new Below(routing, program, demand);
        List<ExactEns> stages = IntStream.range(
                        0, routing.graph.routes().stages().count())
                .mapToObj(stage -> new ExactEns(routing, program, demand, load, stage))
                .toList();
        Sum total = new Sum();
        // Stages that cut off the same load below a fault share one product with its conductors.
        List<ExactEns> whole =
                stages.stream().filter(ens -> ens.stranded.rescued.isEmpty()).toList();
        for (Arc arc : routing.graph.arcs()) {
            total.add(
                    1,
                    whole.get(0)
                            .times(
                                    arc,
                                    bundle -> whole.stream()
                                            .mapToDouble(ens -> ens.sign * ens.hours(arc, bundle))
                                            .sum(),
                                    load.of(arc),
                                    demand.least(arc),
                                    demand.most(arc)));
            stages.stream()
                    .filter(ens -> !whole.contains(ens) && !ens.stranded.rescuedAtItsEnd(arc))
                    .forEach(ens -> total.add(
                            1,
                            ens.times(
                                    arc,
                                    bundle -> ens.hours(arc, bundle),
                                    ens.load.of(arc),
                                    ens.stranded.least(arc),
                                    ens.stranded.most(arc))));
        }
        stages.forEach(ens -> ens.addBystanders(total, separators));
        return total;
    }

    /** The size of the hours a year that this stage lasts, after the faults of a bundle and of the bus that it feeds. */
    private double hours(Arc arc, Bundle bundle) {
        return sign * stages.hours(bundle, stage) + hoursAt(arc.to());
    }

    private double hoursAt(int bus) {
        return sign * stages.hours(bus, stage);
    }

    /** A figure of an arc's conductors, times a quantity that is 0 while it is open. */
    private Sum times(Arc arc, ToDoubleFunction<Bundle> figure, Sum quantity, double least, double most) {
        Choice choice = routing.choice(arc);
        return choice.split(figure, quantity, least, most).weighted(choice.values(figure));
    }

    /** Adds the hours for which faults cut off load that is not below them, but is below the same isolating arc. */
    private void addBystanders(Sum total, List<Separator> separators) {
        if (graph.arcs().stream().allMatch(arc -> arc.route().most(bundle -> hours(arc, bundle)) == 0)) {
            return;
        }
        Below faults = new Below(routing, program, new Faults());
        List<Arc> inner =
                graph.arcs().stream().filter(arc -> !isolating.get(arc.index())).toList();
        Map<Integer, Integer> uncertain = new HashMap<>();
        inner.forEach(arc -> uncertain.put(arc.index(), program.nonnegative()));
        if (sign > 0 && stranded.rescued.isEmpty()) {
            separators.add(new BystanderCuts(
                    routing,
                    demand,
                    isolating,
                    inner.stream()
                            .map(arc -> new BystanderCuts.Exposure(
                                    arc,
                                    Objects.requireNonNull(uncertain.get(arc.index())),
                                    arc.route().least(bundle -> hours(arc, bundle))))
                            .toList()));
        }
        Function<Arc, Sum> handedDown =
                arc -> uncertain.containsKey(arc.index()) ? Sum.of(uncertain.get(arc.index())) : new Sum();
        List<Arc> heads =
                graph.arcs().stream().filter(arc -> isolating.get(arc.index())).toList();
        for (Arc arc : inner) {
            List<Arc> before = graph.before(arc);
            double certain = demand.certainAt(arc.from());
            Sum rest = new Sum().add(1, demand.chosenAt(arc.from()));
            boolean branches = demand.mostAt(arc.from()) > certain;
            for (Arc sibling : graph.outOf(arc.from())) {
                if (sibling.to() != arc.to()
                        && stranded.passes(sibling)
                        && before.stream().anyMatch(previous -> previous.from() != sibling.to())) {
                    double least = sibling.always() ? stranded.least(sibling) : 0;
                    certain += least;
                    rest.add(1, load.of(sibling)).plus(-least);
                    branches |= stranded.most(sibling) > least;
                }
            }
            before.forEach(previous -> rest.add(1, handedDown.apply(previous)));
            double most = heads.stream()
                    .filter(head -> head.may().get(arc.from()))
                    .mapToDouble(demand::most)
                    .max()
                    .orElse(0);
            total.add(sign * certain, faults.of(arc))
                    .add(sign * certain, routing.choice(arc).weighted(bundle -> sign * stages.hours(bundle, stage)))
                    .add(sign, times(arc, bundle -> hours(arc, bundle), handedDown.apply(arc), 0, most));
            double room = sign > 0 ? Math.max(0, most - certain) : most;
            Sum open = (branches ? Sum.constant(1) : routing.anyClosed(before)).add(-1, routing.closed(arc));
            program.atLeastZero(handedDown.apply(arc).add(-1, rest).add(room, open));
            if (sign < 0) {
                // Switching that is slower than repair rewards bystanders, so they need a ceiling as well.
                program.atMostZero(handedDown.apply(arc).add(-1, rest));
                program.atMostZero(handedDown.apply(arc).add(-room, routing.closed(arc)));
            }
        }
    }

    /** The demand below an arc, down to the arcs that may head an island with a tie. */
    private final class Stranded implements Below.Quantity {
        private final BitSet rescued = new BitSet();

        Stranded(boolean ties) {
            for (Arc arc : ties ? graph.arcs() : List.<Arc>of()) {
                rescued.set(
                        arc.index(),
                        graph.mayHaveTie(arc)
                                && (mayHave(arc, true, device -> stages.opens(device, stage))
                                        || mayHave(arc, false, device -> stages.opens(device, stage))));
            }
        }

        /** Whether even a fault on the arc itself may leave none of it out. */
        boolean rescuedAtItsEnd(Arc arc) {
            return rescued.get(arc.index()) && mayHave(arc, false, device -> stages.opens(device, stage));
        }

        @Override
        public Sum at(int bus) {
            return demand.at(bus);
        }

        @Override
        public double mostAt(int bus) {
            return demand.mostAt(bus);
        }

        @Override
        public boolean passes(Arc arc) {
            return !rescued.get(arc.index());
        }

        @Override
        public double least(Arc arc) {
            return rescued.isEmpty()
                            || graph.arcs().stream()
                                    .noneMatch(
                                            other -> !passes(other) && arc.may().get(other.from()))
                    ? demand.least(arc)
                    : demand.certainAt(arc.to());
        }

        @Override
        public double most(Arc arc) {
            return demand.most(arc);
        }
    }

    /** The hours of the faults below an arc, down to the next isolating arcs. */
    private final class Faults implements Below.Quantity {

        @Override
        public Sum at(int bus) {
            return graph.network().optional(bus)
                    ? new Sum().add(hoursAt(bus), routing.present(bus))
                    : Sum.constant(hoursAt(bus));
        }

        @Override
        public double mostAt(int bus) {
            return hoursAt(bus);
        }

        @Override
        public double along(Bundle bundle) {
            return sign * stages.hours(bundle, stage);
        }

        @Override
        public boolean passes(Arc arc) {
            return !isolating.get(arc.index());
        }

        @Override
        public double least(Arc arc) {
            return reach(arc, next -> next.always() || next.route().fixed(), route -> route.least(this::along));
        }

        @Override
        public double most(Arc arc) {
            return reach(arc, next -> arc.may().get(next.to()), route -> route.most(this::along));
        }

        /** Over the buses that usable arcs lead to, the sum of the most hours of such an arc into each, with the buses' own. */
        private double reach(Arc start, Predicate<Arc> usable, ToDoubleFunction<Route> rate) {
            Map<Integer, Double> highest = new HashMap<>(Map.of(start.to(), hoursAt(start.to())));
            BitSet seen = new BitSet();
            Deque<Arc> open = new ArrayDeque<>(List.of(start));
            while (!open.isEmpty()) {
                for (Arc next : graph.after(open.remove())) {
                    if (passes(next) && usable.test(next) && next.to() != start.to() && !seen.get(next.index())) {
                        seen.set(next.index());
                        highest.merge(next.to(), rate.applyAsDouble(next.route()) + hoursAt(next.to()), Math::max);
                        open.add(next);
                    }
                }
            }
            return highest.values().stream().mapToDouble(each -> each).sum();
        }
    }
}
