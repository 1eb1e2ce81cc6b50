package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Problem;
import org.gridplan.solver.linear.Sum;

/**
 * A Benders cut of one supply area: a weighted sum of its periods' cuts, affine in the sizing.
 *
 * <pre>
 * constant + perCapacityKw·kW + perCapacityKvar·kvar + perExportKw·export
 *          + Σ perShare·share + Σ perUnit·units + Σ perPile·pile + the conductors' terms
 * </pre>
 *
 * As an optimality cut it is a lower bound on the area's yearly operating cost, and as a feasibility cut one on its shortfall in
 * kW. Each single pile has its own slope, so that it is priced by the hours in which it is used.
 *
 * @param perPile by the area's bus, then by pile
 */
record AreaCut(
        double constant,
        double perCapacityKw,
        double perCapacityKvar,
        double perExportKw,
        double[] perShare,
        double[] perUnit,
        double[][] perPile,
        ConductorTerms conductors) {
    /** Adds up the cuts of the periods that have a weight. */
    static AreaCut of(
            Problem problem,
            AreaIndex area,
            double[] weights,
            IntFunction<Cut> cutOfPeriod,
            ConductorTerms conductors) {
        double[] scalars = new double[4];
        double[] perShare = new double[area.stationSites().length];
        double[] perUnit = new double[area.sized().length];
        double[][] perPileKw = new double[weights.length][];
        for (int period = 0; period < weights.length; period++) {
            double weight = weights[period];
            if (weight != 0) {
                Cut cut = cutOfPeriod.apply(period);
                add(
                        weight,
                        new double[] {cut.constant(), cut.perCapacityKw(), cut.perCapacityKvar(), cut.perExportKw()},
                        scalars);
                add(weight, cut.perShare(), perShare);
                add(weight, cut.perUnit(), perUnit);
                perPileKw[period] = cut.perPileKw();
            }
        }
        double[][] perPile = new double[area.buses().length][];
        Arrays.setAll(
                perPile,
                k -> problem.piles()
                        .savings(
                                area.buses()[k],
                                period -> weights[period] == 0 ? 0 : weights[period] * perPileKw[period][k]));
        return new AreaCut(scalars[0], scalars[1], scalars[2], scalars[3], perShare, perUnit, perPile, conductors);
    }

    private static void add(double weight, double[] slopes, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += weight * slopes[k];
        }
    }

    /** This cut in a program's variables, with its trial's conductors. */
    Sum in(BuildVariables build, AreaIndex area) {
        int substation = area.area().substation();
        Sum sum = Sum.constant(constant)
                .add(perCapacityKw, build.capacity(substation, SubstationOption::capacityKw))
                .add(perCapacityKvar, build.capacity(substation, SubstationOption::capacityKvar))
                .add(perExportKw, build.capacity(substation, SubstationOption::exportKw));
        for (int k = 0; k < perShare.length; k++) {
            sum.add(perShare[k], build.share(area.stationSites()[k]));
        }
        for (int k = 0; k < perUnit.length; k++) {
            sum.add(perUnit[k], build.units(area.sized()[k]));
        }
        for (int k = 0; k < perPile.length; k++) {
            sum.add(1, build.weightedPiles(area.buses()[k], perPile[k]));
        }
        return sum;
    }
}
