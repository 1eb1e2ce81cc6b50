package org.gridplan.planning.roadmap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A diving heuristic: one attempt at a roadmap within a branch, fixing a stage at a time. From a pivot stage it goes backward, building nothing that the stage after
 * lacks, and then forward from the first stage, keeping all that the stage before has built. Where prices rise steeply, it
 * goes backward once more, buying ahead what the stage after would pay a premium for.
 */
final class Dive {
    private enum Pass {
        BACKWARD,
        FORWARD,
        BUYING_AHEAD
    }

    private final StageSolutions solutions;
    private final List<AssetCatalogue> catalogues;
    private final Payments payments;
    private final Branch branch;
    private final double gap;
    private final Map<Integer, Candidate> plans = new HashMap<>();
    private int stage;
    private Pass pass = Pass.BACKWARD;
    private StageSolutions.@Nullable Question question;

    Dive(
            StageSolutions solutions,
            List<AssetCatalogue> catalogues,
            Payments payments,
            Branch branch,
            int pivot,
            double gap) {
        this.payments = payments;
        this.solutions = solutions;
        this.catalogues = catalogues;
        this.branch = branch;
        this.gap = gap;
        stage = pivot;
        question = ask(branch.stages().get(pivot), null);
    }

    /** What it needs to know next; null once it has a roadmap or has given up. */
    StageSolutions.@Nullable Question question() {
        return question;
    }

    /** Takes the answer to its question from the stages' solutions, and goes on to the next. */
    void advance() {
        if (question == null) {
            return;
        }
        Candidate found = solutions.on(stage, question.restrictions()).plan();
        if (found == null && (pass == Pass.FORWARD || plans.isEmpty())) {
            question = null;
            return;
        }
        // A stage that cannot do with what the next one has is left to the way forward.
        if (found != null) {
            plans.put(stage, found);
        }
        if (!solutions.wouldImprove(this::minCost)) {
            question = null;
            return;
        }
        if (pass == Pass.BUYING_AHEAD) {
            question = buyingAhead();
            return;
        }
        if (pass == Pass.BACKWARD && stage > 0 && found != null) {
            stage--;
            question = ask(
                    branch.stages()
                            .get(stage)
                            .within(found.holdings(), catalogues.get(stage).assets()),
                    found);
            return;
        }
        stage = pass == Pass.FORWARD ? stage + 1 : 0;
        pass = Pass.FORWARD;
        while (stage < catalogues.size() && follows(stage)) {
            stage++;
        }
        if (stage < catalogues.size()) {
            question = keepingTheStageBefore();
            return;
        }
        pass = Pass.BUYING_AHEAD;
        stage--;
        question = buyingAhead();
    }

    /** Steps back to the next stage that could spare the one after it a premium; null if there is none. */
    private StageSolutions.@Nullable Question buyingAhead() {
        while (stage > 0) {
            Holdings next = before(stage + 1);
            Holdings held = before(stage);
            stage--;
            Holdings ahead = payments.worthBuyingAhead(branch, stage, held, next);
            if (!ahead.counts().isEmpty()) {
                return ask(
                        branch.stages()
                                .get(stage)
                                .within(next, catalogues.get(stage).assets())
                                .atLeast(held.counts())
                                .atLeast(ahead.counts()),
                        plans.get(stage));
            }
        }
        return null;
    }

    private double minCost(int any) {
        Candidate plan = plans.get(any);
        return plan != null
                ? plan.cost()
                : solutions.on(any, branch.stages().get(any)).reach();
    }

    private boolean follows(int later) {
        Candidate plan = plans.get(later);
        return plan != null && before(later).keptIn(plan.holdings());
    }

    private Holdings before(int later) {
        Candidate plan = plans.get(later - 1);
        return plan == null ? Holdings.NONE : plan.holdings();
    }

    private StageSolutions.Question keepingTheStageBefore() {
        return ask(
                branch.stages().get(stage).atLeast(before(stage).counts()),
                plans.getOrDefault(stage, plans.get(stage - 1)));
    }

    private StageSolutions.Question ask(Restrictions restrictions, @Nullable Candidate hint) {
        return new StageSolutions.Question(stage, restrictions, gap, hint, true);
    }
}
