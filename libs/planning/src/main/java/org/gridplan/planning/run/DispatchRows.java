package org.gridplan.planning.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.edge.Operations;
import org.gridplan.planning.model.Problem;

/** A plan's dispatch, as a result lists it. */
final class DispatchRows {

    private DispatchRows() {}

    /** Takes an assessment that was made in detail. */
    static List<PlanDetails.DispatchRow> of(Assessment assessment) {
        return IntStream.range(0, assessment.operations.size())
                .mapToObj(period -> row(assessment, period))
                .toList();
    }

    private static PlanDetails.DispatchRow row(Assessment assessment, int period) {
        Problem problem = assessment.problem;
        Dispatch.Operation at = assessment.operations.get(period);
        List<Resource> resources = problem.resources().all();
        boolean plain = plain(problem);
        Map<String, Double> generationKw = new LinkedHashMap<>();
        Map<String, Double> storageKw = new LinkedHashMap<>();
        Map<String, Double> storedKwh = new LinkedHashMap<>();
        inPlace(assessment, Resource.Table.GENERATORS).forEach(place -> {
            Generator row =
                    problem.study().generators().get(resources.get(place).row());
            if (row.unitKw() > 0) {
                generationKw.merge(row.kind(), at.outputs().get(place).kw(), Double::sum);
            }
        });
        inPlace(assessment, Resource.Table.STORAGE).forEach(place -> {
            storageKw.put(resources.get(place).id(), at.outputs().get(place).kw());
            storedKwh.put(resources.get(place).id(), at.outputs().get(place).storedKwh());
        });
        return new PlanDetails.DispatchRow(
                problem.scenarios().scenarioOf(period).id(),
                problem.scenarios().clockHourOf(period),
                at.baseLoadKw(),
                at.fastChargingKw(),
                at.slowChargingKw(),
                at.unservedChargingKw(),
                Operations.wind(at).kw(),
                Operations.wind(at).curtailedKw(),
                at.purchasedKw(),
                at.lossKw(),
                assessment.hourlyCosts[period],
                at.minVoltagePu(),
                at.maxVoltagePu(),
                at.maxLoading(),
                plain ? null : problem.tariff(period).energy(),
                plain ? null : at.slowDemandKw(),
                generationKw,
                Operations.generators(at).curtailedKw(),
                storageKw,
                storedKwh);
    }

    /** Whether the rows go without a price and a demand for slow charging, since the one is constant and the other never waits. */
    private static boolean plain(Problem problem) {
        Study study = problem.study();
        return study.generators().isEmpty()
                && study.storage().isEmpty()
                && !problem.resources().coupled()
                && study.economics().priceProfile() == null
                && study.economics().exportDiscountPerKwh() == 0;
    }

    private static IntStream inPlace(Assessment assessment, Resource.Table table) {
        Resources resources = assessment.problem.resources();
        return resources
                .in(table)
                .filter(place -> resources.all().get(place).existing()
                                + assessment.design.build().units()[place]
                        > 0);
    }
}
