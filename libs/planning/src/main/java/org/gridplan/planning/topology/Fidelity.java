package org.gridplan.planning.topology;

/**
 * How closely a topology master models the operation. Every choice gives a valid lower bound.
 *
 * @param lossError the share of a good plan's losses that the tangents may miss
 * @param limits whether it has the voltage drops and each substation's load period by period
 */
public record Fidelity(double lossError, boolean limits) {
    /** Enough for a first bound, in a third of the time. */
    public static final Fidelity SKETCH = new Fidelity(0.01, false);
}
