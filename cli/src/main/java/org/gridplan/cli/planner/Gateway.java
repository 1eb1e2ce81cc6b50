package org.gridplan.cli.planner;

import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Studies;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.api.StudyReceipt;
import org.jspecify.annotations.Nullable;

/** What a command needs of a gateway. Calls block, and throw a {@link CommandFailure} for what cannot be done. */
interface Gateway extends AutoCloseable {
    StudyReceipt store(Study study, Studies.Mode mode);

    /** Returns the run's id. */
    String start(PlanOrder order);

    String start(EvaluationOrder order);

    String start(RoadmapOrder order);

    /** Where a run stands, as soon as it has ended or else after a short wait. */
    RunView watch(String id);

    void cancel(String id);

    PlanResult result(String id);

    Evaluation evaluation(String id);

    RoadmapResult roadmap(String id);

    /** What the runs so far have spent on requests to workers; null where they ran elsewhere. */
    @Nullable
    Traffic traffic();

    @Override
    void close();
}
