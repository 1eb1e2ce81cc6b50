package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * Prices, in the study's currency.
 *
 * @param lastYear of the last stage; a plan passes over it
 * @param priceProfile the series that is added to {@code energyPerKwh} to give each period's price
 * @param exportDiscountPerKwh by which exported energy earns less than the price
 */
public record Economics(
        double discountRate,
        double daysPerYear,
        double energyPerKwh,
        double lossPerKwh,
        double windCurtailmentPerKwh,
        double unservedChargingPerKwh,
        double lineUpkeepPerKmYear,
        LifeYears lifeYears,
        @JsonInclude(NON_NULL) @Nullable Integer lastYear,
        @JsonInclude(NON_NULL) @Nullable String priceProfile,
        @JsonInclude(NON_DEFAULT) double exportDiscountPerKwh) {

    /**
     * The years over which each kind of investment is paid off.
     *
     * @param device null for {@link #USUAL_DEVICE}
     */
    public record LifeYears(
            double substation,
            double line,
            double station,
            double pile,
            double wind,
            @JsonInclude(NON_NULL) @Nullable Double device) {

        public static final double USUAL_DEVICE = 15;

        public double ofDevice() {
            return device == null ? USUAL_DEVICE : device;
        }
    }

    /** The capital recovery factor r(1+r)^m / ((1+r)^m − 1): the share of a price that is paid each year. */
    public double annuity(double years) {
        return discountRate == 0 ? 1 / years : discountRate / -Math.expm1(-years * Math.log1p(discountRate));
    }

    public Economics withDiscountRate(double discountRate) {
        return RecordCopy.with(this, "discountRate", discountRate);
    }

    public Economics withLossPerKwh(double lossPerKwh) {
        return RecordCopy.with(this, "lossPerKwh", lossPerKwh);
    }

    public Economics withLifeYears(LifeYears lifeYears) {
        return RecordCopy.with(this, "lifeYears", lifeYears);
    }
}
