package org.gridplan.gateway.http;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.gateway.Plans;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.PlanChanges;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.api.StrictJson;
import org.gridplan.gateway.catalog.Deletions;
import org.gridplan.gateway.catalog.Run;

/** The routes under /plans, /evaluations and /roadmaps. */
@Singleton
final class PlanRoutes {
    private final Plans plans;
    private final Admission admission;
    private final Downloads downloads;
    private final Deletions deletions;

    PlanRoutes(Plans plans, Admission admission, Deletions deletions) {
        this.plans = plans;
        this.admission = admission;
        this.deletions = deletions;
        this.downloads = new Downloads(plans);
    }

    List<Operation> operations() {
        Stream<Operation> ofAll = Stream.of(
                Operation.write("startPlan", "/plans", this::start),
                Operation.write("startEvaluation", "/evaluations", this::evaluate),
                Operation.write("startRoadmap", "/roadmaps", this::startRoadmap),
                Operation.list("listPlans", "/plans", this::list).taking("study", "state", "kind"));
        Stream<Operation> ofOne =
                operationsOfOne().map(operation -> operation.after(call -> check(call, call.path("id"))));
        return Stream.concat(ofAll, ofOne).toList();
    }

    private Stream<Operation> operationsOfOne() {
        return Stream.of(
                Operation.delete(
                        "deletePlan", "/plans/:id", call -> deletions.deleteRun(call.path("id"), call.caller())),
                Operation.read("getBuilds", "/plans/:id/builds", this::builds),
                Operation.read("getChanges", "/plans/:id/changes", this::changes)
                        .taking("from"),
                Operation.read("getPlan", "/plans/:id", call -> Reply.json(200, plans.status(call.path("id")))),
                Operation.read("followPlan", "/plans/:id/events", call -> {
                    ProgressStream.open(call.context(), plans, call.path("id"));
                    return null;
                }),
                Operation.write("cancelPlan", "/plans/:id/cancel", this::cancel),
                Operation.read("getResult", "/plans/:id/result", this::result),
                Operation.read("getReport", "/plans/:id/report", call -> downloads.report(call.path("id"))),
                Operation.read(
                        "listFiles", "/plans/:id/files", call -> Reply.document(downloads.names(call.path("id")))),
                Operation.read(
                        "getFile",
                        "/plans/:id/files/:name",
                        call -> downloads.file(call.path("id"), call.path("name"))));
    }

    private Reply start(Call call) {
        return accepted(plans.start(
                StrictJson.read(call.body(), PlanOrder.class, "request"), call.idempotencyKey(), call.caller()));
    }

    private Reply evaluate(Call call) {
        EvaluationOrder order =
                StrictJson.read(call.body(), EvaluationOrder.class, "request").over(overridesOfPlan(call.body()));
        admission.checkDays(order.request());
        return accepted(plans.evaluate(order, call.idempotencyKey(), call.caller()));
    }

    /** Those of a whole plan.json in a request that has been read without fault. */
    private static List<String> overridesOfPlan(byte[] request) {
        return StrictJson.read(request, JsonNode.class, "request")
                .at("/plan/overrides")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    private Reply startRoadmap(Call call) {
        return accepted(plans.startRoadmap(
                StrictJson.read(call.body(), RoadmapOrder.class, "request"), call.idempotencyKey(), call.caller()));
    }

    private static Reply accepted(RunView run) {
        return Reply.json(202, run).with("Location", Operation.API + "/plans/" + run.id());
    }

    private void check(Call call, String runId) {
        call.caller().checkStudy(plans.studyId(runId));
    }

    private Reply list(Call call) {
        String study = call.query("study");
        RunView.State state = call.choice("state", RunView.State.class);
        AcceptedRun.Kind kind = call.choice("kind", AcceptedRun.Kind.class);
        Predicate<Run> wanted = run -> call.caller().mayTouch(run.accepted().study())
                && (study == null || study.equals(run.accepted().study()))
                && (state == null || state == run.state())
                && (kind == null || kind == run.accepted().kind());
        return Reply.json(200, plans.list(wanted, call.page(), call.size()));
    }

    private Reply builds(Call call) {
        String id = call.path("id");
        if (plans.kind(id) == AcceptedRun.Kind.ROADMAP) {
            RoadmapResult roadmap = plans.roadmap(id);
            if (roadmap.presentValue() == null) {
                throw foundNo("roadmap", id);
            }
            return Reply.json(200, BuildTables.of(plans.stages(id), roadmap));
        }
        Plan plan = plans.result(id).plan();
        if (plan == null) {
            throw foundNo("plan", id);
        }
        return Reply.json(200, BuildTables.of(plans.study(id), plan));
    }

    private static Refusal foundNo(String result, String id) {
        return new Refusal(Refusal.Reason.NO_RESULT, "Run " + id + " ended without finding a " + result + ".");
    }

    private Reply changes(Call call) {
        String from = call.query("from");
        if (from == null) {
            throw new Refusal(Refusal.Reason.MALFORMED, "Name the plan to compare with: ?from=ID.");
        }
        check(call, from);
        PlanResult before = plans.result(from);
        PlanResult after = plans.result(call.path("id"));
        PlanChanges changes = PlanChanges.between(before, after, () -> plans.study(call.path("id")));
        if (!before.currency().equals(after.currency())) {
            String summary = "The plans are priced in '" + before.currency() + "' and in '" + after.currency()
                    + "', so only what they build is compared.";
            changes = new PlanChanges(before.totalCost(), after.totalCost(), List.of(), changes.builds(), summary);
        }
        return Reply.json(200, changes);
    }

    private Reply cancel(Call call) {
        RunView run = plans.cancel(call.path("id"));
        return Reply.json(run.state().ended() ? 200 : 202, run);
    }

    private Reply result(Call call) {
        String id = call.path("id");
        return Reply.document(
                switch (plans.kind(id)) {
                    case PLAN -> plans.result(id);
                    case EVALUATION -> plans.evaluation(id);
                    case ROADMAP -> plans.roadmap(id);
                });
    }
}
