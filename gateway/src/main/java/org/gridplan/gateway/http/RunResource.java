package org.gridplan.gateway.http;

import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.common.annotation.Blocking;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.ExampleObject;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.gateway.Plans;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.Page;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.catalog.Deletions;
import org.gridplan.gateway.catalog.Run;
import org.jspecify.annotations.Nullable;

/** Starts, lists, follows, cancels and deletes runs: plans, evaluations and roadmaps. */
@Path(Route.API)
@Tag(name = "plans")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class RunResource {
    private static final String KEY =
            "The same request under the same key gives the same run, at any gateway. A different one gives 422.";
    private static final int LONGEST_KEY = 255;

    private final Plans plans;
    private final Admission admission;
    private final Deletions deletions;
    private final Caller caller;
    private final RoutingContext request;

    RunResource(Plans plans, Admission admission, Deletions deletions, Caller caller, CurrentVertxRequest request) {
        this.plans = plans;
        this.admission = admission;
        this.deletions = deletions;
        this.caller = caller;
        this.request = request.getCurrent();
    }

    @POST
    @Path("/plans")
    @Operation(summary = "Start a plan")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = PlanOrder.class),
                            examples = @ExampleObject(name = "typical", value = """
            {"study": "town54", "overrides": ["charging.sessions_per_day=3000"]}""")))
    @APIResponseSchema(responseCode = "202", responseDescription = "The run.", value = RunView.class)
    public Response startPlan(
            @Parameter(description = KEY)
                    @HeaderParam("Idempotency-Key")
                    @Schema(minLength = 1, maxLength = LONGEST_KEY)
                    @Nullable
                    String key,
            PlanOrder order) {
        return accepted(plans.start(order, checked(key), caller));
    }

    @POST
    @Path("/evaluations")
    @Operation(
            summary = "Run a given plan over many days",
            description = "An evaluation is followed, cancelled and read under /plans/{id}, like a plan."
                    + " The overrides of a whole plan.json hold under the order's own.")
    @APIResponseSchema(responseCode = "202", responseDescription = "The run.", value = RunView.class)
    public Response startEvaluation(
            @Parameter(description = KEY)
                    @HeaderParam("Idempotency-Key")
                    @Schema(minLength = 1, maxLength = LONGEST_KEY)
                    @Nullable
                    String key,
            EvaluationOrder order) {
        admission.checkDays(order.request());
        return accepted(plans.evaluate(order, checked(key), caller));
    }

    @POST
    @Path("/roadmaps")
    @Operation(
            summary = "Find in which year to build what",
            description = "A roadmap is followed, cancelled, read and deleted under /plans/{id}, like a plan."
                    + " Its bounds and its total_cost are present values."
                    + " The answer is 422 for a study with no stages, or with an error in one.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = RoadmapOrder.class),
                            examples = @ExampleObject(name = "typical", value = """
            {"study": "cineldi", "overrides": ["solver.time_limit_seconds=300"]}""")))
    @APIResponseSchema(responseCode = "202", responseDescription = "The run.", value = RunView.class)
    public Response startRoadmap(
            @Parameter(description = KEY)
                    @HeaderParam("Idempotency-Key")
                    @Schema(minLength = 1, maxLength = LONGEST_KEY)
                    @Nullable
                    String key,
            RoadmapOrder order) {
        return accepted(plans.startRoadmap(order, checked(key), caller));
    }

    @GET
    @Path("/plans")
    @Operation(summary = "Plans, evaluations and roadmaps, newest first")
    public Page<RunView> listPlans(
            @QueryParam("study") @Nullable String study,
            @QueryParam("state") RunView.@Nullable State state,
            @QueryParam("kind") AcceptedRun.@Nullable Kind kind,
            @QueryParam("page") @DefaultValue("1") @Schema(minimum = "1") int page,
            @QueryParam("size") @DefaultValue("50") @Schema(minimum = "1", maximum = "500") int size) {
        Predicate<Run> wanted = run -> caller.mayTouch(run.accepted().study())
                && (study == null || study.equals(run.accepted().study()))
                && (state == null || state == run.state())
                && (kind == null || kind == run.accepted().kind());
        return plans.list(wanted, page, size);
    }

    @GET
    @Path("/plans/{id}")
    @Operation(
            summary = "Where a run stands, and what a forecast's plan changed",
            description = "Once it has finished, sound, verdict and notes are those of its result.")
    public RunView getPlan(@PathParam("id") String id) {
        return plans.status(id);
    }

    @DELETE
    @Path("/plans/{id}")
    @Operation(
            summary = "Delete a run with its result",
            description = "The answer is 409 while it is queued or running.")
    public void deletePlan(@PathParam("id") String id) {
        deletions.deleteRun(id, caller);
    }

    @GET
    @Path("/plans/{id}/events")
    @Blocking
    @Operation(
            summary = "Progress as server-sent events",
            description = "A `progress` event for the bounds so far and for each new one, then one `end` event"
                    + " that holds the run, after which the stream closes."
                    + " A new connection starts from the beginning.")
    @APIResponse(
            responseCode = "200",
            description = "The stream.",
            content = @Content(mediaType = MediaType.SERVER_SENT_EVENTS, schema = @Schema(type = SchemaType.STRING)))
    public CompletionStage<Void> followPlan(@PathParam("id") String id) {
        return ProgressStream.open(request, plans, id);
    }

    @POST
    @Path("/plans/{id}/cancel")
    @Operation(
            summary = "Stop a run",
            description =
                    "A plan or a roadmap finishes with its best so far and the status `cancelled`. An evaluation fails.")
    @APIResponse(
            responseCode = "202",
            description = "The run is asked to stop.",
            content = @Content(schema = @Schema(implementation = RunView.class)))
    @APIResponse(
            responseCode = "200",
            description = "The run had ended already.",
            content = @Content(schema = @Schema(implementation = RunView.class)))
    public Response cancelPlan(@PathParam("id") String id) {
        RunView run = plans.cancel(id);
        return Response.status(run.state().ended() ? 200 : 202).entity(run).build();
    }

    private @Nullable String checked(@Nullable String key) {
        // An empty header is bound as an absent one.
        if (key == null
                ? request.request().headers().contains("Idempotency-Key")
                : key.isBlank() || key.length() > LONGEST_KEY) {
            throw new Refusal(Refusal.Reason.MALFORMED, "An Idempotency-Key has 1 to " + LONGEST_KEY + " characters.");
        }
        return key;
    }

    private static Response accepted(RunView run) {
        return Response.accepted(run)
                .header("Location", Route.API + "/plans/" + run.id())
                .build();
    }
}
