package org.gridplan.planning.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Ratio;
import org.gridplan.planning.radiality.Arc;
import org.gridplan.planning.radiality.ArcGraph;
import org.gridplan.planning.radiality.FlowRanges;
import org.gridplan.planning.radiality.Routing;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * The squared voltages of one column: v at each bus, and the product w = v · z that an arc sees, by its McCormick
 * envelope. With z for "the arc is closed" and f for "its parent is present":
 *
 * <pre>
 * v(min) · f ≤ v ≤ v(max) · f      so a bus that is left out has 0
 * 0 ≤ w ≤ v(max) · z
 * w ≤ v − v(min) · (f − z)         at substations; elsewhere {@link Junction} has a tighter row
 * w ≥ v − v(max) · (f − z)         only where a lower voltage could pay
 * </pre>
 *
 * w is then split among the arc's branch options by a disjunction.
 */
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

    /** Upper bounds by bus: the best source's voltage, less the least drops on the way, plus every possible rise. */
    private double[] ceilings() {
        ArcGraph graph = routing.graph;
        double[] drops = graph.arcs().stream().mapToDouble(ranges::minDrop).toArray();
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
        return routing.mayBeAbsent(bus) || min(bus) == max(bus)
                ? between(min(bus), max(bus), routing.present(bus))
                : Sum.of(program.variable(min(bus), max(bus)));
    }

    /** An expression between {@code min} and {@code max} times a quantity that is not negative. */
    private Sum between(double min, double max, Sum quantity) {
        if (min == max) {
            return new Sum().add(max, quantity);
        }
        int multiple = program.nonnegative();
        program.atLeastZero(Sum.of(multiple).add(-min, quantity));
        program.atMostZero(Sum.of(multiple).add(-max, quantity));
        return Sum.of(multiple);
    }

    double min(int bus) {
        return Math.min(max(bus), Math.pow(ranges.lowestPu(bus), 2));
    }

    double max(int bus) {
        return ceilings[bus];
    }

    Sum at(int bus) {
        return atBus[bus];
    }

    /**
     * By branch option: the voltage of an arc's parent while that option is closed, and otherwise 0.
     *
     * @param floor whether to add the envelope's lower side
     */
    List<Sum> switched(Arc arc, boolean floor) {
        int bus = arc.from();
        return routing.choice(arc)
                .split(arc.always() ? atBus[bus] : switched(bus, routing.closed(arc), floor), min(bus), max(bus))
                .parts();
    }

    private Sum switched(int bus, Sum closed, boolean floor) {
        if (min(bus) == max(bus)) {
            return new Sum().add(max(bus), closed);
        }
        Sum open = routing.present(bus).add(-1, closed);
        int product = program.variable(0, max(bus));
        program.atMostZero(Sum.of(product).add(-max(bus), closed));
        if (routing.graph.into(bus).isEmpty()) {
            // At other buses, Junction.handOnVoltage is tighter.
            program.atMostZero(Sum.of(product).add(-1, atBus[bus]).add(min(bus), open));
        }
        if (floor) {
            program.atLeastZero(Sum.of(product).add(-1, atBus[bus]).add(max(bus), open));
        }
        return Sum.of(product);
    }

    /** What a line sees of a bus's voltage, through any ratio there. */
    Sum seen(Ratio ratio, int bus, Sum own) {
        return between(ratio.minSeen(bus), ratio.maxSeen(bus), own);
    }

    /** The bus's own voltage, from what the line sees. */
    Sum own(Ratio ratio, int bus, Sum seen) {
        return between(1 / ratio.maxSeen(bus), 1 / ratio.minSeen(bus), seen);
    }
}
