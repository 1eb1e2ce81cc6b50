package org.gridplan.gateway.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * Asks how a given plan of a stored study does over many days.
 *
 * @param days how many to draw, with {@code seed}, where the source is sampled
 */
public record EvaluationOrder(
        String study,
        @Nullable Integer version,
        List<String> overrides,
        Plan plan,
        EvaluationRequest.Source source,
        int days,
        long seed,
        @JsonInclude(NON_NULL) @Nullable Study draft)
        implements Order {

    public EvaluationRequest request() {
        return new EvaluationRequest(GivenPlans.plain(plan), source, days, seed);
    }

    /** This order for a plan that was made with some overrides, which hold under the order's own. */
    public EvaluationOrder over(List<String> ofPlan) {
        return new EvaluationOrder(
                study, version, Overrides.merged(ofPlan, overrides), plan, source, days, seed, draft);
    }
}
