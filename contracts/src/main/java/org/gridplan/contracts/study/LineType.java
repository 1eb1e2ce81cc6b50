package org.gridplan.contracts.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A cable or an overhead conductor of the catalogue.
 *
 * @param costPerKm null for a type that is in the grid but no longer on offer
 * @param kv the highest voltage that it is made for, or null where the catalogue does not say
 */
public record LineType(
        String type,
        @JsonProperty("r_ohm_per_km") double rOhmPerKm,
        @JsonProperty("x_ohm_per_km") double xOhmPerKm,
        @Nullable Double maxA,
        @Nullable Double costPerKm,
        double failuresPerKmYear,
        double chargingKvarPerKm,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double kv) {

    /** Whether it may be laid at a voltage level, as far as the catalogue says. */
    public boolean covers(double levelKv) {
        return kv == null || kv >= levelKv * (1 - 1e-9);
    }
}
