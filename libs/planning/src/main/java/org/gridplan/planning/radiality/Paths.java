package org.gridplan.planning.radiality;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.gridplan.solver.linear.Sum;

/**
 * Separates path inequalities at a fractional solution. With z for "the arc is closed", and the {@link Routing#leak
 * leak} of an arc for the z of its predecessors less its own:
 *
 * <pre>
 * "the path a₀, a₁, …, aₙ is closed"  ≥  z(a₀) − leak(a₁) − … − leak(aₙ)
 * </pre>
 *
 * The right side is the path's <em>extent</em>. A depth-first walk follows the paths of positive extent, and gathers
 * the sum of extent times the load at each path's end: a linear lower bound on the load below a₀.
 */
public final class Paths {
    /** A walk stops below this extent: going on would lengthen the cut and hardly strengthen it. */
    public static final double MIN_EXTENT = 1e-3;
    /** Limits the recursion. Cutting a walk short only weakens the cut. */
    private static final int MAX_DEPTH = 500;

    private final Routing routing;
    private final Parts parts;
    private final double[] closed;
    private final double[] leaks;
    /** By arc: the number of the last walk that passed it. */
    private final int[] passed;

    private int walk;
    /** The sum that is being gathered, by arc: its coefficients on being closed and on the leak. */
    private final double[] onClosed;

    private final double[] onLeak;
    private final BitSet touched = new BitSet();

    public Paths(Routing routing, Parts parts, double[] values) {
        this.routing = routing;
        this.parts = parts;
        closed = routing.graph.arcs().stream()
                .mapToDouble(arc -> routing.closed(arc).valueAt(values))
                .toArray();
        leaks = routing.graph.arcs().stream()
                .mapToDouble(
                        arc -> parts.between(arc) ? routing.leak(parts, arc).valueAt(values) : 0)
                .toArray();
        passed = new int[closed.length];
        onClosed = new double[closed.length];
        onLeak = new double[closed.length];
    }

    public double closed(Arc arc) {
        return closed[arc.index()];
    }

    /** Starts a walk, which passes each arc at most once. */
    public void newWalk() {
        walk++;
    }

    /** Marks an arc as visited. False if this walk has visited it already. */
    public boolean pass(Arc arc) {
        boolean fresh = passed[arc.index()] != walk;
        passed[arc.index()] = walk;
        return fresh;
    }

    /**
     * Walks down from an arc that is closed to some extent, subtracts the leaks on its way from the gathered sum, and
     * returns the load that it reaches. The caller adds that load times the extent's own expression.
     *
     * @param load by part, never negative
     */
    public double down(Arc arc, double extent, IntToDoubleFunction load) {
        return down(arc, extent, load, 0);
    }

    private double down(Arc arc, double extent, IntToDoubleFunction load, int depth) {
        double reached = load.applyAsDouble(parts.to(arc));
        for (Arc next : parts.outOf(parts.to(arc))) {
            double left = extent - leaks[next.index()];
            if (parts.to(next) != parts.from(arc) && left > MIN_EXTENT && depth < MAX_DEPTH && pass(next)) {
                double below = down(next, left, load, depth + 1);
                onLeak[next.index()] -= below;
                touched.set(next.index());
                reached += below;
            }
        }
        return reached;
    }

    public void addClosed(double factor, Arc arc) {
        onClosed[arc.index()] += factor;
        touched.set(arc.index());
    }

    /** Returns the gathered sum, and starts a new one. */
    public Sum take() {
        Sum sum = new Sum();
        touched.stream().mapToObj(routing.graph.arcs()::get).forEach(arc -> {
            sum.add(onClosed[arc.index()], routing.closed(arc)).add(onLeak[arc.index()], routing.leak(parts, arc));
            onClosed[arc.index()] = 0;
            onLeak[arc.index()] = 0;
        });
        touched.clear();
        return sum;
    }
}
