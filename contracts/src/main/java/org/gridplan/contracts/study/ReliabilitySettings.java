package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * How outages are counted and priced.
 *
 * @param remoteSwitchingHours null for {@link #USUAL_REMOTE_HOURS}
 * @param restoration null for none
 */
public record ReliabilitySettings(
        Method method,
        double costPerKwh,
        double repairHours,
        double switchingHours,
        @JsonInclude(NON_NULL) @Nullable Double remoteSwitchingHours,
        @JsonInclude(NON_NULL) @Nullable Restoration restoration,
        @JsonInclude(NON_NULL) @Nullable Double maxSaidiHours) {

    public static final double USUAL_REMOTE_HOURS = 0.05;

    /** What the search minimises. */
    public enum Method {
        @JsonProperty("exact")
        EXACT,
        @JsonProperty("surrogate")
        SURROGATE,
        @JsonProperty("none")
        NONE
    }

    /** How buses beyond a fault can be fed before it is repaired. */
    public enum Restoration {
        @JsonProperty("none")
        NONE,
        @JsonProperty("ties")
        TIES
    }

    public boolean usesTies() {
        return restoration == Restoration.TIES;
    }

    /** The time that a remote device takes. */
    public double remoteHours() {
        return remoteSwitchingHours == null ? USUAL_REMOTE_HOURS : remoteSwitchingHours;
    }
}
