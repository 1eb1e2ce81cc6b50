package org.gridplan.contracts.protocol;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.study.Economics;
import org.jspecify.annotations.Nullable;

/** The answer to a dispatch request, period by period. Every figure is from the exact AC power flow. */
public record Dispatch(List<Operation> periods) {
    /**
     * One period. Where firm load cannot be served, the figures are those of serving it regardless of the limits,
     * with no slow charging in the areas at fault, and {@code violations} says what gives.
     *
     * @param lossErrorKw how far the losses of the dispatch's conic program are from those of the power flow
     * @param slack whether the relaxation invented losses, so that this dispatch had to be recovered
     * @param voltagePu by bus, 0 for a bus left out; empty unless asked for, like {@code loading} and {@code binding}
     * @param currentA by row of the study's lines; an upgrade has the place of the row that it replaces
     * @param loading by line: the largest share of any of its limits, 0 where it has none or is open
     * @param substationKw by substation
     * @param ratio by line: where its regulator stands, else 0; empty where the study has none
     * @param extras null where the study has one price, no resource but wind, and no charging that waits
     * @param nodal null unless detail was asked for
     */
    public record Operation(
            double baseLoadKw,
            double fastChargingKw,
            double slowChargingKw,
            double unservedChargingKw,
            double windKw,
            double curtailedKw,
            double purchasedKw,
            double lossKw,
            double lossErrorKw,
            boolean slack,
            double minVoltagePu,
            double maxVoltagePu,
            double maxLoading,
            List<Limit> violations,
            List<Limit> binding,
            double[] voltagePu,
            double[] currentA,
            double[] loading,
            double[] substationKw,
            @JsonInclude(NON_EMPTY) double[] ratio,
            @JsonInclude(NON_NULL) @Nullable Extras extras,
            @JsonInclude(NON_NULL) @Nullable Nodal nodal) {

        public Operation {
            ratio = Objects.requireNonNullElse(ratio, new double[0]);
        }

        /** The cost of one hour of this operation. */
        public double cost(Economics prices) {
            return costs(prices).operating();
        }

        /** The same by kind, with nothing for the investment, the upkeep and the outages. */
        public Costs costs(Economics prices) {
            Extras more = extras == null ? Extras.NONE : extras;
            return new Costs(
                    new Costs.Investment(0, 0, 0, 0, 0, 0, 0, 0),
                    0,
                    0,
                    (prices.energyPerKwh() + more.addedPerKwh()) * purchasedKw
                            + prices.exportDiscountPerKwh() * more.exportedKw(),
                    prices.lossPerKwh() * lossKw,
                    prices.windCurtailmentPerKwh() * curtailedKw,
                    prices.unservedChargingPerKwh() * unservedChargingKw,
                    more.generationCost(),
                    more.curtailmentCost(),
                    more.storageCost());
        }
    }

    /**
     * A period's price, generators, storage and waiting cars. Costs are for one hour.
     *
     * @param addedPerKwh the value of the price series
     * @param slowDemandKw the slow charging asked for, before any of it waits
     * @param generators by row of the study's table, like {@code storage}; empty unless detail was asked for
     */
    public record Extras(
            double addedPerKwh,
            double exportedKw,
            double slowDemandKw,
            double generatedKw,
            double curtailedKw,
            double dischargedKw,
            double generationCost,
            double curtailmentCost,
            double storageCost,
            List<Output> generators,
            List<Output> storage) {
        public static final Extras NONE = new Extras(0, 0, 0, 0, 0, 0, 0, 0, 0, List.of(), List.of());
    }

    /** What a row of {@code generators} or {@code storage} gives, negative while it charges, and what it holds at the period's end. */
    public record Output(double kw, double curtailedKw, double storedKwh) {}

    /**
     * A period by bus.
     *
     * @param loadKw all that the bus takes less all that it gives, without its shunt, like {@code loadKvar}
     * @param pricePerKwh what a kWh more there would cost
     */
    public record Nodal(double[] loadKw, double[] loadKvar, double[] pricePerKwh) {}
}
