package org.gridplan.contracts.events;

import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.study.Study;

/** Asks how a given plan does. It ends with an {@link EvaluationCompleted} or a {@link PlanFailed}. */
@EventType(name = "evaluation-requested", topic = Topic.PLANS, version = 2)
public record EvaluationRequested(String planId, Study study, EvaluationRequest request) implements PlanEvent {}
