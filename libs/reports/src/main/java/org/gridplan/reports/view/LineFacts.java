package org.gridplan.reports.view;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.gridplan.contracts.study.Device;
import org.jspecify.annotations.Nullable;

/**
 * What a line is, what it replaces or runs beside, and how it fares in today's grid. What does not apply is null.
 *
 * @param oldType with {@code newType}, given on both lines of a replacement
 * @param minRatio with {@code maxRatio}, the part of a regulator's range that the plan uses
 */
public record LineFacts(
        @Nullable String name,
        String equipment,
        String type,
        @Nullable Double ratingKva,
        @Nullable String replaces,
        @Nullable String replacedBy,
        @Nullable String oldType,
        @Nullable String newType,
        @Nullable String beside,
        @Nullable Double minRatio,
        @Nullable Double maxRatio,
        @Nullable Double todayMaxCurrentA,
        @Nullable Double todayMaxLoading,
        @Nullable Violation todayFault,
        @JsonUnwrapped Outages outages) {
    /**
     * A line's part in outages.
     *
     * @param devicesBuilt at which end the plan builds one: {@code from}, {@code to} or {@code both}
     * @param tieHours the time that it takes to close, if it is a tie
     * @param faultEnsKwh what its faults keep from customers in a year
     */
    @JsonInclude(NON_NULL)
    public record Outages(
            @Nullable Device deviceFrom,
            @Nullable Device deviceTo,
            @Nullable String devicesBuilt,
            @Nullable Double tieHours,
            @Nullable Double faultEnsKwh) {}
}
