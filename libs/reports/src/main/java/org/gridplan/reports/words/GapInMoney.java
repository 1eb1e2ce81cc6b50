package org.gridplan.reports.words;

import java.util.Optional;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.reports.table.Format;
import org.jspecify.annotations.Nullable;

/**
 * A result's gap in money, and as a share of the cost that plans can change.
 *
 * @param changeable the total cost less the energy of the firm load, which every plan buys; null where that is not known, or changes nothing
 */
public record GapInMoney(double money, @Nullable Double changeable, String currency) {
    /** Empty where there is no plan or no bound. */
    public static Optional<GapInMoney> of(PlanResult result) {
        Double total = result.totalCost();
        Double bound = result.lowerBound();
        if (total == null || bound == null) {
            return Optional.empty();
        }
        Double firm = result.firmEnergyCost();
        return Optional.of(new GapInMoney(
                Math.max(0, total - bound), firm == null || firm == 0 ? null : total - firm, result.currency()));
    }

    /** Generation can earn more than the rest costs, so the share is of the size of that cost. */
    public @Nullable Double share() {
        return changeable == null || changeable == 0 ? null : money / Math.abs(changeable);
    }

    public String yearly() {
        return Format.AMOUNT.of(money) + " " + (currency + " a year").strip();
    }

    /** As in "7,900 EUR a year, or 0.051% of the 15,600,000 that plans can change". */
    public String words() {
        if (changeable == null || share() == null) {
            return yearly();
        }
        return yearly() + ", or " + Format.FINE_PERCENT.of(share()) + " of the "
                + Format.AMOUNT.of(Math.abs(changeable))
                + (changeable < 0
                        ? " that the plan saves on buying the firm load's energy"
                        : " that plans can change, which leaves out the firm load's energy");
    }
}
