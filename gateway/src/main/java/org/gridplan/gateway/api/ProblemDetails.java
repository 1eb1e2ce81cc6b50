package org.gridplan.gateway.api;

import java.util.List;
import java.util.Locale;
import org.gridplan.studies.problems.Problem;

/** An error as RFC 9457 has it, with the located problems of the input as an extension. */
public record ProblemDetails(
        String type, String title, int status, String detail, String instance, List<Problem> problems) {

    public static ProblemDetails of(Refusal refusal, String path) {
        Refusal.Reason reason = refusal.reason();
        String type =
                "urn:gridplan:problem:" + reason.name().toLowerCase(Locale.ROOT).replace('_', '-');
        return new ProblemDetails(
                type, reason.title(), reason.status(), refusal.getMessage(), path, refusal.problems());
    }
}
