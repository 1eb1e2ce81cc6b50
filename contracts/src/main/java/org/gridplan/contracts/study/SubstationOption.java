package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * Capacity that a substation has or could be given. A built option adds its kW, kvar and export to the existing ones.
 *
 * @param sourcePu the voltage held at this bus, in place of the grid's; the rows of one bus agree on it
 * @param minSourcePu with {@code maxSourcePu}, the range within which that voltage is free in each period
 */
public record SubstationOption(
        String bus,
        String option,
        double capacityKw,
        double capacityKvar,
        double cost,
        double exportKw,
        @Nullable Double sourcePu,
        @JsonInclude(NON_NULL) @Nullable Double minSourcePu,
        @JsonInclude(NON_NULL) @Nullable Double maxSourcePu) {

    /** The name of the option that is there already. */
    public static final String EXISTING = "existing";

    public boolean exists() {
        return EXISTING.equals(option);
    }

    public SubstationOption withCapacity(double capacityKw, double capacityKvar, double exportKw) {
        return RecordCopy.of(this)
                .set("capacityKw", capacityKw)
                .set("capacityKvar", capacityKvar)
                .set("exportKw", exportKw)
                .build();
    }
}
