package org.gridplan.messaging;

/** An event of the workers' private protocol in the form of an earlier release. Whoever waited for it has been stopped. */
final class OutdatedEventException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutdatedEventException(String message) {
        super(message);
    }
}
