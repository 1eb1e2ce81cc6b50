package org.gridplan.contracts.protocol;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;

/**
 * Asks for the cost of operating a plan, with cuts.
 *
 * @param areas the substations whose areas are wanted
 * @param exact whether the cost of an AC-feasible dispatch is wanted too, where the relaxation is inexact
 * @param linePrices whether each cut should come with the prices by which other conductors can be judged
 * @param byDay whether the periods are whole days whose cuts on the cost are used only as sums. A worker may then gather each
 *     day's terms in its first cut.
 */
public record TrialPlan(
        int[] closedLines,
        int[] areas,
        Sizing sizing,
        List<Period> periods,
        boolean exact,
        @JsonInclude(NON_DEFAULT) boolean linePrices,
        @JsonInclude(NON_DEFAULT) boolean byDay) {}
