package org.gridplan.master.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.grid.Network;
import org.gridplan.grid.internal.Ratio;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/** The squared voltages of one column: each bus's, and what a line sees of them. A bus that is left out has 0. */
final class Voltages {
    private final LinearProgram program;
    private final Routing routing;
    private final Network network;
    private final FlowRanges ranges;
    private final Sum[] atBus;
    private final double[] ceilings;

    Voltages(LinearProgram program, Routing routing, FlowRanges ranges) {
        this.program = program;
        this.routing = routing;
        this.ranges = ranges;
        network = routing.graph.network();
        ceilings = ceilings();
        atBus = IntStream.range(0, network.busCount()).mapToObj(this::add).toArray(Sum[]::new);
    }

    /** No bus is above the best source less the least drops on its way, plus every rise that there can be. */
    private double[] ceilings() {
        ArcGraph graph = routing.graph;
        double[] drops = graph.arcs().stream().mapToDouble(ranges::leastDrop).toArray();
        double[] reached = new double[network.busCount()];
        Deque<Integer> open = new ArrayDeque<>();
        for (Network.Substation substation : network.substations()) {
            reached[substation.bus()] = Math.pow(substation.maxSourcePu(), 2);
            open.add(substation.bus());
        }
        while (!open.isEmpty()) {
            for (Arc arc : graph.outOf(open.remove())) {
                double v = reached[arc.from()] - Math.max(0, drops[arc.index()]);
                if (v > reached[arc.to()]) {
                    reached[arc.to()] = v;
                    open.add(arc.to());
                }
            }
        }
        double rise =
                graph.arcs().stream().anyMatch(arc -> arc.route().corridor().gain() > 1)
                        ? Double.POSITIVE_INFINITY
                        : IntStream.range(0, reached.length)
                                .mapToDouble(bus -> graph.into(bus).stream()
                                        .mapToDouble(arc -> Math.max(0, -drops[arc.index()]))
                                        .max()
                                        .orElse(0))
                                .sum();

        return IntStream.range(0, reached.length)
                .mapToDouble(bus -> Math.min(
                        Math.pow(network.maxPu(bus), 2),
                        Math.max(Math.pow(ranges.lowestPu(bus), 2), reached[bus] + rise)))
                .toArray();
    }

    private Sum add(int bus) {
        return routing.mayBeAbsent(bus) || least(bus) == most(bus)
                ? between(least(bus), most(bus), routing.present(bus))
                : Sum.of(program.variable(least(bus), most(bus)));
    }

    /** Any multiple of a quantity that is not negative, from one factor to another. */
    private Sum between(double least, double most, Sum quantity) {
        if (least == most) {
            return new Sum().add(most, quantity);
        }
        int multiple = program.nonnegative();
        program.atLeastZero(Sum.of(multiple).add(-least, quantity));
        program.atMostZero(Sum.of(multiple).add(-most, quantity));
        return Sum.of(multiple);
    }

    double least(int bus) {
        return Math.min(most(bus), Math.pow(ranges.lowestPu(bus), 2));
    }

    double most(int bus) {
        return ceilings[bus];
    }

    Sum at(int bus) {
        return atBus[bus];
    }

    /** By bundle: the voltage of an arc's parent while that bundle is closed, and otherwise 0. A floor matters only if less can pay. */
    List<Sum> switched(Arc arc, boolean floor) {
        int bus = arc.from();
        return routing.choice(arc)
                .split(arc.always() ? atBus[bus] : switched(bus, routing.closed(arc), floor), least(bus), most(bus))
                .parts();
    }

    private Sum switched(int bus, Sum closed, boolean floor) {
        if (least(bus) == most(bus)) {
            return new Sum().add(most(bus), closed);
        }
        Sum open = routing.present(bus).add(-1, closed);
        int product = program.variable(0, most(bus));
        program.atMostZero(Sum.of(product).add(-most(bus), closed));
        if (routing.graph.into(bus).isEmpty()) {
            // Elsewhere, the bus's junction says more.
            program.atMostZero(Sum.of(product).add(-1, atBus[bus]).add(least(bus), open));
        }
        if (floor) {
            program.atLeastZero(Sum.of(product).add(-1, atBus[bus]).add(most(bus), open));
        }
        return Sum.of(product);
    }

    /** What a line sees of a bus's voltage, through any ratio there. */
    Sum seen(Ratio ratio, int bus, Sum own) {
        return between(ratio.leastSeen(bus), ratio.mostSeen(bus), own);
    }

    /** The bus's own voltage, from what the line sees. */
    Sum own(Ratio ratio, int bus, Sum seen) {
        return between(1 / ratio.mostSeen(bus), 1 / ratio.leastSeen(bus), seen);
    }
}
