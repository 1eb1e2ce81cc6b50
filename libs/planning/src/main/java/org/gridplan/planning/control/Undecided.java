package org.gridplan.planning.control;

/** A search has ended with neither a plan nor a proof that there is none. */
public final class Undecided extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public Undecided(String message) {
        super(message);
    }
}
