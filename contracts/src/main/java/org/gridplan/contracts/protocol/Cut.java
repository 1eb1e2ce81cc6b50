package org.gridplan.contracts.protocol;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A Benders cut, as a linear function of one area's sizing: the constant plus each slope times its quantity. The arrays follow the area's own
 * sites and buses, in the study's order. Where storage or waiting cars couple a day's periods, only the sum of the day's cuts is a bound.
 *
 * @param perUnit on the units that are built, in the order of {@link Sizing#units}
 * @param perPileKw on the slow charging that a bus's piles deliver when they are put to the best use at these slopes. Where none
 *     may wait, that is min(demand, piles · pile_kw). Never positive.
 * @param linePrices how the cut came about, where that was asked for
 */
public record Cut(
        double constant,
        double perCapacityKw,
        double perCapacityKvar,
        double perExportKw,
        double[] perShare,
        double[] perUnit,
        double[] perPileKw,
        @JsonInclude(NON_NULL) @Nullable LinePrices linePrices) {}
