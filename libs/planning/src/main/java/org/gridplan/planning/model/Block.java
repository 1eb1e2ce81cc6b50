package org.gridplan.planning.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.search.ScenarioColumn;
import org.gridplan.grid.resources.Moment;
import org.gridplan.grid.resources.Series;

/**
 * An aggregate of periods: their weighted mean, which stands for them as one column of the topology master.
 *
 * @param load the multiplier on peak load
 * @param shares of each period in the mean
 * @param slowDemandKw by bus
 * @param slowKw the part of that demand that the most piles allowed could serve
 * @param moment the mean of every series
 */
public record Block(
        ScenarioColumn column,
        double load,
        double fastKw,

        IntToDoubleFunction shares,
        double[] slowDemandKw,
        double[] slowKw,
        Moment moment) {

    /** The mean of some periods, in rising order, weighted by the hours of a year that each stands for. */
    public static Block mean(Problem problem, int[] periods, double[] yearlyHours) {
        double hours = Arrays.stream(periods)
                .mapToDouble(period -> yearlyHours[period])
                .sum();
        return of(problem, new ScenarioColumn(periods, hours), period -> yearlyHours[period] / hours);
    }

    /** One period, which must be served but does not count towards the cost. */
    public static Block alone(Problem problem, int period) {
        return of(problem, new ScenarioColumn(new int[] {period}, 0), only -> 1);
    }

    private static Block of(Problem problem, ScenarioColumn column, IntToDoubleFunction share) {
        double[] series = new double[problem.moment(0).series().length];
        double fastKw = 0;
        double[] slowKw = new double[problem.network().busCount()];
        double[] slowDemandKw = new double[slowKw.length];
        for (int index : column.periods()) {
            Moment moment = problem.moment(index);
            double weight = share.applyAsDouble(index);
            Arrays.setAll(series, k -> series[k] + weight * moment.series()[k]);
            fastKw += weight * moment.fastKw();
            for (int bus = 0; bus < slowKw.length; bus++) {
                slowDemandKw[bus] += weight * problem.piles().demandKw(bus, index);
                slowKw[bus] += weight
                        * problem.piles()
                                .deliveredKw(bus, index, problem.piles().max(bus));
            }
        }
        return new Block(
                column,
                series[Series.LOAD],
                fastKw,
                period -> Arrays.binarySearch(column.periods(), period) >= 0 ? share.applyAsDouble(period) : 0,
                slowDemandKw,
                slowKw,
                new Moment(series, fastKw, 1));
    }

    public double hours() {
        return column.hoursPerYear();
    }

    /** The base load of all buses together. */
    public double baseKw(Problem problem) {
        return IntStream.range(0, slowKw.length)
                .mapToDouble(bus -> problem.demand().baseKw(bus, moment))
                .sum();
    }
}
