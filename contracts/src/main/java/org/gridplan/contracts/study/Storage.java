package org.gridplan.contracts.study;

import org.gridplan.contracts.RecordCopy;

/**
 * Equal batteries at a bus.
 *
 * @param efficiency of a round trip
 * @param maxUnits that may be built, beside the existing ones
 * @param costPerKwh on what it gives
 */
public record Storage(
        String storage,
        String bus,
        double unitKw,
        double unitKwh,
        double efficiency,
        int existingUnits,
        int maxUnits,
        double unitCost,
        double lifeYears,
        double costPerKwh) {
    public Storage withLifeYears(double lifeYears) {
        return RecordCopy.with(this, "lifeYears", lifeYears);
    }
}
