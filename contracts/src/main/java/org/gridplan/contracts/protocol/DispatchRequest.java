package org.gridplan.contracts.protocol;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;

/**
 * Asks for a plan's AC-checked dispatch in each of some periods.
 *
 * @param substations those in service
 * @param detailed whether each bus's voltage, each line's loading and the limits that bind are wanted
 * @param regardless whether all charging is served and all generation used, whatever limits that breaks
 * @param firmOnly whether any dispatch that serves the firm load within the limits will do, which is quicker to find
 */
public record DispatchRequest(
        int[] closedLines,
        int[] substations,
        Sizing sizing,
        List<Period> periods,
        boolean detailed,
        @JsonInclude(NON_DEFAULT) boolean regardless,
        @JsonInclude(NON_DEFAULT) boolean firmOnly) {}
