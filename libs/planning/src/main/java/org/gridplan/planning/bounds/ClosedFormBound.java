package org.gridplan.planning.bounds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.FaultStages;
import org.gridplan.planning.model.OperatingCost;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.radiality.ArcGraph;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;

/**
 * A lower bound on every plan's cost that needs no solver. It drops all network limits, so that the cost separates and
 * each term can be minimised by itself:
 *
 * <pre>
 * bound = operation at the tariff, with the units and piles that pay
 *       + the cheapest stations + the forced lines
 *       + price · the losses of the {@link ResistorMesh}
 *       + Σ_buses the cheapest line at the bus
 *       + price · Σ_buses load · the outage hours of the bus's most reliable path
 * </pre>
 */
public final class ClosedFormBound {
    /** An artificial vertex that feeds all substations. */
    private static final int SUPPLY = -1;

    private ClosedFormBound() {}

    /** The bound on the true cost of every plan. */
    public static double of(Problem problem) {
        OperatingCost cost = new OperatingCost(problem, problem.scenarios().nominal());
        return besideLines(problem, cost)
                + losses(problem, cost)
                + lines(problem)
                + problem.prices().ensPerKwh() * ensKwh(problem);
    }

    /** The part that does not depend on which lines are closed. */
    public static double besideLines(Problem problem, OperatingCost cost) {
        return operation(problem, cost) + stations(problem) + problem.prices().forcedLines();
    }

    /** The operation at the tariff, with every unit and pile that pays or is forced. */
    private static double operation(Problem problem, OperatingCost operating) {
        Resources resources = problem.resources();
        // The graph takes long on a large grid, and is needed only where losses earn money.
        ArcGraph graph = IntStream.range(0, problem.periods().size())
                        .anyMatch(period -> problem.tariff(period).ofLoss() < 0)
                ? new ArcGraph(problem.routes(), () -> {})
                : null;
        OperatingCost.Rest rest = operating.rest(
                List.of(), period -> Objects.requireNonNull(graph).maxLossKw(problem, period));
        double pile = problem.prices().pile();
        double cost = rest.constant();
        for (Resource.Table table : Resource.Table.values()) {
            List<Integer> places = resources
                    .in(table)
                    .filter(place -> place < rest.perUnit().length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(place -> netCost(resources, rest, place)))
                    .toList();
            long left = resources.maxInAll(table)
                    - places.stream()
                            .mapToLong(place -> resources.all().get(place).min())
                            .sum();
            for (int place : places) {
                Resource resource = resources.all().get(place);
                long more = netCost(resources, rest, place) < 0
                        ? Math.max(0, Math.min(left, resource.max() - resource.min()))
                        : 0;
                cost += (resource.min() + more) * netCost(resources, rest, place);
                left -= more;
            }
        }
        return cost
                + Arrays.stream(rest.perPile())
                        .flatMapToDouble(Arrays::stream)
                        .map(saving -> Math.min(0, pile + saving))
                        .sum();
    }

    private static double netCost(Resources resources, OperatingCost.Rest rest, int place) {
        return resources.all().get(place).yearlyCost() + rest.perUnit()[place];
    }

    private static double losses(Problem problem, OperatingCost cost) {
        int[] periods = IntStream.range(0, cost.weights().length)
                .filter(period -> cost.weights()[period] > 0)
                .toArray();
        if (periods.length == 0) {
            return 0;
        }
        Block mean = Block.mean(problem, periods, cost.weights());
        return mean.hours() * cost.reference().ofLoss() * new ResistorMesh(problem, mean).minLossKw();
    }

    private static double stations(Problem problem) {
        return problem.charging().unlisted() != null
                ? 0
                : problem.stations().listed().stream()
                        .mapToDouble(problem.prices()::stations)
                        .min()
                        .orElse(0);
    }

    /** Each bus that needs supply, but a substation's, is fed by a line of its own. */
    private static double lines(Problem problem) {
        Network network = problem.network();
        return IntStream.range(0, network.busCount())
                .filter(bus -> network.substationAt(bus) < 0 && !network.optional(bus))
                .mapToDouble(bus -> Arrays.stream(network.linesAt(bus))
                        .mapToDouble(problem.prices()::closedLine)
                        .min()
                        .orElse(0))
                .sum();
    }

    /**
     * A bus is out for every fault on its own path, until the repair or until a tie closes. So its shortest path, by
     * failure rate times that wait, bounds its outage hours.
     */
    private static double ensKwh(Problem problem) {
        Network network = problem.network();
        FaultStages stages = problem.routes().stages();
        double soonest = problem.study().reliability().usesTies() ? stages.start(1) : Double.POSITIVE_INFINITY;
        Graph<Integer, DefaultWeightedEdge> hours = new WeightedPseudograph<>(DefaultWeightedEdge.class);
        IntStream.range(SUPPLY, network.busCount()).forEach(hours::addVertex);
        network.substations().forEach(substation -> Graphs.addEdge(hours, SUPPLY, substation.bus(), 0));
        for (int bus = 0; bus < network.busCount(); bus++) {
            for (int line : network.linesAt(bus)) {
                int other = network.branch(line).other(bus);
                if (bus < other) {
                    double wait = Math.min(soonest, stages.devices().lineRepairHours(line));
                    Graphs.addEdge(hours, bus, other, network.line(line).failuresPerYear() * wait);
                }
            }
        }
        var paths = new DijkstraShortestPath<>(hours).getPaths(SUPPLY);
        return IntStream.range(0, network.busCount())
                .filter(bus -> Double.isFinite(paths.getWeight(bus)))
                .mapToDouble(bus -> paths.getWeight(bus) * problem.outageKw(bus))
                .sum();
    }
}
