package org.gridplan.gateway.http;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirements;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.gridplan.gateway.api.Release;

/** What anyone may fetch: the release, the examples and the contracts. None of it is users' data. */
@Path(Route.API)
@PermitAll
@SecurityRequirements
@Produces(MediaType.APPLICATION_JSON)
public class DocumentResource {

    @GET
    @Path("/version")
    @Operation(summary = "The gateway's release, and its formats")
    @Tag(name = "operations")
    public Release getRelease() {
        return BundledFiles.release();
    }

    @GET
    @Path("/examples")
    @Operation(summary = "The names of the example studies")
    @Tag(name = "studies")
    public List<String> listExamples() {
        return BundledFiles.examples();
    }

    @GET
    @Path("/examples/{name}")
    @Operation(summary = "An example study")
    @APIResponse(
            responseCode = "200",
            description = "A zip, in the form that storeStudy takes.",
            content =
                    @Content(
                            mediaType = FileResponses.ZIP,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    @Tag(name = "studies")
    public Response getExample(@PathParam("name") String name) {
        return FileResponses.attachment(name + ".zip", BundledFiles.example(name));
    }

    @GET
    @Path("/openapi.yaml")
    @Operation(summary = "This document")
    @APIResponse(
            responseCode = "200",
            description = "The document.",
            content = @Content(mediaType = "application/yaml"))
    @Tag(name = "contracts")
    public Response getOpenApi() {
        return contract("openapi.yaml");
    }

    @GET
    @Path("/openapi.json")
    @Operation(summary = "This document as JSON")
    @APIResponse(
            responseCode = "200",
            description = "The document.",
            content = @Content(mediaType = "application/json"))
    @Tag(name = "contracts")
    public Response getOpenApiJson() throws IOException {
        return Response.ok(new YAMLMapper().readTree(BundledFiles.document("contracts", "openapi.yaml")))
                .build();
    }

    @GET
    @Path("/asyncapi.yaml")
    @Operation(summary = "The Kafka topics and their events")
    @APIResponse(
            responseCode = "200",
            description = "The document.",
            content = @Content(mediaType = "application/yaml"))
    @Tag(name = "contracts")
    public Response getAsyncApi() {
        return contract("asyncapi.yaml");
    }

    @GET
    @Path("/schemas/{name}")
    @Operation(summary = "A JSON Schema that these documents refer to")
    @APIResponse(
            responseCode = "200",
            description = "The schema.",
            content = @Content(mediaType = "application/schema+json"))
    @Tag(name = "contracts")
    public Response getSchema(@PathParam("name") String name) {
        return Response.ok(BundledFiles.document("contracts/schemas", name), "application/schema+json")
                .build();
    }

    private static Response contract(String name) {
        return FileResponses.inline(name, BundledFiles.document("contracts", name))
                .build();
    }
}
