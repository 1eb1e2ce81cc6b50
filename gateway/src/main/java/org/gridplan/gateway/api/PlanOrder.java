package org.gridplan.gateway.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a plan of a stored study.
 *
 * @param start a plan for the search to start from
 */
public record PlanOrder(
        String study,
        @Nullable Integer version,
        List<String> overrides,
        @Nullable Plan start,
        @JsonInclude(NON_NULL) @Nullable Study draft)
        implements Order {
    public PlanOrder {
        start = start == null ? null : GivenPlans.plain(start);
    }
}
