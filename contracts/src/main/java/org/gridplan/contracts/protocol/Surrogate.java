package org.gridplan.contracts.protocol;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Objects;

/**
 * Predicted ENS in kWh a year: the intercept, plus {@code perLine} for each closed line, plus {@code perShare} times
 * each station site's share. Lines and sites are in the study's order.
 *
 * @param perTie by line, for one that is a tie; empty where ties restore nothing
 * @param perDevice by device option, for one that is built
 */
public record Surrogate(
        double intercept,
        double[] perLine,
        double[] perShare,
        int trainingPlans,
        int heldOutPlans,
        @JsonProperty("held_out_r2") double heldOutR2,
        double heldOutRmseKwh,
        @JsonInclude(NON_EMPTY) double[] perTie,
        @JsonInclude(NON_EMPTY) double[] perDevice) {

    public Surrogate {
        perTie = Objects.requireNonNullElse(perTie, new double[0]);
        perDevice = Objects.requireNonNullElse(perDevice, new double[0]);
    }
}
