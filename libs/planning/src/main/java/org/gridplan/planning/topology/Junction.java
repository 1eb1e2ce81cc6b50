package org.gridplan.planning.topology;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridplan.planning.radiality.Arc;
import org.gridplan.planning.radiality.FlowRanges;
import org.gridplan.planning.radiality.Power;
import org.gridplan.planning.radiality.Routing;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * Valid inequalities at one bus, for each side from which it can be fed. Without them a fractional solution lets one
 * side carry the other's load, and so loses as little as a mesh. With S for the arcs in from one side, T for the arcs
 * out that only S can feed, z for "closed", and s for the least load that joins the flow here:
 *
 * <pre>
 * Σ_S arriving − Σ_T sent ≥ s · z(S)                           for P and for Q
 * Σ_S ℓ − Σ_T ℓ ≥ Σ_P,Q (s² · z(S) + 2s · Σ_T sent) / v(max)   in a single period; weaker where power may flow back
 * Σ_B delivered − v(a) ≥ v(min) · (z(B) − z(a))                for each arc a out, with its predecessors B
 * </pre>
 */
final class Junction {
    private final LinearProgram program;
    private final Routing routing;
    private final FlowRanges ranges;
    private final List<ArcFlow> flows;
    private final double unitKw;
    private final int bus;
    private final List<Arc> into;

    Junction(LinearProgram program, Routing routing, FlowRanges ranges, List<ArcFlow> flows, double unitKw, int bus) {
        this.program = program;
        this.routing = routing;
        this.ranges = ranges;
        this.flows = flows;
        this.unitKw = unitKw;
        this.bus = bus;
        into = routing.graph.into(bus);
    }

    /** For each neighbour, two sides: the arcs in from it, and the arcs in from all the others. */
    private List<List<Arc>> sides() {
        return into.stream()
                .map(Arc::from)
                .distinct()
                .flatMap(from -> Stream.of(true, false)
                        .map(same -> into.stream()
                                .filter(arc -> (arc.from() == from) == same)
                                .toList()))
                .filter(side -> !side.isEmpty())
                .filter(new HashSet<List<Arc>>()::add)
                .toList();
    }

    private boolean fedOnlyBy(List<Arc> side, Arc next) {
        return side.containsAll(routing.graph.before(next));
    }

    private Sum total(List<Arc> arcs, Function<ArcFlow, Sum> part) {
        Sum sum = new Sum();
        arcs.forEach(arc -> sum.add(1, part.apply(flows.get(arc.index()))));
        return sum;
    }

    /** What arrives from one side covers the bus's own load, and the arcs that only that side can feed. */
    void balanceEachSide() {
        for (List<Arc> side : sides()) {
            for (Power power : side.size() < into.size() ? Power.values() : new Power[0]) {
                Sum surplus = total(side, flow -> flow.arriving(power));
                double min = ranges.minAt(bus, power);
                for (Arc next : routing.graph.outOf(bus)) {
                    if (fedOnlyBy(side, next)) {
                        surplus.add(-1, flows.get(next.index()).sent(power));
                    } else if (!Collections.disjoint(side, routing.graph.before(next))) {
                        min += next.always() ? ranges.min(next, power) : Math.min(0, ranges.min(next, power));
                    }
                }
                if (Double.isFinite(min)) {
                    program.lazyAtLeastZero(surplus.add(-min / unitKw, routing.anyClosed(side)));
                }
            }
        }
    }

    /** An arc sees the voltage that the arcs before it deliver, less what they deliver while it is open. */
    void handOnVoltage(double min) {
        for (Arc next : routing.graph.outOf(bus)) {
            List<Arc> before = routing.graph.before(next);
            if (!next.always() && !into.isEmpty()) {
                program.lazyAtLeastZero(total(before, ArcFlow::delivered)
                        .add(-1, flows.get(next.index()).parentVoltage())
                        .add(-min, routing.anyClosed(before))
                        .add(min, routing.closed(next)));
            }
        }
    }

    /**
     * In a single period, a squared current grows by at least (s² + 2sS)/v where a load s joins a flow S. That is linear, so
     * along a chain the relaxation pays for each place at which it is open, and not only for their mean.
     */
    void growCurrents(double minV, double maxV) {
        if (Stream.concat(into.stream(), routing.graph.outOf(bus).stream())
                .anyMatch(arc -> arc.route().corridor().gain() > 1)) {
            return;
        }
        for (List<Arc> side : sides()) {
            List<Arc> after = routing.graph.outOf(bus).stream()
                    .filter(next -> !Collections.disjoint(side, routing.graph.before(next)))
                    .toList();
            List<Arc> main = after.stream()
                    .filter(next -> !next.always() && fedOnlyBy(side, next))
                    .toList();
            if (!main.isEmpty()) {
                Sum growth = total(side, ArcFlow::current).add(-1, total(main, ArcFlow::current));
                if (Arrays.stream(Power.values())
                        .allMatch(power -> subtractGrowth(growth, power, side, after, main, minV, maxV))) {
                    program.lazyAtLeastZero(growth);
                }
            }
        }
    }

    /**
     * Subtracts from {@code growth} the least that P, or Q, adds to the squared current. False if that has no bound.
     *
     * @param after the arcs out that the side can feed
     * @param main those of them that may be open and that only the side can feed
     */
    private boolean subtractGrowth(
            Sum growth, Power power, List<Arc> side, List<Arc> after, List<Arc> main, double minV, double maxV) {
        double min = ranges.minAt(bus, power);
        double max = ranges.maxAt(bus, power);
        for (Arc other : after) {
            if (!main.contains(other)) {
                min += other.always() ? ranges.min(other, power) : Math.min(0, ranges.min(other, power));
                max += Math.max(other.always() ? Double.NEGATIVE_INFINITY : 0, ranges.max(other, power));
            }
        }
        min /= unitKw;
        max /= unitKw;
        growth.add(-Math.pow(Math.max(0, min), 2) / maxV, routing.anyClosed(side));
        for (Arc next : main) {
            double reverse = Math.max(0, -ranges.min(next, power)) / unitKw;
            double beside = main.stream()
                            .filter(other -> other.index() != next.index())
                            .mapToDouble(other -> Math.max(0, ranges.max(other, power)))
                            .sum()
                    / unitKw;
            // With u = s/v in a range and S ≥ −reverse, uS ≥ low · S − (high − low) · reverse.
            double low = min / (min < 0 ? minV : maxV);
            double high = max / (max < 0 ? maxV : minV);
            double lost = reverse > 0 ? reverse * (high - low + beside / minV) : 0;
            if (!Double.isFinite(lost + low)) {
                return false;
            }
            growth.add(-2 * low, flows.get(next.index()).sent(power)).add(2 * lost, routing.closed(next));
        }
        return true;
    }
}
