package org.gridplan.gateway.http;

import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.ExampleObject;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Studies;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.access.Role;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.api.ForecastReceipt;
import org.gridplan.gateway.api.Page;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.gateway.api.StudyVersion;
import org.gridplan.gateway.catalog.Deletions;
import org.gridplan.gateway.forecast.Forecasts;
import org.jspecify.annotations.Nullable;

/** Studies, their versions and their forecasts. */
@Path(Route.API)
@Tag(name = "studies")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class StudyResource {
    private static final String DRY_RUN = "Answer with what would happen, and change nothing.";
    private static final String VERSION = "^([1-9][0-9]*|latest)$";

    private final Studies studies;
    private final Forecasts forecasts;
    private final Admission admission;
    private final Deletions deletions;
    private final Caller caller;

    StudyResource(Studies studies, Forecasts forecasts, Admission admission, Deletions deletions, Caller caller) {
        this.studies = studies;
        this.forecasts = forecasts;
        this.admission = admission;
        this.deletions = deletions;
        this.caller = caller;
    }

    @POST
    @Path("/studies")
    @Operation(summary = "Check a study and store it as the next version")
    @RequestBody(
            description = "A zip of the study's folder, or the study as JSON. The content tells which.",
            content = {
                @Content(mediaType = FileResponses.ZIP, schema = @Schema(type = SchemaType.STRING, format = "binary")),
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Study.class))
            })
    @APIResponse(
            responseCode = "201",
            description = "A new version.",
            content = @Content(schema = @Schema(implementation = StudyReceipt.class)))
    @APIResponse(
            responseCode = "200",
            description = "A dry run, or the latest has this content already.",
            content = @Content(schema = @Schema(implementation = StudyReceipt.class)))
    public Response storeStudy(
            @Parameter(
                            description =
                                    "Up to 100 letters, digits, dots, hyphens and underscores. By default it is made from the study's name.")
                    @QueryParam("id")
                    @Schema(maxLength = 100)
                    @Nullable
                    String id,
            @Parameter(
                            description =
                                    "Store it only if there is no such study. Otherwise the answer names the version that has this"
                                            + " content, or has draft true: an order must then bring the content as its draft.")
                    @QueryParam("keep_latest")
                    @DefaultValue("false")
                    boolean keepLatest,
            @Parameter(description = DRY_RUN) @QueryParam("dry_run") @DefaultValue("false") boolean dryRun,
            byte[] body) {
        Studies.Mode mode = keepLatest ? Studies.Mode.KEEP_LATEST : Studies.Mode.NEXT_VERSION;
        StudyReceipt receipt = studies.store(id, admission.upload(body), mode, caller, dryRun);
        if (receipt.dryRun() || receipt.draft()) {
            return Response.ok(receipt).build();
        }
        String study = URLEncoder.encode(receipt.study(), StandardCharsets.UTF_8);
        return Response.status(receipt.created() ? 201 : 200)
                .entity(receipt)
                .header("Location", Route.API + "/studies/" + study + "/versions/" + receipt.version())
                .build();
    }

    @GET
    @Path("/studies")
    @Operation(summary = "The latest version of each study, in the order of their ids")
    public Page<StudyVersion> listStudies(
            @QueryParam("page") @DefaultValue("1") @Schema(minimum = "1") int page,
            @QueryParam("size") @DefaultValue("50") @Schema(minimum = "1", maximum = "500") int size) {
        return studies.list(caller::mayTouch, page, size);
    }

    @GET
    @Path("/studies/{study}")
    @Operation(summary = "What is known of a study's latest version")
    public StudyVersion getStudy(@PathParam("study") String study) {
        return studies.version(study, null);
    }

    @DELETE
    @Path("/studies/{study}")
    @Operation(
            summary = "Delete a study with all its versions and runs",
            description = "The answer is 409 while one of its runs is queued or running.")
    public void deleteStudy(@PathParam("study") String study) {
        deletions.deleteStudy(study, caller);
    }

    @GET
    @Path("/studies/{study}/versions")
    @Operation(summary = "A study's versions, newest first")
    public Page<StudyVersion> listVersions(
            @PathParam("study") String study,
            @QueryParam("page") @DefaultValue("1") @Schema(minimum = "1") int page,
            @QueryParam("size") @DefaultValue("50") @Schema(minimum = "1", maximum = "500") int size) {
        return studies.versions(study, page, size);
    }

    @GET
    @Path("/studies/{study}/versions/{version}")
    @Operation(summary = "One version as JSON, in the form that storeStudy takes")
    public Study getVersion(
            @PathParam("study") String study, @PathParam("version") @Schema(pattern = VERSION) String version) {
        return studies.content(study, number(version));
    }

    @GET
    @Path("/studies/{study}/versions/{version}/zip")
    @Operation(summary = "One version as study.yaml and CSV tables")
    @APIResponse(
            responseCode = "200",
            description = "A zip, in the form that storeStudy takes.",
            content =
                    @Content(
                            mediaType = FileResponses.ZIP,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    public Response getVersionZip(
            @PathParam("study") String study, @PathParam("version") @Schema(pattern = VERSION) String version) {
        StudyVersion found = studies.version(study, number(version));
        return FileResponses.attachment(
                found.study() + "-v" + found.version() + ".zip",
                Zips.of(studies.content(found.study(), found.version()), found.study()));
    }

    @POST
    @Path("/studies/{study}/forecasts")
    @Requires(Role.FORECAST)
    @Operation(summary = "Give a study new figures, and plan it again")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = Forecast.class),
                            examples = @ExampleObject(name = "typical", value = """
            {"issued_at": "2026-03-01T06:00:00Z", "loads": [{"bus": "7", "p_kw": 420}], "sessions_per_day": 2400}""")))
    @APIResponse(
            responseCode = "202",
            description = "It made a version and a plan.",
            content = @Content(schema = @Schema(implementation = ForecastReceipt.class)))
    @APIResponse(
            responseCode = "200",
            description = "It was stale, repeated or a dry run, or changed no figure.",
            content = @Content(schema = @Schema(implementation = ForecastReceipt.class)))
    public Response postForecast(
            @PathParam("study") String study,
            @Parameter(description = DRY_RUN) @QueryParam("dry_run") @DefaultValue("false") boolean dryRun,
            byte[] body) {
        ForecastReceipt receipt = forecasts.posted(study, body, caller, dryRun);
        return receipt.outcome() == ForecastReceipt.Outcome.APPLIED && !receipt.dryRun()
                ? Response.accepted(receipt)
                        .header("Location", Route.API + "/plans/" + receipt.plan())
                        .build()
                : Response.ok(receipt).build();
    }

    /** Null for {@code latest}. */
    private static @Nullable Integer number(String version) {
        return version.equals("latest") ? null : QueryFilter.whole("version", version, Integer.MAX_VALUE);
    }
}
