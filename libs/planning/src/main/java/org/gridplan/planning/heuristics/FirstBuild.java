package org.gridplan.planning.heuristics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Economics;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Protection;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.OperatingCost;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Stations;

/** A build to start from, by what pays on a grid without limits. */
public final class FirstBuild {
    private FirstBuild() {}

    /** The cheapest stations, the piles that pay, units where they pay, and what is forced. It builds no option. */
    public static Build of(Problem problem) {
        Network network = problem.network();
        double[] hours = problem.yearlyHours(problem.scenarios().nominal());
        int[] options = new int[network.substations().size()];
        Arrays.fill(options, Build.NO_OPTION);
        Stations.Choice stations = problem.stations().listed().stream()
                .min(Comparator.comparingDouble(problem.prices()::stations))
                .orElseThrow();
        int[] piles = new int[network.busCount()];
        problem.resources()
                .in(Resource.Table.PILES)
                .mapToObj(problem.resources().all()::get)
                .forEach(row -> piles[row.bus()] = (int) Math.max(
                        row.min(),
                        row.controls().stream()
                                .flatMapToDouble(serve -> Arrays.stream(problem.piles()
                                        .savings(
                                                row.bus(),
                                                period -> hours[period]
                                                        * Math.min(
                                                                0,
                                                                problem.tariff(period)
                                                                        .ofMore(
                                                                                serve,
                                                                                problem.tariff(period)
                                                                                        .energy(),
                                                                                0)))))
                                .filter(saving -> saving + row.yearlyCost() < 0)
                                .count()));
        List<DeviceOption> devices = problem.study().deviceOptions();
        return new Build(
                options,
                stations,
                units(problem),
                piles,
                new Protection(
                        IntStream.range(0, devices.size())
                                .filter(option -> network.decisions()
                                        .on(devices.get(option))
                                        .forced())
                                .boxed()
                                .toList(),
                        List.of()));
    }

    /**
     * Units that pay are spread evenly up to their table's limit. Without one, the grid is likely to limit them, so
     * half are built.
     */
    private static int[] units(Problem problem) {
        Network network = problem.network();
        Resources resources = problem.resources();
        double[] perUnit = new OperatingCost(problem, problem.scenarios().nominal())
                .rest(List.of(), period -> 0)
                .perUnit();
        int[] units = resources.sized().stream().mapToInt(Resource::min).toArray();
        for (Resource.Table table : Resource.Table.values()) {
            int[] paying = resources
                    .in(table)
                    .filter(place -> place < units.length)
                    .filter(place -> {
                        Resource resource = resources.all().get(place);
                        return resource.yearlyCost() + perUnit[place] < 0
                                && network.substationAt(resource.bus()) < 0
                                && !network.optional(resource.bus());
                    })
                    .toArray();
            long left = resources.maxInAll(table) < Integer.MAX_VALUE
                    ? resources.maxInAll(table)
                            - resources
                                    .in(table)
                                    .mapToLong(place -> units[place])
                                    .sum()
                    : Arrays.stream(paying)
                                    .mapToLong(
                                            place -> resources.all().get(place).max() - units[place])
                                    .sum()
                            / 2;
            for (long before = -1; left > 0 && left != before; ) {
                before = left;
                for (int k = 0; k < paying.length && left > 0; k++) {
                    if (units[paying[k]] < resources.all().get(paying[k]).max()) {
                        units[paying[k]]++;
                        left--;
                    }
                }
            }
        }
        return units;
    }

    /** What the energy and charging of a year are worth, as a measure of a plan's cost. */
    public static double throughputCost(Problem problem) {
        double meanKw = IntStream.range(0, problem.network().busCount())
                        .mapToDouble(problem.demand()::meanKwWithoutStations)
                        .sum()
                + problem.demand().meanFastKw();
        Economics prices = problem.study().economics();
        return meanKw
                        * 24
                        * prices.daysPerYear()
                        * IntStream.range(0, problem.periods().size())
                                .mapToDouble(period ->
                                        Math.abs(problem.tariff(period).energy()))
                                .average()
                                .orElse(0)
                + problem.prices().stations(problem.stations().listed().get(0));
    }
}
