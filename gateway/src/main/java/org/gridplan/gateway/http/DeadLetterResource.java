package org.gridplan.gateway.http;

import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.api.DeadLetter;
import org.gridplan.gateway.api.Page;
import org.gridplan.gateway.messaging.DeadLetterList;

/** Lists the dead letters. They may be of any study, so a key for only some cannot read them. */
@Path(Route.API)
@Tag(name = "operations")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class DeadLetterResource {
    private final DeadLetterList letters;
    private final Caller caller;

    DeadLetterResource(DeadLetterList letters, Caller caller) {
        this.letters = letters;
        this.caller = caller;
    }

    @GET
    @Path("/dead-letters")
    @Operation(summary = "The records that were set aside, newest first")
    public Page<DeadLetter> listDeadLetters(
            @QueryParam("page") @DefaultValue("1") @Schema(minimum = "1") int page,
            @QueryParam("size") @DefaultValue("50") @Schema(minimum = "1", maximum = "500") int size) {
        caller.checkAllStudies();
        return Page.of(letters.newestFirst(), page, size, letter -> letter);
    }
}
