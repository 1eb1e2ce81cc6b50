package org.gridplan.planning.control;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Branch and bound that always takes the open node with the lowest bound. It knows nothing of what a node is: its caller bounds and
 * branches. Not safe on several threads.
 */
public final class BestFirstSearch<N> {
    /** Works on a node that has been taken off the queue. */
    public interface Branching<N> {
        /** Adds what takes the node's place, if anything. False if it can do nothing, which puts the node back and ends the run. */
        boolean expand(N node);
    }

    private final ToDoubleFunction<N> bound;
    private final Queue<N> open;

    /** Takes a node's lower bound, by which the nodes are ordered, and a tie-break. */
    public BestFirstSearch(ToDoubleFunction<N> bound, Comparator<N> ofEquals) {
        this.bound = bound;
        open = new PriorityQueue<>(Comparator.comparingDouble(bound).thenComparing(ofEquals));
    }

    /** Adds an open node. */
    public void add(N node) {
        open.add(node);
    }

    /** The node that is next. */
    public Optional<N> lowest() {
        return Optional.ofNullable(open.peek());
    }

    /** A bound on all that is open; infinite where nothing is. */
    public double bound() {
        return open.isEmpty() ? Double.POSITIVE_INFINITY : bound.applyAsDouble(open.element());
    }

    public Stream<N> open() {
        return open.stream();
    }

    /** Expands up to a number of nodes, for as long as the lowest is worth it. */
    public void run(long maxNodes, Predicate<N> worthIt, Branching<N> branching) {
        for (long left = maxNodes; left > 0 && !open.isEmpty() && worthIt.test(open.element()); left--) {
            N node = open.remove();
            if (!branching.expand(node)) {
                open.add(node);
                return;
            }
        }
    }
}
