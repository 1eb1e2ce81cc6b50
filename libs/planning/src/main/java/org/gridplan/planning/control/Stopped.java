package org.gridplan.planning.control;

/** Unwinds a run that has been told to stop or has used up its time. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stopped() {
        super(null, null, false, false);
    }
}
