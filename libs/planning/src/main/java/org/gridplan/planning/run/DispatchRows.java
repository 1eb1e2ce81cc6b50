package org.gridplan.planning.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.grid.network.Resource;
import org.gridplan.grid.network.Resources;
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
        Dispatch.Extras extras = at.extras();
        Dispatch.Extras more = Objects.requireNonNullElse(extras, Dispatch.Extras.NONE);
        Map<String, Double> generationKw = new LinkedHashMap<>();
        Map<String, Double> storageKw = new LinkedHashMap<>();
        Map<String, Double> storedKwh = new LinkedHashMap<>();
        inPlace(assessment, Resource.Table.GENERATORS)
                .filter(row -> problem.study().generators().get(row.row()).unitKw() > 0)
                .forEach(row -> generationKw.merge(
                        problem.study().generators().get(row.row()).kind(),
                        more.generators().get(row.row()).kw(),
                        Double::sum));
        inPlace(assessment, Resource.Table.STORAGE).forEach(row -> {
            storageKw.put(row.id(), more.storage().get(row.row()).kw());
            storedKwh.put(row.id(), more.storage().get(row.row()).storedKwh());
        });
        return new PlanDetails.DispatchRow(
                problem.scenarios().scenarioOf(period).id(),
                problem.scenarios().clockHourOf(period),
                at.baseLoadKw(),
                at.fastChargingKw(),
                at.slowChargingKw(),
                at.unservedChargingKw(),
                at.windKw(),
                at.curtailedKw(),
                at.purchasedKw(),
                at.lossKw(),
                assessment.hourlyCosts[period],
                at.minVoltagePu(),
                at.maxVoltagePu(),
                at.maxLoading(),
                extras == null ? null : problem.tariff(period).energy(),
                extras == null ? null : extras.slowDemandKw(),
                generationKw,
                more.curtailedKw(),
                storageKw,
                storedKwh);
    }

    private static Stream<Resource> inPlace(Assessment assessment, Resource.Table table) {
        Resources resources = assessment.problem.resources();
        return resources
                .in(table)
                .filter(place -> resources.all().get(place).existing()
                                + assessment.design.build().units()[place]
                        > 0)
                .mapToObj(resources.all()::get);
    }
}
