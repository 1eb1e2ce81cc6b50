package org.gridplan.contracts.study;

import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * Equal generating units at a bus. A capacitor bank has a {@code unitKw} of 0.
 *
 * @param kind a label, such as {@code solar}
 * @param profile the series that gives the output on offer per unit of capacity; null for always 1
 * @param unitMinKvar with {@code unitMaxKvar}, the range in which a unit's further reactive power is free
 * @param maxUnits that may be built, beside the existing ones
 */
public record Generator(
        String generator,
        String bus,
        String kind,
        @Nullable String profile,
        double unitKw,
        double powerFactor,
        double unitMinKvar,
        double unitMaxKvar,
        int existingUnits,
        int maxUnits,
        double unitCost,
        double lifeYears,
        double costPerKwh,
        double curtailmentPerKwh) {
    public Generator withLifeYears(double lifeYears) {
        return RecordCopy.with(this, "lifeYears", lifeYears);
    }
}
