package org.gridplan.planning.bounds.districts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Blocks;
import org.gridplan.planning.model.Problem;

/**
 * A lower bound on what the lines of any plan cost in investment, upkeep, losses and outages. It is the sum of a bound
 * for each {@link District}, so their work adds up where that of one tree over all would multiply.
 */
public final class DistrictBound {
    /** Losses are priced at the means of this many blocks of periods. More tighten the bound and slow every node. */
    private static final int BLOCKS = 4;

    /**
     * A district is cut up only if each part has this many loops fewer. Parts give a weaker bound, which pays only if
     * their trees are some hundred times smaller, and a tree grows about fourfold with each loop.
     */
    private static final int MIN_SAVING = 4;

    /** Long sums are rounded, so the bound gives up this share. */
    private static final double ROUNDING = 1e-9;

    private final List<DistrictRefinement> districts;
    private final int corridors;

    /** Takes a good topology, by whose feeders large districts are cut up. The bound holds whichever it is. */
    public DistrictBound(Problem problem, Blocks blocks, Topology guide) {
        this(problem, blocks, guide, MIN_SAVING);
    }

    /** The same, where a district is cut up if each part has at least so many loops fewer. */
    public DistrictBound(Problem problem, Blocks blocks, Topology guide, int minSaving) {
        corridors = problem.network().corridors().all().size();
        double lossPrice = blocks.cost().reference().ofLoss();
        List<DistrictData.Demand> means = blocks.means(BLOCKS, List.of()).stream()
                .map(block -> DistrictData.Demand.of(problem, block, lossPrice))
                .toList();
        DistrictData.Demand peak = DistrictData.Demand.of(problem, Block.alone(problem, blocks.peakPeriod()), 0);
        double[] outageKw = IntStream.range(0, problem.network().busCount())
                .mapToDouble(problem::outageKw)
                .toArray();
        Predicate<Corridor> closed = corridor -> problem.network().corridors().closedIn(corridor, guide) != null;
        districts = District.all(problem.routes()).stream()
                .map(district -> new DistrictRefinement(
                        new DistrictData(problem, district, means, peak, outageKw), district, closed, minSaving))
                .toList();
    }

    /** Infinite if no plan keeps the limits. */
    public double value() {
        double sum = districts.stream().mapToDouble(DistrictRefinement::bound).sum();
        return sum * (1 - Math.signum(sum) * ROUNDING);
    }

    /** A count of the work so far, of which a second does some tens of millions. */
    public long effort() {
        return districts.stream().mapToLong(DistrictRefinement::effort).sum();
    }

    /** Takes a step in the district that has had least work. False if the bound can rise no more. */
    public boolean advance() {
        Optional<DistrictRefinement> next = districts.stream()
                .filter(DistrictRefinement::open)
                .min(Comparator.comparingLong(DistrictRefinement::effort));
        next.ifPresent(DistrictRefinement::advance);
        return next.isPresent();
    }

    /** By corridor: 1 if the layout with the lowest bound closes it. Empty until every district has come down to one. */
    public Optional<double[]> closedCorridors() {
        List<LayoutSet> layouts = districts.stream()
                .flatMap(district -> district.lowest().stream())
                .toList();
        double[] closed = new double[corridors];
        for (LayoutSet layout : layouts) {
            for (int node : layout.order) {
                layout.into(node).forEach(link -> closed[link.corridor().index()] = 1);
            }
        }
        return layouts.size() == districts.size() ? Optional.of(closed) : Optional.empty();
    }
}
