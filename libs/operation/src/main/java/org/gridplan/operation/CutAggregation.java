package org.gridplan.operation;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.grid.network.Network;

/**
 * Aggregates a day's optimality cuts for a master that only uses their sum, which stays a valid bound with the same value at the trial.
 * Most of the cuts are then zeros and repeated numbers, which take one bit each on the wire.
 */
final class CutAggregation {

    private CutAggregation() {}

    /**
     * Gathers the constants and slopes in the day's first cut. Those on piles stay with their periods.
     *
     * @param keepMargins whether those on units and capacities stay too, since the master reads a whole plan's margins from them
     */
    static List<Cut> of(List<Conditions> periods, List<Cut> cuts, boolean keepMargins) {
        Cut first = cuts.get(0);
        double[] scalars = new double[4];
        double[] perShare = new double[first.perShare().length];
        double[] perUnit = new double[first.perUnit().length];
        double[] noShares = perShare.clone();
        double[] noUnits = perUnit.clone();
        List<Cut> gathered = new ArrayList<>(cuts.size());
        for (int period = 0; period < cuts.size(); period++) {
            Cut cut = cuts.get(period);
            double[] perPileKw = cut.perPileKw().clone();
            add(
                    scalars,
                    cut.constant() - flatten(periods.get(period), perPileKw),
                    cut.perCapacityKw(),
                    cut.perCapacityKvar(),
                    cut.perExportKw());
            add(perShare, cut.perShare());
            add(perUnit, cut.perUnit());
            gathered.add(
                    keepMargins
                            ? new Cut(
                                    0,
                                    cut.perCapacityKw(),
                                    0,
                                    cut.perExportKw(),
                                    noShares,
                                    cut.perUnit(),
                                    perPileKw,
                                    null)
                            : new Cut(0, 0, 0, 0, noShares, noUnits, perPileKw, null));
        }
        gathered.set(
                0,
                new Cut(
                        scalars[0],
                        keepMargins ? first.perCapacityKw() : scalars[1],
                        scalars[2],
                        keepMargins ? first.perExportKw() : scalars[3],
                        perShare,
                        keepMargins ? first.perUnit() : perUnit,
                        gathered.get(0).perPileKw(),
                        null));
        return gathered;
    }

    private static void add(double[] sum, double... terms) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += terms[k];
        }
    }

    /**
     * Gives one slope to the buses whose piles serve all their demand, and returns what the constant must give up for that. No sizing
     * serves more than the demand, so the cut can only fall.
     */
    private static double flatten(Conditions conditions, double[] slopes) {
        AreaModel model = conditions.model;
        double[] demandKw = new double[slopes.length];
        double steepest = 0;
        for (int k = 0; k < slopes.length && !model.coupled; k++) {
            int control = model.firstControl[model.sizedCount + k];
            boolean ample = control < model.firstControl[model.sizedCount + k + 1]
                    && conditions.max[control] == conditions.whole[control];
            demandKw[k] = ample ? Network.BASE_KVA * conditions.whole[control] : -1;
            steepest = ample ? Math.min(steepest, slopes[k]) : steepest;
        }
        double common = steepest;
        for (int k = 0; k < slopes.length && steepest < 0; k++) {
            common = demandKw[k] >= 0 && slopes[k] <= (1 - Tuning.FLATTENING) * steepest
                    ? Math.max(common, slopes[k])
                    : common;
        }
        double givenUp = 0;
        for (int k = 0; k < slopes.length && steepest < 0; k++) {
            if (demandKw[k] >= 0 && slopes[k] < common) {
                givenUp += (common - slopes[k]) * demandKw[k];
                slopes[k] = common;
            }
        }
        return givenUp;
    }
}
