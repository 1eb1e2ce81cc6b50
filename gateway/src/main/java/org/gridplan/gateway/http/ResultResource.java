package org.gridplan.gateway.http;

import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.gateway.Plans;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.api.Builds;
import org.gridplan.gateway.api.PlanChanges;
import org.gridplan.gateway.api.Refusal;
import org.jspecify.annotations.Nullable;

/** What a finished run found: its result, its report and its files. */
@Path(Route.API)
@Tag(name = "plans")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class ResultResource {
    /** The report runs its own scripts, but not as the gateway's origin. */
    private static final String REPORT_POLICY = "sandbox allow-scripts allow-downloads allow-modals";

    private final Plans plans;
    private final Downloads downloads;
    private final Caller caller;

    ResultResource(Plans plans, Caller caller) {
        this.plans = plans;
        this.downloads = new Downloads(plans);
        this.caller = caller;
    }

    @GET
    @Path("/plans/{id}/result")
    @Operation(
            summary = "A finished run's result",
            description = "The answer is 409 while the run goes on, and where it failed.")
    @APIResponse(
            responseCode = "200",
            description = "The content of plan.json or roadmap.json, or the evaluation.",
            content = @Content(schema = @Schema(oneOf = {PlanResult.class, Evaluation.class, RoadmapResult.class})))
    public Response getResult(@PathParam("id") String id) {
        Record result = switch (plans.kind(id)) {
            case PLAN -> plans.result(id);
            case EVALUATION -> plans.evaluation(id);
            case ROADMAP -> plans.roadmap(id);
        };
        return Response.ok(result).build();
    }

    @GET
    @Path("/plans/{id}/builds")
    @Operation(
            summary = "What a finished plan or roadmap builds, worded as in its report",
            description = "A table for each kind of work, or for each year of a roadmap.")
    public Builds getBuilds(@PathParam("id") String id) {
        if (plans.kind(id) == AcceptedRun.Kind.ROADMAP) {
            RoadmapResult roadmap = plans.roadmap(id);
            if (roadmap.presentValue() == null) {
                throw foundNo("roadmap", id);
            }
            return BuildTables.of(plans.stages(id), roadmap);
        }
        Plan plan = plans.result(id).plan();
        if (plan == null) {
            throw foundNo("plan", id);
        }
        return BuildTables.of(plans.study(id), plan);
    }

    @GET
    @Path("/plans/{id}/changes")
    @Operation(
            summary = "How a finished plan differs from any other",
            description = "The other plan is before, and this one after.")
    public PlanChanges getChanges(
            @PathParam("id") String id,
            @Parameter(description = "The other plan's id.", required = true) @QueryParam("from") @Nullable
                    String from) {
        if (from == null) {
            throw new Refusal(Refusal.Reason.MALFORMED, "Name the plan to compare with: ?from=ID.");
        }
        caller.checkStudy(plans.studyId(from));
        PlanResult before = plans.result(from);
        PlanResult after = plans.result(id);
        PlanChanges changes = PlanChanges.between(before, after, () -> plans.study(id));
        if (before.currency().equals(after.currency())) {
            return changes;
        }
        String summary = "The plans are priced in '" + before.currency() + "' and in '" + after.currency()
                + "', so only what they build is compared.";
        return new PlanChanges(before.totalCost(), after.totalCost(), List.of(), changes.builds(), summary);
    }

    @GET
    @Path("/plans/{id}/report")
    @Operation(summary = "A finished plan's or roadmap's report")
    @APIResponse(
            responseCode = "200",
            description = "One page that works offline.",
            content = @Content(mediaType = MediaType.TEXT_HTML, schema = @Schema(type = SchemaType.STRING)))
    public Response getReport(@PathParam("id") String id) {
        String name = downloads.reportName(id);
        return FileResponses.inline(name, downloads.render(id, name))
                .header("Content-Security-Policy", REPORT_POLICY)
                .build();
    }

    @GET
    @Path("/plans/{id}/files")
    @Operation(
            summary = "The names of a finished plan's or roadmap's files",
            description = "Such as plan.xlsx, build_list.csv or roadmap.xlsx.")
    public List<String> listFiles(@PathParam("id") String id) {
        return downloads.names(id);
    }

    @GET
    @Path("/plans/{id}/files/{name}")
    @Operation(summary = "One file, as the command line would write it")
    @APIResponse(
            responseCode = "200",
            description = "The file.",
            content =
                    @Content(
                            mediaType = MediaType.WILDCARD,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    public Response getFile(@PathParam("id") String id, @PathParam("name") String name) {
        return FileResponses.attachment(name, downloads.render(id, name));
    }

    private static Refusal foundNo(String result, String id) {
        return new Refusal(Refusal.Reason.NO_RESULT, "Run " + id + " ended without finding a " + result + ".");
    }
}
