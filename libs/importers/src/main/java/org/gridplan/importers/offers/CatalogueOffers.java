package org.gridplan.importers.offers;

import java.util.List;
import java.util.function.Consumer;
import org.gridplan.importers.model.CaseBranch;

/** What a catalogue has for one kind of branch. */
interface CatalogueOffers {
    /**
     * A priced type in the place of a branch.
     *
     * @param kva its rated series current, as kVA at 1 pu
     * @param figures gives a copy of the branch the type's impedance and cost
     */
    record Offer(String type, double kva, Consumer<CaseBranch> figures) {
        /** Makes a copy of the branch one of this type, derated as that is. */
        void describe(CaseBranch unit) {
            unit.type = type;
            unit.seriesShare = 1;
            unit.maxKw = Double.POSITIVE_INFINITY;
            double allowed = kva * Math.min(1, unit.derating);
            unit.rating = new CaseBranch.Rating(allowed / unit.ratio, allowed, false);
            figures.accept(unit);
        }

        /** What is left of its rating under the branch's derating and behind its switches. */
        double kvaIn(CaseBranch branch) {
            return Math.min(kva * Math.min(1, branch.derating), branch.switchgear.seriesKva(branch.ratio));
        }
    }

    /** The types that may replace a branch, the strongest first. */
    List<Offer> onOffer(CaseBranch branch);

    /** Whether the first few of them are just what {@code any} offers in the study. */
    boolean isAny(CaseBranch branch, int count);
}
