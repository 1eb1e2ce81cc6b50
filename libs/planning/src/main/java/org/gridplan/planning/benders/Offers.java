package org.gridplan.planning.benders;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.tightening.BoundTightening;
import org.gridplan.planning.tightening.SitesBelow;

/**
 * The branch options among which one area is sized: all of each route's, less those that bound tightening shows to be overloaded
 * in some period.
 */
final class Offers {
    /**
     * A squared current must exceed its limit by this factor, so that no option is dropped which the AC check's tolerance would
     * pass.
     */
    private static final double CLEARLY = 1.001;

    /** For the same reason, this is added to each rating, in per unit. */
    private static final double CURRENT_TOLERANCE = 1e-4;

    /** The nodes whose routes offer other conductors or parallel circuits. */
    final int[] nodes;

    final SitesBelow sites;

    private final List<List<BranchOption>> branchOptions = new ArrayList<>();
    private List<BoundTightening> bounds = List.of();

    Offers(Problem problem, Area layout) {
        branchOptions.add(List.of());
        IntStream.range(1, layout.size())
                .forEach(node -> branchOptions.add(
                        problem.routes().of(layout.branchOption(node)).branchOptions()));
        nodes = IntStream.range(1, layout.size())
                .filter(node -> problem.routes().of(layout.branchOption(node)).beyondLead())
                .toArray();
        sites = new SitesBelow(problem, layout);
        if (nodes.length > 0) {
            tighten(problem, layout);
            if (dropOverloaded()) {
                tighten(problem, layout);
            }
        }
    }

    private void tighten(Problem problem, Area layout) {
        bounds = IntStream.range(0, problem.periods().size())
                .mapToObj(period -> new BoundTightening(problem, layout, sites, branchOptions, period))
                .toList();
    }

    /** Where all are overloaded the strongest stays, so that the cuts can show by how much it falls short. */
    private boolean dropOverloaded() {
        boolean dropped = false;
        for (int node : nodes) {
            List<BranchOption> all = branchOptions.get(node);
            List<BranchOption> able = all.stream()
                    .filter(branchOption -> bounds.stream()
                            .allMatch(
                                    period -> period.current(node, branchOption).min()
                                            <= CLEARLY * Math.pow(branchOption.maxCurrent() + CURRENT_TOLERANCE, 2)))
                    .toList();
            branchOptions.set(
                    node,
                    able.isEmpty()
                            ? List.of(Collections.max(all, Comparator.comparingDouble(BranchOption::maxCurrent)))
                            : able);
            dropped |= able.size() < all.size();
        }
        return dropped;
    }

    List<BranchOption> at(int node) {
        return branchOptions.get(node);
    }

    BoundTightening in(int period) {
        return bounds.get(period);
    }
}
