package org.gridplan.gateway.api;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.jspecify.annotations.Nullable;

/** A request that the gateway will not or cannot meet. The message is for the caller. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why, with the HTTP status that says so. */
    public enum Reason {
        MALFORMED(400, "The request cannot be read"),
        UNAUTHENTICATED(401, "Credentials are needed"),
        FORBIDDEN(403, "This is not allowed"),
        NOT_FOUND(404, "There is no such thing"),
        METHOD_NOT_ALLOWED(405, "The route has no such method"),
        NO_RESULT(409, "There is no result"),
        OVER_LIMIT(413, "The request is over a limit"),
        UNSUPPORTED_CONTENT(415, "The content is of the wrong type"),
        INVALID_INPUT(422, "The input has problems"),
        KEY_REUSED(422, "The idempotency key belongs to another request"),
        BUSY(429, "Too much is waiting"),
        INTERNAL_ERROR(500, "The gateway failed"),
        UNAVAILABLE(503, "A service that the gateway needs does not answer"),
        STILL_RUNNING(409, "A run has not ended");

        private final int status;
        private final String title;

        Reason(int status, String title) {
            this.status = status;
            this.title = title;
        }

        public int status() {
            return status;
        }

        public String title() {
            return title;
        }
    }

    private final Reason reason;
    private final transient List<Problem> problems;

    public Refusal(Reason reason, String message) {
        this(reason, message, null);
    }

    public Refusal(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
        this.problems = List.of();
    }

    /** A refusal whose message lists the problems, one a line. */
    public Refusal(Reason reason, List<Problem> problems) {
        super(problems.stream().map(Problem::describe).collect(Collectors.joining("\n")));
        this.reason = reason;
        this.problems = List.copyOf(problems);
    }

    public static Refusal of(StudyException refused) {
        return new Refusal(refused.overLimit() ? Reason.OVER_LIMIT : Reason.INVALID_INPUT, refused.problems());
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNullElse(super.getMessage(), reason.title());
    }

    public Reason reason() {
        return reason;
    }

    public List<Problem> problems() {
        return problems;
    }

    /** Whether the fault is in what was sent, so that sending it again cannot help. */
    public boolean badInput() {
        return switch (reason) {
            case MALFORMED, NOT_FOUND, OVER_LIMIT, UNSUPPORTED_CONTENT, INVALID_INPUT, KEY_REUSED -> true;
            default -> false;
        };
    }
}
