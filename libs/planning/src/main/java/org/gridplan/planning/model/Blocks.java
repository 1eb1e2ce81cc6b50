package org.gridplan.planning.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Resource;
import org.gridplan.planning.scenarios.KMeans;

/**
 * Time-series aggregation: weighted k-means groups the periods that load the grid alike, so that a few means stand for them all.
 * Operating cost is convex in a period's data, so by Jensen's inequality a mean costs no more than its periods.
 */
public final class Blocks {

    private final Problem problem;
    private final OperatingCost cost;
    private final double[] hours;

    /**
     * By period: the net load, its kvar, fast charging, generation and half the slow charging; and then any marginal costs,
     * scaled to kW.
     */
    private final double[][] features;

    private final double[] firmKw;
    private final double[] baseKw;
    private final double[] generatedKw;

    /**
     * Takes what a good plan says about the periods.
     *
     * @param units that it builds, which decide how much each series matters
     * @param margins its marginal costs per kWh by period, or none. A mean across a jump in them is a poor one.
     */
    public Blocks(Problem problem, OperatingCost cost, double[] units, double[][] margins) {
        this.problem = problem;
        this.cost = cost;
        hours = cost.weights();
        double peakKw = problem.network().buses().stream().mapToDouble(Bus::pKw).sum();
        double tariff = cost.reference().energy();
        List<Control> outputs = problem.resources().sized().stream()
                .flatMap(resource -> resource.controls().stream())
                .filter(control -> control.role() == Control.Role.OUTPUT)
                .toList();
        features = new double[hours.length][];
        firmKw = new double[hours.length];
        baseKw = new double[hours.length];
        generatedKw = new double[hours.length];
        for (int period = 0; period < hours.length; period++) {
            Block block = Block.alone(problem, period);
            double kvar = IntStream.range(0, problem.network().busCount())
                    .mapToDouble(bus -> problem.demand().baseKvar(bus, block.moment()))
                    .sum();
            double generated = 0;
            for (Control output : outputs) {
                Resource resource = problem.resources().of(output);
                double kw = (resource.existing() + units[output.resource()]) * output.offeredKw(block.moment());
                generated += kw;
                kvar -= output.q() * kw;
                generatedKw[period] += (resource.existing() + resource.max()) * output.offeredKw(block.moment());
            }
            double slow = Arrays.stream(block.slowKw()).sum();
            baseKw[period] = block.baseKw(problem);
            firmKw[period] = baseKw[period] + block.fastKw() - generated;
            features[period] = new double[] {firmKw[period] + slow, kvar, block.fastKw(), generated, slow / 2};
            if (margins.length > 0 && tariff > 0) {
                // A margin that moves by the whole tariff sets a period as far apart as the whole load would.
                features[period] = DoubleStream.concat(
                                Arrays.stream(features[period]),
                                Arrays.stream(margins[period]).map(margin -> margin / tariff * peakKw))
                        .toArray();
            }
        }
    }

    /** The cost whose weights the means have. */
    public OperatingCost cost() {
        return cost;
    }

    /** The period with the highest firm load net of generation. */
    public int peakPeriod() {
        return IntStream.range(0, firmKw.length)
                .boxed()
                .max(Comparator.<Integer>comparingDouble(period -> firmKw[period])
                        .thenComparingDouble(period -> hours[period]))
                .orElseThrow();
    }

    /**
     * Up to {@code max} periods, by falling net firm load, that no earlier one dominates in base load, fast charging and lack of
     * generation.
     */
    public List<Block> possiblePeaks(int max) {
        List<Integer> peaks = new ArrayList<>();
        for (int period : IntStream.range(0, firmKw.length)
                .boxed()
                .sorted(Comparator.comparingDouble(period -> -firmKw[period]))
                .toList()) {
            if (peaks.size() < max
                    && peaks.stream()
                            .noneMatch(peak -> baseKw[peak] >= baseKw[period]
                                    && problem.moment(peak).fastKw()
                                            >= problem.moment(period).fastKw()
                                    && generatedKw[peak] <= generatedKw[period])) {
                peaks.add(period);
            }
        }
        return peaks.stream().map(period -> Block.alone(problem, period)).toList();
    }

    /** A block for each period that is to stand apart, and at most so many more for all the others that have a weight. */
    public List<Block> means(int count, List<Integer> apart) {
        return means(count, apart, List.of());
    }

    /** The same, with one more block for some periods that are to stay together. */
    public List<Block> means(int count, List<Integer> apart, List<Integer> together) {
        Map<Boolean, List<Integer>> weighted = IntStream.range(0, hours.length)
                .filter(period -> hours[period] > 0 && !apart.contains(period))
                .boxed()
                .collect(Collectors.partitioningBy(together::contains));
        return Stream.of(
                        clustered(count, weighted.getOrDefault(false, List.of())),
                        clustered(1, weighted.getOrDefault(true, List.of())),
                        apart.stream()
                                .map(period -> hours[period] > 0
                                        ? Block.mean(problem, new int[] {period}, hours)
                                        : Block.alone(problem, period)))
                .flatMap(blocks -> blocks)
                .toList();
    }

    private Stream<Block> clustered(int count, List<Integer> among) {
        int[] periods = among.stream()
                .sorted(Comparator.comparingDouble(period -> features[period][0]))
                .mapToInt(period -> period)
                .toArray();
        // The first clusters are equal slices of the periods, sorted by net load.
        List<int[]> blocks = KMeans.settle(
                Arrays.stream(periods).mapToObj(period -> features[period]).toArray(double[][]::new),
                Arrays.stream(periods).mapToDouble(period -> hours[period]).toArray(),
                IntStream.range(0, periods.length)
                        .map(k -> k * count / periods.length)
                        .toArray());
        return blocks.stream()
                .map(members -> Block.mean(
                        problem,
                        Arrays.stream(members).map(k -> periods[k]).sorted().toArray(),
                        hours));
    }
}
