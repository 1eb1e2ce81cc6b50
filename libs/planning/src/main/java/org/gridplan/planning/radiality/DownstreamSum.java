package org.gridplan.planning.radiality;

import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * The sum of a quantity over all that lies below each arc, as a single-commodity flow. With z for "the arc is closed",
 * y for its branch options and s for its sum:
 *
 * <pre>
 * min(a) · z(a) ≤ s(a) ≤ max(a) · z(a)                          big-M, so s is 0 on an open arc
 * Σ s(in) = Σ at(bus) + Σ (s(out) + Σ along(option) · y)        conservation at each part
 * </pre>
 *
 * The arcs out are those that {@link Quantity#passes pass} their sums on. An arc whose range is one point needs no
 * variable.
 */
public final class DownstreamSum {

    /** A range narrower than this share of its upper end is rounding error, and counts as one point. */
    private static final double ROUNDING = 1e-12;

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

    /** Adds the variables and rows for the arcs between the given parts. */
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

    private boolean isConstant(Arc arc) {
        return max[arc.index()] - min[arc.index()] <= ROUNDING * max[arc.index()];
    }

    private Sum addSum(Arc arc) {
        int k = arc.index();
        Sum sum = new Sum().add(min[k], routing.closed(arc));
        if (!isConstant(arc)) {
            int aboveMin = program.variable(0, max[k] - min[k]);
            sum.add(1, aboveMin);
            if (!arc.always()) {
                program.atMostZero(Sum.of(aboveMin).add(min[k] - max[k], routing.closed(arc)));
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
        if (into.isEmpty() || (into.size() == 1 && isConstant(into.get(0)))) {
            return;
        }
        Sum balance = from(part);
        into.forEach(arc -> balance.add(-1, of(arc)));
        program.zero(balance);
        // What comes in by one arc cannot go back the same way. Along a chain this makes the relaxation exact.
        for (Arc arc : into) {
            if (into.size() > 1 && !isConstant(arc)) {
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
                program.lazyAtLeastZero(room);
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
