/**
 * The REST API and the planner's page, as Quarkus REST resources. A request passes {@code SiteFilter}, {@code
 * NegotiationFilter}, {@code AccessFilter} and {@code QueryFilter}, in that order. contracts/openapi.yaml is generated from the
 * annotations here.
 */
@NullMarked
@OpenAPIDefinition(
        info = @Info(title = "gridplan gateway", version = "1", description = """
                Stores studies, and runs plans, evaluations and roadmaps of them. A GET needs the read role, a POST the write role \
                (for a forecast, the forecast role will do) and a DELETE the delete role, unless the gateway has no access control \
                and so serves only its own machine. Responses may gain fields. An unknown query parameter is named in the header \
                Gridplan-Warning, and in the field warnings of an answer that is not a study or a result."""),
        servers = @Server(url = Route.API),
        security = {@SecurityRequirement(name = "bearer"), @SecurityRequirement(name = "apiKey")},
        components =
                @Components(
                        securitySchemes = {
                            @SecurityScheme(
                                    securitySchemeName = "bearer",
                                    type = SecuritySchemeType.HTTP,
                                    scheme = "bearer",
                                    description = "An OIDC access token, or an API key."),
                            @SecurityScheme(
                                    securitySchemeName = "apiKey",
                                    type = SecuritySchemeType.APIKEY,
                                    in = SecuritySchemeIn.HEADER,
                                    apiKeyName = "X-API-Key")
                        },
                        responses =
                                @APIResponse(
                                        name = "Problem",
                                        description = """
                An RFC 9457 problem: 400 unreadable, 401 no credentials, 403 not allowed, 404 unknown, 409 no result or still \
                running, 413 over a limit, 415 a multipart form, 422 problems in the input, 429 too much is waiting, 503 Kafka or \
                the token issuer does not answer.""",
                                        content =
                                                @Content(
                                                        mediaType = "application/problem+json",
                                                        schema = @Schema(implementation = ProblemDetails.class)))))
package org.gridplan.gateway.http;

import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.info.Info;
import org.eclipse.microprofile.openapi.annotations.OpenAPIDefinition;
import org.gridplan.gateway.api.ProblemDetails;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.annotations.security.SecurityScheme;
import org.eclipse.microprofile.openapi.annotations.enums.SecuritySchemeIn;
import org.eclipse.microprofile.openapi.annotations.enums.SecuritySchemeType;
import org.eclipse.microprofile.openapi.annotations.servers.Server;
import org.eclipse.microprofile.openapi.annotations.Components;
import org.jspecify.annotations.NullMarked;
