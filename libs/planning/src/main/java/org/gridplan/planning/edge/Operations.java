package org.gridplan.planning.edge;

import java.util.function.ToDoubleFunction;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.study.Economics;
import org.gridplan.grid.resources.Resource;

/** A dispatch's figures under a result's keys, which keep the study's tables apart. */
public final class Operations {
    /** Sums a figure of an hour over a year. */
    public interface Yearly {
        double of(ToDoubleFunction<Dispatch.Operation> hourly);
    }

    private Operations() {}

    public static Dispatch.Totals wind(Dispatch.Operation period) {
        return of(period, Resource.Table.WIND);
    }

    public static Dispatch.Totals generators(Dispatch.Operation period) {
        return of(period, Resource.Table.GENERATORS);
    }

    private static Dispatch.Totals storage(Dispatch.Operation period) {
        return of(period, Resource.Table.STORAGE);
    }

    private static Dispatch.Totals of(Dispatch.Operation period, Resource.Table table) {
        return period.tables().getOrDefault(table.name(), Dispatch.Totals.NONE);
    }

    public static PlanResult.Energy energy(Yearly yearly) {
        return new PlanResult.Energy(
                yearly.of(Dispatch.Operation::purchasedKw),
                yearly.of(Dispatch.Operation::lossKw),
                yearly.of(period -> wind(period).curtailedKw()),
                yearly.of(Dispatch.Operation::unservedChargingKw),
                yearly.of(period -> generators(period).kw()),
                yearly.of(period -> generators(period).curtailedKw()),
                yearly.of(period -> storage(period).kw()));
    }

    /** A year's costs, given those that do not depend on the dispatch. */
    public static Costs costs(
            Costs.Investment investment, double upkeep, double outages, Economics prices, Yearly yearly) {
        return new Costs(
                investment,
                upkeep,
                outages,
                yearly.of(period -> period.energyCost(prices)),
                yearly.of(period -> period.lossCost(prices)),
                yearly.of(period -> wind(period).curtailmentCost()),
                yearly.of(period -> period.unservedCost(prices)),
                yearly.of(period -> generators(period).runningCost()),
                yearly.of(period -> generators(period).curtailmentCost()),
                yearly.of(period -> storage(period).runningCost()));
    }
}
