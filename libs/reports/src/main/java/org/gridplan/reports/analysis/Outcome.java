package org.gridplan.reports.analysis;

import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.words.Wording;
import org.jspecify.annotations.Nullable;

/** What has come of a variant so far. */
public sealed interface Outcome {
    Variant variant();

    /** A plan's status, or why there is no result. */
    String status();

    /** What a reader should know beyond the status; often empty. */
    String message();

    /** A variant whose search ended, with or without a plan. */
    record Searched(
            Variant variant,
            Study study,
            PlanResult result,
            @Nullable Evaluation evaluation,
            String message) implements Outcome {
        public static Searched of(Variant variant, Study study, PlanResult result) {
            String message = result.infeasibility().isEmpty()
                    ? ""
                    : result.infeasibility().get(0).message();
            return new Searched(variant, study, result, null, message);
        }

        @Override
        public String status() {
            return Wording.keyword(result.status());
        }

        public Searched evaluated(Evaluation days) {
            return new Searched(variant, study, result, days, message);
        }

        public Searched remarked(String remark) {
            return new Searched(variant, study, result, evaluation, (message + " " + remark).strip());
        }
    }

    /** A variant that has no result. */
    record Missing(Variant variant, Reason reason, String message) implements Outcome {
        @Override
        public String status() {
            return Wording.keyword(reason);
        }
    }

    /** Why a variant has no result. */
    enum Reason {
        NOT_RUN,
        INVALID,
        FAILED
    }
}
