package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * A bus and its peak load. A negative load is fixed generation.
 *
 * @param area names the parking profile; empty where the study has no charging
 * @param baseKv the bus's own voltage level, like {@code minPu} and {@code maxPu} in place of the grid's
 * @param shuntKw what a shunt draws at 1 pu
 * @param shuntKvar what a shunt injects at 1 pu, positive for a capacitor
 * @param name what the utility calls it, where that is not its id
 * @param profile the series that multiplies its load; null for {@code load}
 * @param failuresPerYear of the bus itself, such as of its distribution transformer
 * @param repairHours in place of the study's, like {@code outageCostPerKwh}
 */
public record Bus(
        String bus,
        @JsonProperty("p_kw") double pKw,
        @JsonProperty("q_kvar") double qKvar,
        String area,
        double customers,
        @Nullable Double x,
        @Nullable Double y,
        @Nullable Integer maxPiles,
        @Nullable Double baseKv,
        @Nullable Double minPu,
        @Nullable Double maxPu,
        double shuntKw,
        double shuntKvar,
        @JsonInclude(NON_NULL) @Nullable String name,
        @JsonInclude(NON_NULL) @Nullable String profile,
        @JsonInclude(NON_DEFAULT) double failuresPerYear,
        @JsonInclude(NON_NULL) @Nullable Double repairHours,
        @JsonInclude(NON_NULL) @Nullable Double outageCostPerKwh) {

    public Bus withLoad(double pKw, double qKvar) {
        return RecordCopy.of(this).set("pKw", pKw).set("qKvar", qKvar).build();
    }

    public Bus withArea(String area) {
        return RecordCopy.with(this, "area", area);
    }

    public Bus withVoltageLimits(@Nullable Double minPu, @Nullable Double maxPu) {
        return RecordCopy.of(this).set("minPu", minPu).set("maxPu", maxPu).build();
    }

    /** The name of the series that multiplies its load. */
    public String series() {
        return profile == null ? Profiles.LOAD : profile;
    }
}
