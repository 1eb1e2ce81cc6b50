package org.gridplan.planning.radiality;

import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/** A quantity that buses and arcs contribute, summed over all that lies below each arc; 0 on an open arc. */
public final class DownstreamSum {
    /** What is summed. Contributions are never negative. */
    public interface Quantity {
        /** What a bus contributes. */
        Sum at(int bus);

        /** The most that a bus contributes. */
        double maxAt(int bus);

        /** What an arc itself adds to the sum on the arcs above it, while it is closed with a branch option. */
        default double along(BranchOption branchOption) {
            return 0;
        }

        /** Whether an arc hands anything up to the arc above it. */
        default boolean passes(Arc arc) {
            return true;
        }

        /** The least sum below a closed arc. */
        double min(Arc arc);

        double max(Arc arc);
    }

    private final Routing routing;
    private final LinearProgram program;
    private final Quantity quantity;
    private final Parts parts;
    /** By arc. */
    private final double[] min;

    private final double[] max;
    private final List<Sum> sums;

    /** Sums on the arcs between some parts. */
    public DownstreamSum(Routing routing, LinearProgram program, Quantity quantity, Parts parts) {
        this.routing = routing;
        this.program = program;
        this.quantity = quantity;
        this.parts = parts;
        ArcGraph graph = routing.graph;
        min = graph.arcs().stream()
                .mapToDouble(arc -> parts.between(arc) ? quantity.min(arc) : 0)
                .toArray();
        max = graph.arcs().stream()
                .mapToDouble(arc -> parts.between(arc) ? quantity.max(arc) : 0)
                .toArray();
        sums = graph.arcs().stream().map(this::addSum).toList();
        IntStream.range(0, parts.count()).forEach(this::balance);
    }

    private boolean known(Arc arc) {
        return max[arc.index()] - min[arc.index()] <= 1e-12 * max[arc.index()];
    }

    private Sum addSum(Arc arc) {
        int k = arc.index();
        Sum sum = new Sum().add(min[k], routing.closed(arc));
        if (!known(arc)) {
            int more = program.variable(0, max[k] - min[k]);
            sum.add(1, more);
            if (!arc.always()) {
                program.atMostZero(Sum.of(more).add(min[k] - max[k], routing.closed(arc)));
            }
        }
        return sum;
    }

    private Sum handedUp(Arc arc) {
        return new Sum().add(1, of(arc)).add(1, routing.choice(arc).weighted(quantity::along));
    }

    private List<Arc> leaving(int part) {
        return parts.outOf(part).stream().filter(quantity::passes).toList();
    }

    private void balance(int part) {
        List<Arc> into = parts.into(part);
        if (into.isEmpty() || (into.size() == 1 && known(into.get(0)))) {
            return;
        }
        Sum balance = from(part);
        into.forEach(arc -> balance.add(-1, of(arc)));
        program.zero(balance);
        // What comes in by one arc cannot go back the same way. Along a chain this makes the relaxation exact.
        for (Arc arc : into) {
            if (into.size() > 1 && !known(arc)) {
                Sum room = new Sum()
                        .add(
                                parts.buses(part).stream()
                                        .mapToDouble(quantity::maxAt)
                                        .sum(),
                                routing.closed(arc))
                        .add(-1, of(arc));
                for (Arc next : leaving(part)) {
                    if (next.always() && next.may().equals(next.must())) {
                        room.add(max[next.index()] + next.route().max(quantity::along), routing.closed(arc));
                    } else if (parts.to(next) != parts.from(arc)) {
                        room.add(1, handedUp(next));
                    }
                }
                program.rarelyAtLeastZero(room);
            }
        }
    }

    /** The sum over a part and all below it. */
    public Sum from(int part) {
        Sum sum = new Sum();
        parts.buses(part).forEach(bus -> sum.add(1, quantity.at(bus)));
        leaving(part).forEach(arc -> sum.add(1, handedUp(arc)));
        return sum;
    }

    public Sum of(Arc arc) {
        return sums.get(arc.index());
    }
}
