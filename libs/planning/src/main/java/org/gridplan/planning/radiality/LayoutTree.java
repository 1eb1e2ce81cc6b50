package org.gridplan.planning.radiality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Routes;
import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.tree.BranchAndCut;

/**
 * The topology master's {@link BranchAndCut}, seen in layouts and money instead of variables and scaled costs.
 */
public final class LayoutTree {
    /** Translates between a master's variables and layouts. */
    public interface Reading {
        /** The design that an integer solution stands for. */
        Design designAt(double[] values);

        Guide guideAt(double[] values);

        /** The left side of a no-good cut: 0 at the given layout, and at least 1 at every other. */
        Sum distanceFrom(Topology layout);

        /** If an integer solution has a cycle, a subtour elimination cut: negative there, and at no radial layout. */
        Optional<Sum> intoIsland(double[] values);
    }

    /** A relaxation's solution: how far it closes each corridor, and the substations that it mostly has in service. */
    public record Guide(double[] closed, BitSet inService) {}

    private final BranchAndCut tree;
    private final double moneyUnit;
    private final Routes routes;
    private final Reading reading;
    private final Set<Topology> excluded = new HashSet<>();

    public LayoutTree(BranchAndCut tree, double moneyUnit, Routes routes, Reading reading) {
        this.tree = tree;
        this.moneyUnit = moneyUnit;
        this.routes = routes;
        this.reading = reading;
    }

    /** Adds a no-good cut for each topology's layout, which excludes it whatever its branch options. */
    public void exclude(Collection<Topology> topologies) {
        topologies.stream()
                .filter(topology -> !excluded.contains(topology))
                .map(routes::layout)
                .filter(excluded::add)
                .forEach(layout -> tree.require(reading.distanceFrom(layout).between(1, Double.POSITIVE_INFINITY)));
    }

    /** Searches for one turn. Returns the designs found below the cutoff, one for each layout, cheapest first. */
    public List<Design> advance(double cutoff, boolean diving, Deadline deadline) {
        Set<Topology> layouts = new HashSet<>();
        List<Design> found = new ArrayList<>();
        for (BranchAndCut.Solution solution : tree.advance(cutoff / moneyUnit, diving, deadline)) {
            reading.intoIsland(solution.values())
                    .ifPresentOrElse(
                            cut -> tree.require(cut.between(0, Double.POSITIVE_INFINITY)),
                            () -> found.add(reading.designAt(solution.values())));
        }
        return found.stream()
                .filter(each -> layouts.add(routes.layout(each.topology())))
                .toList();
    }

    /** The relaxed solutions at the nodes that the last turn ended with. */
    public List<Guide> guides() {
        return tree.latest().stream().map(reading::guideAt).toList();
    }

    /** A lower bound on every layout that is not excluded. */
    public double bound(double cutoff) {
        // Going to the tree's units and back must not leave a bound a hair below the cutoff that it has reached.
        return tree.bound() >= cutoff / moneyUnit ? cutoff : tree.bound() * moneyUnit;
    }

    /** Whether nothing is left to do below a cutoff. */
    public boolean done(double cutoff) {
        return tree.done(cutoff / moneyUnit);
    }

    /** The work so far, in the measure of {@link BranchAndCut#effort}. */
    public long effort() {
        return tree.effort();
    }

    /** Starts from the pseudo-costs of another master's tree. */
    public void learnFrom(LayoutTree other) {
        tree.learnFrom(other.tree);
    }
}
