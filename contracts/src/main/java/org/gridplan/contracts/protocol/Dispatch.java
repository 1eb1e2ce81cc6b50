package org.gridplan.contracts.protocol;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.study.Economics;
import org.jspecify.annotations.Nullable;

/** The answer to a dispatch request, period by period. Every figure is from the exact AC power flow, and costs are for one hour. */
public record Dispatch(List<Operation> periods) {
    /**
     * One period. Where firm load cannot be served, the figures are those of serving it regardless of the limits,
     * with no slow charging in the areas at fault, and {@code violations} says what gives.
     *
     * @param slowDemandKw the slow charging asked for, before any of it waits
     * @param tables the generators and storage together, by the study's table that lists them
     * @param addedPerKwh the value of the price series
     * @param lossErrorKw how far the losses of the dispatch's conic program are from those of the power flow
     * @param inexact whether the relaxation was inexact, so that this dispatch had to be recovered
     * @param voltagePu by bus, 0 for a bus left out; empty unless detail was asked for, like {@code loading} and {@code binding}
     * @param currentA by row of the study's lines; an upgrade has the place of the row that it replaces
     * @param loading by line: the largest share of any of its limits, 0 where it has none or is open
     * @param substationKw by substation
     * @param ratio by line: where its regulator stands, else 0; empty where the study has none
     * @param outputs in the order of {@link Sizing#units}; empty unless detail was asked for
     * @param nodal null unless detail was asked for
     */
    public record Operation(
            double baseLoadKw,
            double fastChargingKw,
            double slowDemandKw,
            double slowChargingKw,
            double unservedChargingKw,
            Map<String, Totals> tables,
            double purchasedKw,
            double exportedKw,
            double addedPerKwh,
            double lossKw,
            double lossErrorKw,
            boolean inexact,
            double minVoltagePu,
            double maxVoltagePu,
            double maxLoading,
            List<Limit> violations,
            List<Limit> binding,
            double[] voltagePu,
            double[] currentA,
            double[] loading,
            double[] substationKw,
            double[] ratio,
            List<Output> outputs,
            @JsonInclude(NON_NULL) @Nullable Nodal nodal) {

        /** Of all generators. */
        public double curtailedKw() {
            return tables.values().stream().mapToDouble(Totals::curtailedKw).sum();
        }

        /** What is bought, less what exports earn. */
        public double energyCost(Economics prices) {
            return (prices.energyPerKwh() + addedPerKwh) * purchasedKw + prices.exportDiscountPerKwh() * exportedKw;
        }

        public double lossCost(Economics prices) {
            return prices.lossPerKwh() * lossKw;
        }

        public double unservedCost(Economics prices) {
            return prices.unservedChargingPerKwh() * unservedChargingKw;
        }

        /** The whole operating cost. */
        public double cost(Economics prices) {
            double cost = energyCost(prices) + lossCost(prices) + unservedCost(prices);
            for (Totals table : tables.values()) {
                cost += table.runningCost() + table.curtailmentCost();
            }
            return cost;
        }
    }

    /**
     * Some resources together.
     *
     * @param kw what they generate or discharge
     */
    public record Totals(double kw, double curtailedKw, double runningCost, double curtailmentCost) {
        public static final Totals NONE = new Totals(0, 0, 0, 0);

        public Totals plus(Totals other) {
            return new Totals(
                    kw + other.kw,
                    curtailedKw + other.curtailedKw,
                    runningCost + other.runningCost,
                    curtailmentCost + other.curtailmentCost);
        }
    }

    /** What one resource gives, negative while it charges, and what it holds at the period's end. */
    public record Output(double kw, double curtailedKw, double storedKwh) {}

    /**
     * A period by bus.
     *
     * @param loadKw all that the bus takes less all that it gives, without its shunt, like {@code loadKvar}
     * @param pricePerKwh what a kWh more there would cost
     */
    public record Nodal(double[] loadKw, double[] loadKvar, double[] pricePerKwh) {}
}
