package org.gridplan.contracts.events;

import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a plan. It ends with a {@link PlanCompleted} or a {@link PlanFailed}, and the first end stands.
 *
 * @param study with any overrides applied
 * @param start a plan for the search to begin with
 */
@EventType(name = "plan-requested", topic = Topic.PLANS, version = 2)
public record PlanRequested(
        String planId, Study study, @Nullable Plan start) implements PlanEvent {}
